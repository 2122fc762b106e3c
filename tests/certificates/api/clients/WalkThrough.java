import java.nio.file.*;
import java.util.*;
import org.openapitools.client.ApiClient;
import org.openapitools.client.api.*;
import org.openapitools.client.model.*;

/** The manual's walk-through with a generated client. It reads a line whenever staff must act. */
public class WalkThrough {
  static final Scanner STAFF = new Scanner(System.in);
  static CalibrationsApi calibrations;

  public static void main(String[] arguments) throws Exception {
    var api = new ApiClient();
    api.updateBaseUri(System.getenv("METERLAB_URL"));
    api.setRequestInterceptor(
        request -> request.header("Authorization", "Bearer " + System.getenv("METERLAB_TOKEN")));
    calibrations = new CalibrationsApi(api);

    var customer = new CustomerReference().name("示例供水公司").address("示例市清源路 5 号");
    var meter = new InstrumentReference()
        .kind("water-meter")
        .serialNumber("W260001")
        .nameplate(new Nameplate().accuracyClass("2").q3M3h("2.5").ratio("100"))
        .sources(Map.of("resolution", new Statement().step("0.05").unit("L")));
    var job = new CalibrationRequest()
        .externalId("JOB-1")
        .method("water-volumetric")
        .order(new OrderReference().externalId("ORDER-1").customer(customer))
        .instrument(meter)
        .technician("technician")
        .addStandardsItem(new StandardReference().code("BZ-04"))
        .site("本实验室流量室");
    var calibration = calibrations.calibrationsCreate(job, "create-JOB-1");

    // What a PATCH does not set must stay: here the meter's sources, and below the readings.
    new InstrumentsApi(api).instrumentsPartialUpdate(
        calibration.getInstrument().getId(), null, new PatchedInstrumentRequest().model("LXS-15"));
    calibration = change(calibration, new PatchedCalibrationChangeRequest()
        .environment(new Environment().temperatureC("31.0").humidityPercent("55"))
        .addPointsItem(point("Q3", "2.5", "100.00", "0.00", "100.20", "200.50", "300.75"))
        .addPointsItem(point("Q2", "0.04", "10.00", "310.00", "320.10", "330.15", "340.25"))
        .addPointsItem(point("Q1", "0.025", "10.00", "350.00", "360.15", "370.35", "380.50")));
    calibration = submit(calibration);
    assert calibration.getStatus() == Calibration.StatusEnum.RETURNED;
    submit(change(calibration, new PatchedCalibrationChangeRequest()
        .site("本实验室水流量室")
        .settings(calibration.getSettings())
        .points(calibration.getPoints())));

    var certificates = new CertificatesApi(api);
    var certificate = certificates
        .certificatesList(null, null, null, "JOB-1", null, null, null, null, null, "valid", null)
        .getResults()
        .get(0);
    var pdf = certificates.certificatesPdfRetrieve(certificate.getId());
    Files.move(pdf.toPath(), Path.of("certificate.pdf"));

    // Beyond the manual: the work of every other method can be read.
    var all = calibrations.calibrationsList(null, null, null, null, null, null, null, null, null);
    for (var one : all.getResults()) {
      calibrations.calibrationsRetrieve(one.getId());
    }
  }

  static Point point(String name, String flowM3h, String referenceL, String... dial) {
    var point = new Point().name(name).flowM3h(flowM3h);
    for (int run = 1; run < dial.length; run++) {
      point.addRunsItem(new Run()
          .meterStartL(dial[run - 1]).meterEndL(dial[run]).referenceL(referenceL).waterC("18.0"));
    }
    return point;
  }

  static Calibration change(Calibration calibration, PatchedCalibrationChangeRequest request)
      throws Exception {
    return calibrations.calibrationsPartialUpdate(
        calibration.getId(), calibration.getEtag(), request);
  }

  static Calibration submit(Calibration calibration) throws Exception {
    var reasons = new PatchedCalibrationChangeRequest();
    for (var finding : calibration.getResult().getFindings()) {
      if (finding.getSeverity() == Finding.SeverityEnum.DEVIATION) {
        reasons.putDeviationReasonsItem(finding.getKey(), "空调故障");
      }
    }
    var etag = change(calibration, reasons).getEtag();
    calibrations.calibrationsSubmitCreate(calibration.getId(), "submit-JOB-1-" + etag, etag);
    System.out.println("submitted");
    STAFF.nextLine();
    return calibrations.calibrationsRetrieve(calibration.getId());
  }
}

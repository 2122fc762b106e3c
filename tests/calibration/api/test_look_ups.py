from calibration.models import Gas
from lab.keeping.saving import delete_record
from tests.lims import problem
from tests.studies import Q3_ERRORS, add_study
from uncertainty.media.gases import PRESETS


def test_technicians_are_listed_and_come_round_again_when_their_leave_changes(lab, lims):
    first = lims.get("technicians/?method=water-volumetric").json()
    [listed] = first["results"]
    assert listed.keys() == {"id", "account", "name", "is_active", "authorisations", "updated_at"}
    assert (listed["account"], listed["is_active"]) == ("technician", True)
    assert problem(lims.get(f"technicians/{lab.manager.pk}/")) == (404, "not-found")

    leave = lab.technician.authorisations.get(method="water-volumetric")
    delete_record(actor=lab.manager, record=leave)
    [changed] = lims.get(f"technicians/?cursor={first['cursor']}").json()["results"]
    assert len(changed["authorisations"]) == len(listed["authorisations"]) - 1
    lab.save(lab.technician, is_technician=False)
    assert lims.get(f"technicians/{listed['id']}/").json()["is_active"] is False


def test_a_listed_study_and_gas_can_be_sent_back_in_a_calibration(lab, lims):
    add_study(lab)
    lab.save(Gas(name="本地气", definition=PRESETS["gas-2"].gas))
    [study] = lims.get("studies/?method=water-volumetric&meter_type=LXS-15").json()["results"]
    [gas] = lims.get("gases/").json()["results"]
    assert (study["errors"], study["rig"]["code"]) == (Q3_ERRORS, "BZ-04")

    job = lims.job()
    job["points"][0]["repeatability_study"] = study["errors"]
    assert lims.create("calibrations/", job)["points"][0]["repeatability_study"] == Q3_ERRORS
    job = lims.job("routine-corrector-ptz", serial="S2")
    job["settings"]["gas"] = gas["definition"]
    assert lims.create("calibrations/", job)["settings"]["gas"]["relative_density"] == "0.650"
    for name in ("technicians", "studies", "gases"):
        assert problem(lims.post(f"{name}/", {}))[0] == 405

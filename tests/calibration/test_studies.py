from dataclasses import replace

import pytest
from django.urls import reverse

from calibration import points
from calibration.models import RepeatabilityStudy
from calibration.studies import make_studies, studies_for
from lab.errors import Refusal
from tests.pages import complaints, in_english, saved, send, text_of
from uncertainty.published import example


def one_run_each():
    record = example("water-volumetric")
    for point in record["points"]:
        del point["runs"][1:]
    return record


def test_one_run_takes_its_repeatability_from_a_study_made_from_finished_work(lab):
    long_series = lab.approve(lab.reviewed()).calibration
    make_studies(actor=lab.technician, calibration_id=long_series.pk)
    routine = lab.draft(one_run_each())
    with pytest.raises(Refusal):
        lab.submit(routine)

    offered = {study.point_name: study for study in studies_for(routine)}
    linked = [replace(p, studies=[offered[p.name]]) for p in points.points_of(routine)]
    points.replace_points(
        actor=lab.technician, calibration_id=routine.pk, version=None, points=linked
    )

    evaluation = lab.submit(routine).snapshot.content.evaluation
    # The document's clause 9.
    uncertainties = [p.results[0].reported.expanded_uncertainty for p in evaluation.points]
    assert uncertainties == ["0.30", "0.31", "0.37"]
    page = in_english(lab.client("reviewer")).get(routine.get_absolute_url())
    assert "Repeatability study LXS-15 · Q3" in text_of(page, "budgets")


def test_studies_are_made_once_and_only_from_issued_work(lab):
    calibration = lab.reviewed()
    with pytest.raises(Refusal):
        make_studies(actor=lab.technician, calibration_id=calibration.pk)
    lab.approve(calibration)

    for _ in range(2):
        lab.client("technician").post(reverse("make-studies", args=[calibration.pk]))

    assert RepeatabilityStudy.objects.count() == 3


def test_a_study_can_be_typed(lab):
    client = in_english(lab.client("technician"))
    typed = {
        "method": "water-volumetric",
        "rig": lab.standards("water-volumetric")[0].pk,
        "meter_type": "LXS-15",
        "point_name": "Q3",
        "quantity": "E",
    }
    assert "0.5.2" in complaints(send(client, "/studies/new/", typed | {"typed_errors": "0.5.2"}))

    saved(send(client, "/studies/new/", typed | {"typed_errors": "0.50 −0.1\r\n０．３"}))

    assert RepeatabilityStudy.objects.get().errors == ["0.50", "-0.1", "0.3"]

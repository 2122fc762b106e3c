"""The entry page's request, without a browser."""

import json
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from importlib.resources import files

import pytest
from django.db import connection
from django.urls import reverse

from calibration.drafting import drafts
from calibration.drafting.points import points_of, replace_points
from calibration.drafting.studies import save_study
from calibration.entry import kept_drafts
from calibration.entry.cells import cell_texts
from calibration.entry.saving import Edit, save_cells
from calibration.entry.state import entry_state
from calibration.models import Calibration, RepeatabilityStudy, Run
from calibration.signing.corrections import corrections_of
from lab.ground.roles import Role
from lab.keeping import audit
from uncertainty.published import example

EXAMPLES = files("uncertainty.published") / "examples"
NAMES = sorted(
    p.name.removesuffix(".expected.json") for p in EXAMPLES.iterdir() if "expected" in p.name
)


class Page:
    """Speaks to the server as the page's script does."""

    def __init__(self, lab, draft, member=None):
        self.member = member or lab.technician
        self.client, self.draft = lab.client(self.member), draft
        self.point = draft.points.first()

    def key(self, field, run=1):
        return f"points/{self.point.pk}/{run}/{field}"

    def post(self, **body):
        url = reverse("entry-cells", args=[self.draft.pk])
        return self.client.post(url, {"user": self.member.pk} | body, "application/json")

    def save(self, key, text, seen=("",)):
        return self.post(edits=[{"key": key, "text": text, "seen": seen}]).json()["outcomes"][0]

    def readings(self):
        return [run.readings for run in Run.objects.filter(point=self.point)]


@pytest.fixture
def page(lab):
    return Page(lab, lab.draft(readings=False))


@pytest.mark.parametrize("name", NAMES)
def test_the_page_gets_the_published_figures_and_every_reading_has_a_column(lab, name):
    expected = json.loads((EXAMPLES / f"{name}.expected.json").read_text())
    state = entry_state(lab.draft(name).pk)
    for shown, published, given in zip(
        state["points"], expected["points"], example(name)["points"], strict=True
    ):
        assert set(given["runs"][0]) <= set(shown["columns"])
        assert {
            r["quantity"]: (r["error"].split()[0], r["uncertainty"].split()[0])
            for r in shown["results"]
        } == {
            r["quantity"]: (r["reported"]["error"], r["reported"]["expanded_uncertainty"])
            for r in published["results"]
        }


def test_a_cell_is_stored_as_typed_and_audited_once_however_often_it_is_sent(page):
    for _ in range(2):
        assert page.save(page.key("meter_end_l", 2), "100.20")["status"] == "stored"
    assert page.readings()[1] == {"meter_end_l": "100.20"}
    [entry] = audit.history(page.draft).filter(action="readings")
    place = {"point": page.point.name, "run": 2, "field": "meter_end_l"}
    assert entry.changes == [place | {"old": None, "new": "100.20"}]
    assert Calibration.objects.get().version == page.draft.version + 1


def test_a_blanked_cell_loses_its_key_and_is_a_correction(page):
    page.save(page.key("meter_end_l"), "7")
    page.save(page.key("meter_end_l"), " ", seen=["7"])
    assert page.readings()[0] == {}
    assert [(c.old, c.new) for c in corrections_of(page.draft)] == [("7", "")]


def test_a_conflict_gives_the_other_value_and_its_writer_and_stores_nothing(lab, page):
    other = Page(lab, page.draft, lab.add_staff("second", Role.TECHNICIAN, name="校准员乙"))
    other.save(page.key("meter_end_l"), "1")
    page.save(page.key("meter_start_l"), "0")
    outcome = page.save(page.key("meter_end_l"), "2")
    assert (outcome["status"], outcome["text"]) == ("conflict", "1")
    assert "校准员乙" in outcome["message"]
    assert page.readings()[0] == {"meter_start_l": "0", "meter_end_l": "1"}
    assert other.member in page.draft.contributors.all()


def test_ones_own_text_whose_reply_was_lost_is_no_conflict(page):
    page.save(page.key("meter_end_l"), "1 ")
    assert page.save(page.key("meter_end_l"), "2", seen=["", "1 "])["status"] == "stored"


def test_a_preview_gives_results_but_stores_no_reading_even_in_a_new_run(page):
    run = len(page.readings()) + 1
    typed = {"meter_start_l": "0", "meter_end_l": "101", "reference_l": "100"}
    state = page.post(previews={page.key(f, run): t for f, t in typed.items()}).json()["state"]
    assert float(state["points"][0]["runs"][run - 1]["errors"]["E"]) == 1
    assert not any(page.readings())
    assert not any(key.startswith("points/") for key in state["cells"])
    assert not audit.history(page.draft).filter(action="readings").exists()


@pytest.mark.parametrize(
    ("key", "text"),
    [
        ("points/999999/1/meter_end_l", "1"),
        ("points/{point}/1/meter_end", "1"),
        ("points/{point}/0/meter_end_l", "1"),
        ("points/{point}/201/meter_end_l", "1"),
        ("points/{point}/1/meter_end_l", "1" * 1001),
        ("points/{point}/1/excluded", "长" * 201),
        ("settings/rounding", "1"),
        ("checklist/外观", "true"),
    ],
    ids=lambda value: value[:30],
)
def test_a_cell_that_cannot_be_stored_is_refused_alone(page, key, text):
    key = key.format(point=page.point.pk)
    edits = [{"key": key, "text": text}, {"key": page.key("reference_l"), "text": "100"}]
    bad, good = page.post(edits=edits, previews={key: text}).json()["outcomes"]
    assert (bad["status"], good["status"]) == ("refused", "stored")
    assert bad["message"]
    assert page.readings()[0] == {"reference_l": "100"}


def test_submitted_work_takes_no_cell_but_confirms_one_that_it_holds(lab):
    page = Page(lab, lab.submitted())
    before = page.readings()
    held = before[0]["meter_end_l"]
    assert page.save(page.key("meter_end_l"), held)["status"] == "stored"
    assert page.save(page.key("meter_end_l"), "5", seen=[held])["status"] == "refused"
    assert page.post(trim=[page.point.pk], previews={page.key("water_c", 50): "1"}).json()[
        "message"
    ]
    assert page.readings() == before
    for route in ("entry", "field-procedure", "points"):
        response = page.client.get(reverse(route, args=[page.draft.pk]))
        assert response.url == page.draft.get_absolute_url()


def test_only_the_technician_who_typed_a_cell_can_send_it(lab, page):
    edits = [{"key": page.key("meter_end_l"), "text": "1"}]
    assert Page(lab, page.draft, lab.reviewer).post(edits=edits).status_code == 403
    assert page.post(edits=edits, user=lab.manager.pk).status_code == 401
    assert page.post(edits="nonsense").status_code == 400
    assert not any(page.readings())


def test_removing_blank_runs_renumbers_none(page):
    page.save(page.key("meter_end_l", 2), "2")
    page.post(trim=[page.point.pk])
    assert page.readings() == [{}, {"meter_end_l": "2"}]
    page.save(page.key("meter_end_l", 4), "4")
    assert page.readings() == [{}, {"meter_end_l": "2"}, {}, {"meter_end_l": "4"}]


def test_checks_are_cells_and_a_no_is_not_a_blank(lab):
    page = Page(lab, lab.draft("ultrasonic-gas-field", checks={}))
    assert page.save("checks/leak_test", "false")["status"] == "stored"
    assert page.save("checks/leak_test", "true")["status"] == "conflict"
    assert page.save("checks/appearance", "perhaps")["status"] == "refused"
    assert Calibration.objects.get().checks == {"leak_test": False}


def test_a_reading_stays_in_sight_when_its_column_no_longer_applies(lab):
    draft = lab.draft("routine-corrector-ptz")
    settings = draft.settings | {"items": ["e_t"]}
    drafts.update_calibration(
        actor=lab.technician, calibration_id=draft.pk, version=None, settings=settings
    )
    point = entry_state(draft.pk)["points"][0]
    assert point["spare"] == ["reference_kpa", "meter_kpa", "meter_factor"]
    assert point["columns"] == ["reference_c", "meter_c", *point["spare"]]


def test_a_single_run_is_offered_the_study_of_its_point_and_meter_type(lab):
    record = example("water-volumetric")
    points = [point | {"runs": point["runs"][:1]} for point in record["points"]]
    page = Page(lab, lab.draft(record | {"points": points}))
    [rig] = lab.standards("water-volumetric")
    studies = {
        meter_type: save_study(
            actor=lab.technician,
            study=RepeatabilityStudy(
                method="water-volumetric",
                rig=rig,
                meter_type=meter_type,
                point_name=page.point.name,
                errors=["0.1", "0.2", "0.3"],
            ),
        )
        for meter_type in ("LXS-15", "LXS-25")
    }
    first, second, _third = page.post().json()["state"]["points"]
    assert first["offer"]["ids"] == [studies["LXS-15"].pk]
    assert (second["offer"], first["results"][0]["uncertainty"]) == (None, "")
    first = page.post(studies={page.point.pk: first["offer"]["ids"]}).json()["state"]["points"][0]
    assert first["offer"] is None
    assert first["results"][0]["uncertainty"]
    assert page.readings()[0].keys() == points[0]["runs"][0].keys()


def test_saving_a_cell_of_fifteen_points_takes_few_queries(lab, django_assert_max_num_queries):
    page = Page(lab, lab.draft("routine-corrector-ptz"))
    held = page.readings()[0]["meter_c"]
    with django_assert_max_num_queries(35):
        assert page.save(page.key("meter_c"), "5.5", seen=[held])["status"] == "stored"


def test_thirty_people_typing_in_one_record_lose_nothing(live_lab):
    draft = live_lab.draft(readings=False)
    point = draft.points.first()
    fields = ("meter_start_l", "meter_end_l", "reference_l")

    def type_cells(person):
        own = Edit(f"points/{point.pk}/{11 + person // 3}/{fields[person % 3]}", str(person))
        contested = Edit(f"points/{point.pk}/1/meter_end_l", str(person))
        try:
            return save_cells(
                actor=live_lab.technician, calibration_id=draft.pk, edits=[own, contested]
            )[1].status
        finally:
            connection.close()

    with ThreadPoolExecutor(30) as pool:
        statuses = list(pool.map(type_cells, range(30)))
    runs = [run.readings for run in point.runs.all()]
    assert [run[field] for run in runs[10:] for field in fields] == list(map(str, range(30)))
    assert sorted(statuses) == ["conflict"] * 29 + ["stored"]
    assert runs[0] == {"meter_end_l": str(statuses.index("stored"))}


def fresh_state(draft):
    """As a process sees it that has never seen this draft."""
    kept_drafts._kept.clear()
    return entry_state(draft.pk)


def _rewrite_points(lab, draft):
    points = [replace(p, values=p.values | {"flow_m3h": "2.4"}) for p in points_of(draft)]
    replace_points(
        actor=lab.technician,
        calibration_id=draft.pk,
        version=None,
        points=points,
        action="readings",
    )


def _coarsen_the_rig(lab, draft):
    traced = draft.standards.get().certificates.get()
    coarse = {"limit": "2", "unit": "%"}
    lab.save(traced, statements=dict.fromkeys(traced.statements, coarse))


def _type_elsewhere(lab, draft, key, text):
    edit = Edit(key, text, (entry_cells(draft)[key],))
    save_cells(actor=lab.technician, calibration_id=draft.pk, edits=[edit])


def entry_cells(draft):
    return cell_texts(Calibration.objects.get(pk=draft.pk))


CHANGES = {
    "a reading": lambda lab, draft: _type_elsewhere(
        lab, draft, f"points/{draft.points.first().pk}/1/reference_l", "90"
    ),
    "the room": lambda lab, draft: _type_elsewhere(lab, draft, "environment/temperature_c", "90"),
    "the points": _rewrite_points,
    "a blank run": lambda lab, draft: Run.objects.create(
        point=(point := draft.points.first()), number=point.runs.count() + 1
    ),
    "a standard": _coarsen_the_rig,
    "the instrument": lambda lab, draft: lab.save(
        draft.instrument, sources={"resolution": {"step": "5", "unit": "L"}}
    ),
    "the order": lambda lab, draft: lab.save(draft.order, decision_rule="simple"),
    "the site": lambda lab, draft: drafts.update_calibration(
        actor=lab.technician, calibration_id=draft.pk, version=None, site=""
    ),
    "the status": lambda lab, draft: lab.submit(draft),
}


@pytest.mark.parametrize("change", CHANGES)
def test_a_draft_that_stays_loaded_shows_nothing_stale(lab, change):
    draft = lab.draft()
    before = entry_state(draft.pk)
    CHANGES[change](lab, draft)
    assert before != entry_state(draft.pk) == fresh_state(draft)


def test_a_preview_leaves_no_trace_in_a_draft_that_stays_loaded(lab):
    draft = lab.draft()
    before, key = entry_state(draft.pk), f"points/{draft.points.first().pk}/1/reference_l"
    assert entry_state(draft.pk, {key: "90", "environment/temperature_c": "90"}) != before
    assert entry_state(draft.pk) == before


@pytest.mark.both_databases
def test_the_reply_to_a_cell_takes_three_queries(lab, django_assert_num_queries):
    draft, other = lab.draft("routine-corrector-ptz"), lab.draft()
    entry_state(draft.pk)
    for typed in (draft, other):
        _type_elsewhere(lab, typed, "environment/temperature_c", "21.5")
    with django_assert_num_queries(3):
        assert entry_state(draft.pk)["cells"]["environment/temperature_c"] == "21.5"

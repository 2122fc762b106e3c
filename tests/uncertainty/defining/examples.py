"""Records made from the shipped definitions, and what is read from their evaluations."""

from uncertainty import evaluate, evaluate_draft
from uncertainty.evaluating.worked_example import try_example
from uncertainty.published.records import definition


def record_of(name, **changes):
    """The record of a shipped definition's example, under a changed definition."""
    raw = definition(name)
    return try_example(raw).record | {"definition": raw | changes}


def results_of(record):
    return {(p.name, r.quantity): r for p in evaluate(record).points for r in p.results}


def codes_of(record, *severities):
    findings = evaluate_draft(record).findings
    return [f.code for f in findings if f.severity in severities and f.code != "point-missing"]


def k_factor(*, rig_each_point=True, **changes):
    rig, counting = definition("k-factor")["sources"]
    return record_of(
        "k-factor", sources=[rig | {"each_point": rig_each_point}, counting], **changes
    )


def meter(*ends, flow="30", **changes):
    """Against exactly 1000 L, at one temperature."""
    record = record_of("master-meter", **changes)
    runs = [{"V_1": "0", "V_2": end, "V_s": "1000", "t_m": "20", "t_s": "20"} for end in ends]
    return record | {"points": [{"name": "P", "flow_m3h": flow, "runs": runs}]}

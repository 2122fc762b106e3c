"""Findings that rest on the laboratory's records, and all findings in the reader's words."""

from typing import Any

from django.utils.translation import gettext, pgettext

from uncertainty.inputs import findings
from uncertainty.inputs.findings import Finding, Place, RecordError


def error(code: str, section: str, template: str, **params: Any) -> Finding:
    """A finding that blocks submission. Mark `template` with gettext_noop."""
    return findings.error(code, Place(section=section), template, **params)


def note(code: str, section: str, template: str, **params: Any) -> Finding:
    return findings.note(code, Place(section=section), template, **params)


def wording(finding: Finding) -> str:
    """The finding in the active language, after its point and run."""
    parts = (Place(point=finding.place.point), Place(run=finding.place.run))
    comma = pgettext("between values", ", ")
    where = comma.join(filter(None, (part.render(gettext) for part in parts)))
    what = finding.text.render(gettext)
    if not where:
        return what
    return gettext("%(where)s: %(what)s") % {"where": where, "what": what}


def complaints(refused: RecordError) -> list[str]:
    """Without their places, for a form or a path that already names the field."""
    return [problem.text.render(gettext) for problem in refused.problems]


def severity_label(finding: Finding) -> str:
    return gettext(findings.SEVERITIES[finding.severity])

"""Issued work with a recall's figures laid over it, and its standards' figures against today's."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from django.utils.translation import gettext as _

from calibration.assessing.standards import tables_in_use
from calibration.snapshots.content import Content
from calibration.snapshots.table_copies import NOZZLES, TableCopy, TableFigures, table_key
from lab.models import StandardCertificate
from uncertainty.inputs.statements import DRIFT, parse_statement, without_drift

Json = dict[str, Any]
# By `table_key`: a statement, or the `TableFigures` of what goes by a table.
Revised = Mapping[str, Json]


def is_table(revision: Json) -> bool:
    return "table" in revision


def with_drift(statement: Json, drift: Json | None) -> Json:
    return statement | {DRIFT: drift} if drift else statement


def revisions_in(content: Content) -> dict[str, Json]:
    """What earlier recalls have left in this work."""
    stated = content.record["sources"]
    recalled = (name for name, origin in content.origins.items() if origin.kind == "recall")
    return {
        **{name: without_drift(stated[name]) for name in recalled if name in stated},
        **{copy.key: copy.figures.stored() for copy in content.standard_tables if copy.is_revised},
    }


def standard_id_of(content: Content, key: str) -> int | None:
    """The standard that a revision of this work belongs to."""
    if standard := content.standard_of(key):
        return standard.id
    return next((s.id for s in content.standards if key == table_key(NOZZLES, s.id)), None)


def revise(content: Content, revised: Revised) -> tuple[Json, list[TableCopy]]:
    """The record's `sources` and its tables. A drift that was counted is still counted."""
    sources = dict(content.record["sources"])
    copies = {copy.key: copy for copy in content.standard_tables}
    for key, revision in revised.items():
        old = copies.pop(key, None)
        drift = old.drift if old else sources.pop(key, {}).get(DRIFT)
        if not is_table(revision):
            sources[key] = with_drift(revision, drift)
            continue
        standard = next(s for s in content.standards if s.id == standard_id_of(content, key))
        copies[key] = TableCopy(
            name=key if key in content.origins else NOZZLES,
            standard=f"{standard.name} {standard.code}",
            standard_id=standard.id,
            figures=TableFigures(**revision),
            is_revised=True,
            drift=drift,
        )
    return sources, list(copies.values())


def outdated_tables(content: Content, certificates: Iterable[StandardCertificate]) -> Iterator[str]:
    """Those that were entered, changed or removed since the work was frozen.

    `certificates` are those that it names, as they are now.
    """
    revised = revisions_in(content)
    frozen = {(c.standard_id, c.name): c.figures.table for c in content.standard_tables}
    for certificate in certificates:
        today, pk = tables_in_use(certificate, content.method), certificate.standard_id
        names = {*today, *(name for standard_id, name in frozen if standard_id == pk)}
        if any(
            today.get(name) != frozen.get((pk, name))
            for name in names
            if table_key(name, pk) not in revised
        ):
            message = _("A table of certificate %(number)s has changed since this was submitted.")
            yield message % {"number": certificate.number}


def outdated_statements(
    content: Content, certificates: Iterable[StandardCertificate]
) -> Iterator[str]:
    """The standards' figures that a manager has corrected or removed since the work was frozen."""
    by_id, frozen = {one.pk: one for one in certificates}, content.record["sources"]
    for slot in content.method.sources:
        origin = content.origins.get(slot.name)
        if not (origin and origin.kind == "standard" and slot.name in frozen):
            continue
        assert origin.certificate_id is not None
        certificate = by_id[origin.certificate_id]
        today = certificate.statements.get(slot.name)
        if not _say_the_same(without_drift(frozen[slot.name]), today):
            message = _(
                "“%(source)s” of certificate %(number)s has changed since this was submitted."
            )
            yield message % {"source": _(slot.label), "number": certificate.number}


def _say_the_same(frozen: Json, today: Json | None) -> bool:
    """A form may store the same statement in other words, as 0.20 for 0.2."""
    if today is None or today == frozen:
        return today is not None
    return parse_statement(frozen, any_unit=True) == parse_statement(today, any_unit=True)

"""Keeps the released import paths of the three apps working.

A former path gives the very module that it has become, so classes and state exist once.
The modules are named by string and loaded on demand: most need Django to be set up first.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "calibration.amendments": "calibration.signing.amendments",
    "calibration.api.events": "calibration.signing.events",
    "calibration.assessment": "calibration.assessing.assessment",
    "calibration.bulk": "calibration.signing.bulk",
    "calibration.charts": "calibration.snapshots.charts",
    "calibration.content": "calibration.snapshots.content",
    "calibration.corrections": "calibration.signing.corrections",
    "calibration.drafts": "calibration.drafting.drafts",
    "calibration.due_dates": "calibration.signing.due_dates",
    "calibration.findings": "calibration.assessing.findings",
    "calibration.fitness": "calibration.assessing.fitness",
    "calibration.freezing": "calibration.signing.freezing",
    "calibration.guards": "calibration.signing.guards",
    "calibration.intake": "calibration.orders.intake",
    "calibration.integrity": "calibration.signing.integrity",
    "calibration.limits": "calibration.assessing.limits",
    "calibration.locking": "calibration.drafting.draft_access",
    "calibration.points": "calibration.drafting.points",
    "calibration.printability": "calibration.signing.printability",
    "calibration.record": "calibration.assessing.record_building",
    "calibration.sheets.columns": "calibration.sheets.layout.columns",
    "calibration.sheets.decoding": "calibration.sheets.cells.decoding",
    "calibration.sheets.delimited": "calibration.sheets.cells.delimited",
    "calibration.sheets.formats": "calibration.sheets.cells.formats",
    "calibration.sheets.grid": "calibration.sheets.cells.grid",
    "calibration.sheets.headings": "calibration.sheets.layout.headings",
    "calibration.sheets.matching": "calibration.sheets.meters.matching",
    "calibration.sheets.numbers": "calibration.sheets.layout.numbers",
    "calibration.sheets.reader": "calibration.sheets.meters.unattended",
    "calibration.sheets.records": "calibration.sheets.cells.record_files",
    "calibration.sheets.report": "calibration.sheets.cells.report",
    "calibration.sheets.row_kinds": "calibration.sheets.layout.row_kinds",
    "calibration.sheets.runs": "calibration.sheets.meters.runs",
    "calibration.sheets.stored_cells": "calibration.sheets.cells.stored_cells",
    "calibration.sheets.summaries": "calibration.sheets.layout.summaries",
    "calibration.sheets.table": "calibration.sheets.layout.table",
    "calibration.sheets.targets": "calibration.sheets.layout.targets",
    "calibration.sheets.units": "calibration.sheets.layout.units",
    "calibration.sheets.values": "calibration.sheets.layout.values",
    "calibration.sheets.xls": "calibration.sheets.cells.xls",
    "calibration.sheets.xlsx": "calibration.sheets.cells.xlsx",
    "calibration.sources": "calibration.assessing.sources",
    "calibration.standards": "calibration.assessing.standards",
    "calibration.studies": "calibration.drafting.studies",
    "calibration.tables": "calibration.snapshots.tables",
    "calibration.typed": "calibration.as_typed",
    "calibration.verdicts": "calibration.snapshots.verdicts",
    "calibration.workflow": "calibration.signing.workflow",
    "certificates.api.events": "certificates.events",
    "certificates.guards": "certificates.keeping.guards",
    "certificates.integrity": "certificates.keeping.integrity",
    "certificates.paper.dcc": "certificates.paper.digital.document",
    "certificates.paper.embedding": "certificates.paper.rendering.embedding",
    "certificates.paper.keys": "certificates.paper.sealing.keys",
    "certificates.paper.signing": "certificates.paper.sealing.signing",
    "lab.anchors": "lab.keeping.audit_anchors",
    "lab.audit": "lab.keeping.audit",
    "lab.audit_export": "lab.web.audit_export",
    "lab.charts": "lab.web.charts",
    "lab.config.folders": "lab.ground.folders",
    "lab.errors": "lab.ground.errors",
    "lab.figures": "lab.ground.figures",
    "lab.files": "lab.keeping.files",
    "lab.fonts": "lab.web.fonts",
    "lab.forms": "lab.web.forms",
    "lab.guards": "lab.keeping.guards",
    "lab.history": "lab.keeping.history",
    "lab.integrity": "lab.keeping.integrity",
    "lab.intermediate_checks": "lab.standards.intermediate_checks",
    "lab.lockouts": "lab.accounts.wrong_passwords",
    "lab.middleware": "lab.web.middleware",
    "lab.navigation": "lab.web.navigation",
    "lab.number_formats": "lab.ground.number_formats",
    "lab.numbering": "lab.keeping.numbering",
    "lab.passwords": "lab.accounts.passwords",
    "lab.queueing": "lab.ground.queueing",
    "lab.reading": "lab.ground.consistent_read",
    "lab.records": "lab.keeping.saving",
    "lab.roles": "lab.ground.roles",
    "lab.schema": "lab.ground.migration_state",
    "lab.searching": "lab.ground.searching",
    "lab.serving": "lab.running.serving",
    "lab.sessions": "lab.accounts.sessions",
    "lab.setup": "lab.accounts.first_start",
    "lab.spreadsheets": "lab.web.spreadsheets",
    "lab.staffing": "lab.accounts.staffing",
    "lab.text": "lab.ground.text",
    "lab.triggers": "lab.ground.triggers",
    "lab.uploads": "lab.web.uploads",
    "lab.workers": "lab.running.workers",
    "lab.writing": "lab.ground.write_lock",
}


class FormerPaths(MetaPathFinder, Loader):
    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        return ModuleSpec(fullname, self) if fullname in MOVED else None

    def exec_module(self, module: ModuleType) -> None:
        # The import system hands out whatever stands in `sys.modules` when this returns.
        sys.modules[module.__name__] = import_module(MOVED[module.__name__])


def install() -> None:
    if not any(isinstance(finder, FormerPaths) for finder in sys.meta_path):
        sys.meta_path.append(FormerPaths())

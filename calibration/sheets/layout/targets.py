"""What a column can be read as, and the headings by which each is known."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache

from django.conf import settings
from django.utils import translation

from calibration.sheets.layout.bench_words import LOOSE_WORDS, WORDS, stand_ins
from calibration.sheets.layout.facts import Fact, fact_fields
from calibration.sheets.layout.units import fold, units_for
from uncertainty.declaring.method import Method
from uncertainty.declaring.sections import POINT_NAME
from uncertainty.evaluating.parsing import EXCLUDED
from uncertainty.inputs.fields import Field
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.methods.common_fields import FLOW

SERIAL_NUMBER = Field(
    "serial_number",
    _("Serial number"),
    kind="text",
    headings=("出厂编号", "表号", "器具编号", "表编号", "水表编号", "serial", "serial no", "S/N"),
)
SERIAL_PREFIX = Field(
    "serial_prefix",
    _("Start of the serial number"),
    kind="text",
    headings=("表号前缀", "编号前缀", "出厂编号前缀", "前缀", "prefix"),
)
SERIAL_SUFFIX = Field(
    "serial_suffix",
    _("End of the serial number"),
    kind="text",
    headings=("表号后缀", "编号后缀", "出厂编号后缀", "后缀", "suffix"),
)
SERIAL_PARTS = (SERIAL_PREFIX, SERIAL_NUMBER, SERIAL_SUFFIX)
POINT = replace(POINT_NAME, headings=(*POINT_NAME.headings, "point", "flow point", "测试点"))
RUN_NUMBER = Field(
    "run_number",
    _("Run number (not stored)"),
    kind="text",
    headings=("序号", "次数", "测量次数", "测量序号", "次", "run", "no", "#"),
)
BENCH_ERROR = Field(
    "bench_error",
    _("The bench's error (only compared)"),
    "%",
    headings=("示值误差", "误差", "相对误差", "相对示值误差", "error", "E"),
)
# What all meters on the line share, and a bench may therefore write once above them.
_SHARED_READINGS = ("flow_m3h", "water_c", "reference_l", "mass_kg")


def is_reading(field: Field | None) -> bool:
    """Whether it is measured in a run. A summary of a lot has none of these."""
    if field is None or isinstance(field, Fact):
        return False
    return field.kind in ("number", "numbers") and field.name not in (BENCH_ERROR.name, FLOW.name)


@lru_cache(maxsize=4096)  # each file is compared with the same few hundred headings
def key(text: str) -> str:
    """Equal for two spellings of one heading or name."""
    return re.sub(r"[_'’*:]|\.$", "", fold(text).replace("绝对压力", "压力"))


@lru_cache(maxsize=1024)
def in_each_language(label: str) -> frozenset[str]:
    spellings = set()
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            spellings.add(translation.gettext(label))
    return frozenset(spellings)


class Targets:
    """The fields that one kind of sheet can hold. Of two with one name, the first counts."""

    def __init__(self, fields: Iterable[Field]) -> None:
        self.fields: dict[str, Field] = {}
        for field in fields:
            self.fields.setdefault(field.name, field)
        self.by_heading: dict[str, Field] = {}
        # A name or a declared heading outranks a label that happens to read the same.
        for field in self.fields.values():
            for heading in (field.name, field.name.rpartition(".")[2], *field.headings):
                self.by_heading.setdefault(key(heading), field)
        for field in self.fields.values():
            for label in in_each_language(field.label):
                self.by_heading.setdefault(key(label), field)
            for heading in WORDS.get(field.name, ()) if self._is_of_a_bench(field) else ():
                self.by_heading.setdefault(key(heading), field)
        self.loose_headings: set[str] = set()
        for field in filter(self._is_of_a_bench, self.fields.values()):
            for heading in map(key, LOOSE_WORDS.get(field.name, ())):
                if self.by_heading.setdefault(heading, field) is field:
                    self.loose_headings.add(heading)

    def _is_of_a_bench(self, field: Field) -> bool:
        """In a list of customers, `name` is not a point's."""
        return field is SERIAL_NUMBER or POINT in self.fields.values()

    @property
    def has_runs(self) -> bool:
        """Whether these are the columns of a table of readings."""
        return RUN_NUMBER.name in self.fields

    def described(self) -> Iterator[tuple[str, list[str], tuple[str, ...]]]:
        """Each field's label, some other headings, and its units."""
        for field in self.fields.values():
            label = translation.gettext(field.label)
            others = [heading for heading in field.headings if heading != label][:4]
            headings = others or list(WORDS.get(field.name, ()))[:4]
            if not isinstance(field, Fact):
                headings = list(dict.fromkeys([*headings, field.name]))
            yield label, headings, units_for(field.unit) if field.unit else ()


def reading_targets(method: Method, items: Iterable[Field] = ()) -> Targets:
    """`items` are those of the laboratory's own list that no usual heading stands for."""
    declared = (*method.point_fields, *method.run_fields, *stand_ins(method))
    beside = (EXCLUDED, BENCH_ERROR, RUN_NUMBER, SERIAL_PREFIX, SERIAL_SUFFIX)
    return Targets((SERIAL_NUMBER, POINT, *declared, *beside, *items, *fact_fields(method)))


def line_targets(columns: Targets) -> Targets:
    """What a line outside the table can state. There, a bare 温度 may as well be the room's."""
    fields = columns.fields.values()
    stated = (f for f in fields if isinstance(f, Fact) or f.name in _SHARED_READINGS)
    labels = Targets((SERIAL_NUMBER, POINT, *stated))
    for heading in labels.loose_headings:
        if is_reading(labels.by_heading[heading]):
            del labels.by_heading[heading]
    del labels.by_heading[POINT.name]
    return labels

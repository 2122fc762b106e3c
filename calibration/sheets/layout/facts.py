"""What a file says beside its readings: about the meter, the day, and the other items."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from calibration.sheets.cells.grid import Cell
from uncertainty.declaring.method import Method
from uncertainty.inputs.fields import Field
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.methods.common_fields import spelt_out


class Fact(Field):
    """Named like the field of the import form that it fills, if it fills one."""


class Item(Fact):
    """Judged or measured for each meter, beside its errors."""


class Stated(NamedTuple):
    """A fact as the file has it. It is read only by those who need it."""

    field: Field
    cell: Cell
    unit: str | None
    row: int
    column: int
    label: str = ""  # the file's own word for it
    is_loose: bool = False


_WORK = ("检定", "校准", "检测", "测试", "试验", "检验")

CUSTOMER = Fact(
    "customer",
    _("Customer"),
    kind="text",
    headings=("委托者", "委托单位", "委托方", "客户", "客户名称", "送检单位", "送校单位"),
)
STAGE = Fact(
    "stage", _("Kind of verification"), kind="text", headings=("检定类别", "检定类型", "检定性质")
)
MODEL = Fact(
    "model",
    _("Model"),
    kind="text",
    headings=("型号", "型号规格", "规格型号", "型号/规格", "规格/型号", "水表型号", "表型号"),
)
SIZE = Fact("size", _("Size, as DN15 or G2.5"), kind="text", headings=("规格", "表规格", "size"))
MAKER = Fact(
    "manufacturer",
    _("Manufacturer"),
    kind="text",
    headings=(
        "制造厂",
        "制造单位",
        "制造厂家",
        "制造商",
        "生产厂家",
        "生产单位",
        "生产厂",
        "厂家",
        "maker",
    ),
)
SCALE_INTERVAL = Fact(
    "scale_interval_l",
    _("Scale interval"),
    "L",
    above=0,
    headings=("检定分度值", "检定分格值", "检定标度分格", "检定标度分格值", "水表分度值"),
)
DATE = Fact("date", _("Date of measurement"), kind="text", headings=spelt_out(_WORK, "日期"))
TEST_MARK = Fact(
    "test_mark",
    _("Mark of a batch or a later test"),
    kind="text",
    headings=(
        *spelt_out(("重检", "复检", "复测"), "", "标记", "标志", "次数"),
        *("ID重检", "是否重检", "是否复检", "台次", "批次", "检定批次", "retest", "batch"),
    ),
)
VERDICT = Fact(
    "bench_verdict",
    _("The bench's verdict"),
    kind="text",
    headings=(
        *spelt_out(("", *_WORK, "误差", "示值误差", "综合", "总"), "结论", "结果", "判定"),
        *("判定结果", "是否合格", "合格判定", "verdict", "result"),
    ),
)

_CHECKED = ("", "检查", "试验", "检验", "结果")
APPEARANCE = Item(
    "appearance",
    _("Appearance"),
    kind="text",
    headings=spelt_out(("外观", "外观和功能", "外观及功能", "外观与功能", "外观及标志"), *_CHECKED),
)
TIGHTNESS = Item(
    "tightness",
    _("Tightness"),
    kind="text",
    headings=(
        *spelt_out(("密封性", "密封", "气密性", "检漏", "试漏", "打压", "耐压"), *_CHECKED),
        "leak test",
    ),
)
PRESSURE_LOSS = Item(
    "pressure_loss", _("Pressure loss"), "Pa", headings=("压力损失", "压损", "压力损耗")
)
OTHER_ITEM = Item("other_item", _("Another item, named by its heading"), kind="text")
ITEMS = (APPEARANCE, TIGHTNESS, PRESSURE_LOSS)
LISTED_ITEM = "item:"

_MORE_HEADINGS = {
    "accuracy_class": ("准确度", "精度等级", "精度", "class"),
    "q3_m3h": ("Q3", "常用流量Q3"),
    "ratio": ("Q3/Q1", "R", "R值", "量程比R", "量程比Q3/Q1", "流量比"),
    "dn_mm": ("DN", "公称口径", "公称直径", "标称口径", "水表口径", "表口径", "通径"),
    "qmax_m3h": ("qmax", "最大流量qmax"),
    "qt_m3h": ("qt", "分界流量qt"),
    "qmin_m3h": ("qmin", "最小流量qmin"),
    "temperature_c": ("室温", "室内温度", "实验室温度", "room temperature"),
    "humidity_percent": ("环境湿度", "humidity"),
    "pressure_kpa": ("大气压", "气压", "环境压力"),
}


def fact_fields(method: Method) -> Iterator[Field]:
    yield from (CUSTOMER, STAGE, MODEL, SIZE, MAKER)
    yield from (_in_section("nameplate", field) for field in method.nameplate)
    if "resolution" in method.slots:
        yield SCALE_INTERVAL
    yield DATE
    yield from (_in_section("environment", field) for field in method.environment_fields)
    yield from (TEST_MARK, *ITEMS, OTHER_ITEM, VERDICT)


def with_everyday_headings(field: Field) -> Field:
    """For a figure of the nameplate or of the room."""
    return replace(field, headings=(*field.headings, *_MORE_HEADINGS.get(field.name, ())))


def _in_section(section: str, field: Field) -> Fact:
    return Fact(**vars(replace(with_everyday_headings(field), name=f"{section}.{field.name}")))


def listed_item(name: str, unit: str = "") -> Item:
    """An item of the laboratory's own list, to which any column can be given."""
    kind = "number" if unit else "text"
    return Item(LISTED_ITEM + name, name, unit, kind, headings=(name,))  # type: ignore[arg-type]


def family_of(name: str) -> Item | None:
    """The usual item that a laboratory's own wording means: 外观和功能 is the appearance."""
    found = [item for item in ITEMS if any(word in name.lower() for word in _words(item))]
    return found[0] if len(found) == 1 else None


def _words(item: Item) -> tuple[str, ...]:
    return (*item.headings, item.label.lower())


def is_judgement(field: Field | None) -> bool:
    return isinstance(field, Item) or field is VERDICT

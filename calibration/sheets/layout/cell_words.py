"""Cells that are neither figures nor names: strokes, ditto marks, judgements and dates."""

import re
from collections.abc import Iterable
from datetime import date, datetime

from calibration.sheets.cells.grid import Cell, Row, cell_at
from calibration.sheets.layout.units import fold
from uncertainty.inputs.messages import InvalidValue, Message, excerpt
from uncertainty.inputs.messages import gettext_noop as _

# Record-keeping rules forbid an empty cell, so an unused one is struck out.
_STROKE = re.compile(r"[-/\\‐‑–—―−─_]+")
_DITTO = {"同上", "〃", "′′", '"'}
# 是, 无, 1 and their like are missing on purpose: under 泄漏 they say the opposite of 合格.
_PASSED = {
    *("合格", "符合", "符合要求", "通过", "正常", "完好", "良好", "无渗漏", "无泄漏", "不漏"),
    *("√", "✓", "\N{HEAVY CHECK MARK}", "\N{BALLOT BOX WITH CHECK}", "ok", "pass", "passed"),
}
_FAILED = {
    *("不合格", "不符合", "不符合要求", "不通过", "未通过", "不正常", "异常", "超差", "破损"),
    *("漏", "渗漏", "泄漏", "漏水", "漏气", "有渗漏", "有泄漏"),
    *("×", "x", "╳", "\N{BALLOT X}", "\N{HEAVY BALLOT X}", "\N{MULTIPLICATION X}"),
    *("ng", "nok", "fail", "failed"),
}
_NOT_DONE = {"未检", "未测", "未做", "不适用", "n/a"}
_MARKED_BOXES, _EMPTY_BOXES = "■\u2611\u2612", "□\u2610"
_TICKED = re.compile(f"[{_MARKED_BOXES}]([^{_MARKED_BOXES}{_EMPTY_BOXES}]+)")
_DAY = re.compile(
    r"([0-9]{4})[-/.年]([0-9]{1,2})[-/.月]([0-9]{1,2})日?|(20[0-9]{2})([0-9]{2})([0-9]{2})"
)
# Databases and programs write the years 1, 1899, 1900, 1970 or 9999 where they have no date.
_REAL_YEARS = range(1971, 3000)
_TIME = re.compile(r"([0-9]{1,2}):([0-9]{2})(?::([0-9]{2}))?")


def is_stroke(text: str) -> bool:
    return len(text) < 10 and bool(_STROKE.fullmatch(fold(text)))


def is_ditto(text: str) -> bool:
    return fold(text) in _DITTO


class Dittos:
    """Writes out the ditto marks in some columns. Give it each row of the table in turn."""

    def __init__(self, columns: Iterable[int]) -> None:
        self.columns = list(columns)
        self.above: dict[int, Cell] = {}

    def written_out(self, row: Row) -> Row:
        """A mark with nothing above it stays as it is."""
        whole = list(row)
        for index in self.columns:
            cell = cell_at(row, index)
            if is_ditto(cell.text):
                whole[index] = self.above.get(index, cell)._replace(continued=cell.continued)
            elif cell.text:
                self.above[index] = cell
        return whole


def says_nothing(text: str) -> bool:
    return not text or is_stroke(text) or fold(text) in _NOT_DONE


def judgement(text: str) -> bool | None:
    """Whether the word passes a meter or fails it. None for any word that is not plain."""
    word = fold(text[:100]).rstrip("。.")
    if word[:1] in _MARKED_BOXES + _EMPTY_BOXES and len(ticked := _TICKED.findall(word)) == 1:
        word = ticked[0]  # ■合格 □不合格
    if word in _PASSED:
        return True
    is_explained = word.startswith(("不合格(", "不合格,", "不合格:"))
    return False if word in _FAILED or is_explained else None


def read_day(text: str) -> date:
    """Raises InvalidValue."""
    moment = read_moment(text)
    if moment is None:
        raise InvalidValue(Message(_("Write the date with the year first: 2027-01-31.")))
    if moment.year not in _REAL_YEARS:
        template = _("“%(text)s” is what a program writes for no date.")
        raise InvalidValue(Message.of(template, text=excerpt(text)))
    return moment.date()


def read_moment(text: str) -> datetime | None:
    """Only the year can come first: 01/02/2027 is another day in another country."""
    spaced = " ".join(map(fold, text[:60].split()))
    spaced = re.sub(r" ?([-/.年月]) ?", r"\1", spaced).replace(" 日", "日")
    day = _DAY.match(spaced)
    if day is None:
        return None
    rest = spaced[day.end() :]
    time = _TIME.search(rest)
    if rest and not (time and not rest[0].isdigit()):
        return None
    hour, minute, second = map(int, time.groups("0")) if time else (0, 0, 0)
    if hour < 12 and re.search("下午|pm", rest):
        hour += 12
    year, month, day_of_month = map(int, filter(None, day.groups()))
    try:
        return datetime(year, month, day_of_month, hour, minute, second)
    except ValueError:
        return None

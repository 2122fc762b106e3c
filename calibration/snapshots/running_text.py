"""Labels, figures and sentences as they are shown. What is stored or exchanged stays plain."""

import re
from collections.abc import Callable
from decimal import Decimal

from django.utils.html import escape
from django.utils.safestring import SafeString

from calibration.snapshots.typesetting import MINUS, NO_BREAK, symbol

WORD_JOINER = "\N{WORD JOINER}"
# The symbols that labels, messages and the names of points spell without an underscore.
SYMBOLS = {
    **{f"q{index}": f"q_{index}" for index in ("max", "min", "t")},
    **{f"Q{index}": f"Q_{index}" for index in "1234"},
    **{"Zb": "Z_b", "CCV": "C_CV", "CCVf": "C_CVf"},
    **{letter: letter for letter in "UukZCδν"},
}
_SYMBOL = re.compile(
    # Not in a word, a code such as Q3-07, the unit °C, or a kind such as "U 形管".
    rf"(?<![A-Za-z_°#-])(?:{'|'.join(name for name in SYMBOLS if len(name) > 1)})(?![A-Za-z0-9_-])"
    r"|(?<![A-Za-z0-9_°#/.-])(?:"
    r"[UukZCδν](?![A-Za-z0-9_/.-]| ?[形型级类])"
    r"|[A-Za-zν]_[A-Za-z0-9]{1,4}(?![A-Za-z0-9_-])"
    r"|[nspr](?= [=≤]|/√))"
    r"|(?<=√)n|(?<=：)s$"
)
_HYPHEN_AS_MINUS = re.compile(r"(?:^|(?<=[\s(（：，；～/为]))-(?=[0-9.])")
_UNIT = r"(?:%|°C|K|[kM]?Pa|L|[dk]?m³|mm|kg|MJ|Hz|min|[sh])(?![A-Za-z])|1/[A-Za-z]+|级|个月"
_BEFORE_A_UNIT = re.compile(rf"(?<=[0-9)]) (?={_UNIT})|^ (?=[=≤])|(?<=[=≤]) (?=[0-9])")
_INSIDE_A_PIECE = re.compile(r"(?<=误)(?=差)|(?<=[³gJL1]/)(?=(?:m³|min|kPa|[hLsK])(?![A-Za-z]))")
_ONE_PIECE = re.compile(rf"误差|[0-9][0-9.]*[ ）](?:{_UNIT})(?:/(?:m³|min|[hLs]))?")
_MARKUP = re.compile(r"(<svg\b.*?</svg>|<(?:style|title)>[^<]*|<[^>]*>)", re.DOTALL)


def typeset(text: object) -> SafeString:
    """With its symbols set, and a true minus. Anything else in it stays text."""
    plain = _HYPHEN_AS_MINUS.sub(MINUS, str(text)).replace("%RH", "%")
    return SafeString(_SYMBOL.sub(lambda m: symbol(SYMBOLS.get(m[0], m[0])), escape(plain)))


def figure(text: object) -> str:
    """A number, or several, with a true minus."""
    return _HYPHEN_AS_MINUS.sub(MINUS, str(text))


def signed(number: str) -> str:
    """An error as the documents print it: with its sign, unless it is zero."""
    return f"+{number}" if number and Decimal(number) > 0 else figure(number)


def unbroken(html: str) -> str:
    """Keeps a paper's line from ending inside 误差 or a unit, or between a number and its unit.

    A word joiner is never drawn, and does not reach the text of the PDF.
    """
    return _in_text(
        html, lambda text: _INSIDE_A_PIECE.sub(WORD_JOINER, _BEFORE_A_UNIT.sub(NO_BREAK, text))
    )


def unbroken_on_a_page(html: str) -> str:
    """The same by markup, since what is copied from a page must hold no hidden character."""
    return _in_text(html, lambda text: _ONE_PIECE.sub(r'<span class="whole">\g<0></span>', text))


def _in_text(html: str, change: Callable[[str], str]) -> str:
    pieces = _MARKUP.split(html)
    pieces[::2] = map(change, pieces[::2])
    return "".join(pieces)

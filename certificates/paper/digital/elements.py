"""The small parts that a DCC is made of."""

from typing import Any

from lxml.builder import ElementMaker

from lab.ground.text import clean_text

NAMESPACES = {"dcc": "https://ptb.de/dcc", "si": "https://ptb.de/si"}
D = ElementMaker(namespace=NAMESPACES["dcc"], nsmap=NAMESPACES)
SI = ElementMaker(namespace=NAMESPACES["si"], nsmap=NAMESPACES)

# The schema has no word for "undecided"; "noPass" says only that it did not pass.
CONFORMITY = {"pass": "pass", "fail": "fail", "undecided": "noPass"}

Element = Any


def worded(tag: str, text: str) -> Element:
    """A blank is a stroke, as on paper: good practice allows no empty element."""
    return D(tag, D.content(clean_text(text) or "/", lang="zh"))


def named(text: str) -> Element:
    return worded("name", text)


def if_any(tag: str, text: str) -> list[Element]:
    """The schema allows no empty string."""
    text = clean_text(text)
    return [D(tag, text)] if text else []


def own_type(name: str) -> str:
    """A `refType` for what PTB's vocabulary has no word for, from a field's or a result's name."""
    return f"meterlab_{'_'.join(name.split())}"

"""Lets one document use the work that WeasyPrint did for those before it.

Papers share their stylesheet and most of their words. So computed styles are kept, and with each
style the box sizes and the shaped lines that were worked out from it. Each is a function of its
key alone: what was rendered before never changes what a document looks like.
"""

import sys
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

from weasyprint.css import StyleFor
from weasyprint.formatting_structure.boxes import Box
from weasyprint.layout.percent import resolve_percentages
from weasyprint.text.line_break import Layout, split_first_line, strut

# Styles, sizes and lines together. A certificate needs about 700, and this many take about 10 MB.
MOST_KEPT = 5000

_SIDES = ("top", "right", "bottom", "left")
_BORDERS = [f"border_{side}_width" for side in _SIDES]
_SIZES = [
    *(f"{edge}_{side}" for edge in ("margin", "padding") for side in _SIDES),
    *(f"{bound}{axis}" for bound in ("", "min_", "max_") for axis in ("width", "height")),
    *_BORDERS,
]

_compute_style = StyleFor.set_computed_styles
_kept: dict[Hashable, Any] = {}
# By their `id`. A copy of a style is never among them: WeasyPrint copies a style to change it.
_shared_styles: dict[int, Any] = {}


@contextmanager
def earlier_work() -> Iterator[None]:
    """Use it inside `with_fonts`, whose lock it relies on. Outside, WeasyPrint is as it came."""
    if len(_kept) > MOST_KEPT:
        _kept.clear()
        _shared_styles.clear()
    for owner, name, _original, stand_in in _stand_ins():
        setattr(owner, name, stand_in)
    try:
        yield
    finally:
        for owner, name, original, _stand_in in _stand_ins():
            setattr(owner, name, original)


@cache
def _stand_ins() -> list[tuple[Any, str, Callable[..., Any], Callable[..., Any]]]:
    """WeasyPrint's modules import functions by name, so each module's own name is replaced."""
    modules = sys.modules.copy().items()
    owners = [StyleFor, *(module for name, module in modules if name.startswith("weasyprint"))]
    pairs: list[tuple[Callable[..., Any], Callable[..., Any]]] = [
        (_compute_style, _share_style),
        (resolve_percentages, _resolve_sizes),
        (split_first_line, _split_line),
        (strut, _strut),
    ]
    return [
        (owner, original.__name__, original, stand_in)
        for original, stand_in in pairs
        for owner in owners
        if vars(owner).get(original.__name__) is original
    ]


def _share_style(
    styles: Any, element: Any, parent: Any, root: Any = None, pseudo_type: Any = None, **more: Any
) -> None:
    """A style follows from its parent's and its own declarations, and knows no element."""
    _compute_style(styles, element, parent, root, pseudo_type, **more)
    computed = styles.get_computed_styles()
    style = computed[element, pseudo_type]
    declared = tuple((name, _as_key(value)) for name, (value, _weight) in style.cascaded.items())
    key = (id(style.font_config), id(style.parent_style), pseudo_type, declared)
    style = computed[element, pseudo_type] = _kept.setdefault(key, style)
    for shared in (style, style.anonymous_style):
        _shared_styles[id(shared)] = shared


def _as_key(value: Any) -> Any:
    try:
        hash(value)
    except TypeError:
        return id(value)  # the style that is kept holds it, so no other value can get this id
    return type(value), value


def _resolve_sizes(box: Any, containing_block: Any) -> None:
    if id(box.style) not in _shared_styles:
        return resolve_percentages(box, containing_block)
    room = (
        (containing_block.width, containing_block.height)
        if isinstance(containing_block, Box)
        else tuple(containing_block)
    )
    own = vars(box)
    # A table has settled its collapsed borders by now.
    key = (id(box.style), type(box), room, *map(own.get, _BORDERS))
    if sizes := _kept.get(key):
        return own.update(sizes)
    resolve_percentages(box, containing_block)
    _kept[key] = {name: own[name] for name in _SIZES if name in own}
    return None


class _ShapedLine(Layout):
    """Keeps Pango's glyphs after it was drawn, where WeasyPrint would shape them again."""

    def reactivate(self, style: Any) -> None:
        if not hasattr(self, "layout"):
            super().reactivate(style)

    def deactivate(self) -> None:
        pass


def _split_line(text: str, style: Any, context: Any, *room: Any, **more: Any) -> tuple[Any, ...]:
    if id(style) not in _shared_styles:
        return split_first_line(text, style, context, *room, **more)
    key = (text, id(style), *room, *more.items())
    if key not in _kept:
        line = _kept[key] = split_first_line(text, style, context, *room, **more)
        line[0].__class__ = _ShapedLine
    return _kept[key]


def _strut(style: Any) -> tuple[float, float]:
    if id(style) not in _shared_styles:
        return strut(style)
    if (key := ("strut", id(style))) not in _kept:
        _kept[key] = strut(style)
    return _kept[key]

"""Symbols and equations as HTML, for pages and paper alike. The rules are in formulas.css.

As ISO 80000 has it, a quantity is italic; its subscript, numbers, functions and units are upright.
"""

import re
import unicodedata
from dataclasses import dataclass, replace
from enum import IntEnum

from django.utils.html import escape, format_html
from django.utils.safestring import SafeString

from uncertainty.modelling.expressions import (
    Call,
    EquationError,
    Name,
    Negation,
    Node,
    Number,
    Operation,
    parse_equation,
    parse_expression,
    walk,
)

MINUS, NO_BREAK = "\N{MINUS SIGN}", "\N{NO-BREAK SPACE}"
# Fractions and roots within so many others are set on one line: a taller pile cannot be read.
MAX_STACKED = 3

_SMALL_GREEK = {
    unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda"): letter
    for letter in "αβγδεζηθικλμνξοπρστυφχψω"
}
_GREEK = _SMALL_GREEK | {name.title(): letter.upper() for name, letter in _SMALL_GREEK.items()}
_ITALIC_LETTERS = re.compile("[A-Za-zΑ-ΓΕ-Ωα-ορ-ω]+")  # Δ is an operator, and π a number
_NUMBERED = re.compile("([A-Za-zΑ-ω]+)([0-9]+)")
_FUNCTION_NAMES = {"log10": "lg", "sum": "Σ"} | {f"a{f}": f"arc{f}" for f in ("sin", "cos", "tan")}
# A running index is italic. The i of a water meter's V_i is none: it stands for "indicated".
_INDEXED = re.compile("(?!V_i)[^_]+_(?:i|j|ij)")


def symbol(name: str) -> SafeString:
    """`rho_w` as an italic ρ with the subscript w. `Q3` is set as `Q_3` is."""
    base, *subscripts = name.split("_")
    if not base or not all(subscripts):
        return escape(name)
    if numbered := _NUMBERED.fullmatch(base):
        base, subscripts = numbered[1], [numbered[2], *subscripts]
    letters = _GREEK.get(base, base)
    html = f"<var>{letters}</var>" if _ITALIC_LETTERS.fullmatch(letters) else _upright(letters)
    subscripts = [escape(_GREEK.get(part, part)) for part in subscripts]
    if _INDEXED.fullmatch(name):
        subscripts[-1] = f"<var>{subscripts[-1]}</var>"
    return SafeString(f"{html}<sub>{','.join(subscripts)}</sub>" if subscripts else html)


def _upright(letters: str) -> str:
    if letters.startswith("Δ") and _ITALIC_LETTERS.fullmatch(letters[1:]):
        return f"Δ<var>{letters[1:]}</var>"
    return escape(letters)


def formula(text: str, unit: str = "") -> SafeString:
    """An equation or an expression, and `unit` after it. Other text comes back as it is."""
    try:
        if "=" in text or "＝" in text:
            equation = parse_equation(text)
            html = f"{symbol(equation.output)}{NO_BREAK}= {_set(equation.expression, 0).html}"
        else:
            html = _set(parse_expression(text), 0).html
    except EquationError:
        return escape(text)
    after = NO_BREAK + unit if unit else ""
    # A stacked fraction has no sign that could be read aloud.
    return format_html(
        '<span class="math" role="math" aria-label="{}">{}{}</span>',
        text + after,
        SafeString(html),
        after,
    )


def fraction(over: str, under: str) -> str:
    """Of two pieces of HTML."""
    halves = f'<span class="over">{over}</span><span class="under">{under}</span>'
    return f'<span class="fraction">{halves}</span>'


def root(radicand: str, *, is_tall: bool = False) -> str:
    """Of a piece of HTML."""
    return f'<span class="root{" tall" * is_tall}">{radicand}</span>'


class _Binding(IntEnum):
    """How firmly a part holds together. One that is looser than its place needs gets brackets."""

    SUM = 1
    SLASHED = 2
    PRODUCT = 3
    POWER = 4
    ATOM = 5


@dataclass(frozen=True)
class _Part:
    html: str
    binding: _Binding = _Binding.ATOM
    is_tall: bool = False

    def bracketed(self) -> "_Part":
        html = f'<span class="fence">{self.html}</span>' if self.is_tall else f"({self.html})"
        return _Part(html, is_tall=self.is_tall)

    def held(self, binding: _Binding) -> "_Part":
        return self if self.binding >= binding else self.bracketed()

    def after_a_sign(self, binding: _Binding) -> "_Part":
        """Two signs never meet."""
        return self.bracketed() if self.html.startswith(MINUS) else self.held(binding)


def _set(node: Node, depth: int) -> _Part:
    """`depth` counts the fractions and functions around the node."""
    match node:
        case Number():
            return _number(node.text)
        case Name():
            return _Part(symbol(node.name))
        case Negation():
            operand = _set(node.operand, depth).after_a_sign(_Binding.SLASHED)
            binding = min(operand.binding, _Binding.PRODUCT)
            return replace(operand, html=MINUS + operand.html, binding=binding)
        case Call():
            return _call(node, depth)
        case Operation(sign="/"):
            return _quotient(node, depth)
        case Operation(sign="^"):
            base = _set(node.left, depth).held(_Binding.ATOM)
            kind = ' class="high"' if base.is_tall else ""
            html = f"{base.html}<sup{kind}>{_set(node.right, MAX_STACKED).html}</sup>"
            return _Part(html, _Binding.POWER, base.is_tall)
    return _in_a_row(node.sign, _set(node.left, depth), _set(node.right, depth))


def _number(text: str) -> _Part:
    digits, _, exponent = text.lower().partition("e")
    digits = ("0" + digits if digits.startswith(".") else digits).removesuffix(".")
    if not exponent:
        return _Part(digits)
    power = f"10<sup>{str(int(exponent)).replace('-', MINUS)}</sup>"
    return _Part(f"{digits}{NO_BREAK}×{NO_BREAK}{power}", _Binding.PRODUCT)


def _in_a_row(sign: str, left: _Part, right: _Part) -> _Part:
    if sign == "*":
        binding = _Binding.PRODUCT
        left, right = left.held(binding), right.after_a_sign(binding)
        sign = "×" if right.html[0].isdigit() else "·"  # a dot there could be a decimal point
    else:
        binding = _Binding.SUM
        right = right.after_a_sign(binding if sign == "+" else _Binding.SLASHED)
    html = f"{left.html}{NO_BREAK}{sign.replace('-', MINUS)} {right.html}"
    return _Part(html, binding, left.is_tall or right.is_tall)


def _quotient(node: Operation, depth: int) -> _Part:
    left = node.left
    if isinstance(left, Operation) and left.sign == "*" and _has_fraction(left.left):
        # a / b * c / d is two fractions side by side, not one upon the other.
        last = _quotient(replace(node, left=left.right), depth)
        return _in_a_row("*", _set(left.left, depth), last)
    over, under = _set(left, depth + 1), _set(node.right, depth + 1)
    if depth >= MAX_STACKED:
        over, under = over.held(_Binding.PRODUCT), under.after_a_sign(_Binding.POWER)
        return _Part(f"{over.html}/{under.html}", _Binding.SLASHED)
    return _Part(fraction(over.html, under.html), _Binding.POWER, is_tall=True)


def _has_fraction(node: Node) -> bool:
    return any(isinstance(part, Operation) and part.sign == "/" for part in walk(node))


def _call(node: Call, depth: int) -> _Part:
    arguments = [_set(argument, depth + 1) for argument in node.arguments]
    inner = _Part(
        ", ".join(argument.html for argument in arguments),
        is_tall=any(argument.is_tall for argument in arguments),
    )
    if len(arguments) == 1 and node.function == "abs":
        html = f'<span class="bars">{inner.html}</span>' if inner.is_tall else f"|{inner.html}|"
        return replace(inner, html=html)
    if len(arguments) == 1 and node.function == "sqrt":
        if depth >= MAX_STACKED:
            return _Part(f"√({inner.html})", _Binding.POWER)
        return _Part(root(inner.html, is_tall=inner.is_tall), _Binding.POWER, inner.is_tall)
    name = escape(_FUNCTION_NAMES.get(node.function, node.function))
    return replace(inner, html=name + inner.bracketed().html)

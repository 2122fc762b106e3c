"""An equation's text as a tree of five kinds of node. Python never sees the text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from uncertainty.inputs.messages import InvalidValue, Message, excerpt
from uncertainty.inputs.messages import gettext_noop as _

MAX_LENGTH, MAX_DEPTH, MAX_TOKENS, MAX_NAME = 1000, 24, 300, 40

# What a Chinese keyboard or a word processor gives. One for one, so that positions hold.
_PLAIN = str.maketrans("（）＋－−×·＊÷／＾，＝", "()+--***//^,=")
_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)"
    r"|(?P<name>[^\W\d_]\w*)|(?P<sign>\*\*|[-+*/^(),=])|(?P<other>\S)"
)


class EquationError(InvalidValue):
    """`at` counts the equation's characters from 1."""

    def __init__(self, code: str, at: int, template: str, /, **params: object) -> None:
        super().__init__(Message.of(template, **params), code)
        self.at = at


@dataclass(frozen=True)
class Number:
    text: str
    at: int = field(compare=False)


@dataclass(frozen=True)
class Name:
    name: str
    at: int = field(compare=False)


@dataclass(frozen=True)
class Negation:
    operand: "Node"
    at: int = field(compare=False)


@dataclass(frozen=True)
class Operation:
    sign: str  # + - * / ^
    left: "Node"
    right: "Node"
    at: int = field(compare=False)


@dataclass(frozen=True)
class Call:
    function: str
    arguments: tuple["Node", ...]
    at: int = field(compare=False)


# Two nodes are equal if they say the same, wherever they stand.
Node = Number | Name | Negation | Operation | Call


@dataclass(frozen=True)
class Equation:
    output: str
    expression: Node


def parse_equation(text: str) -> Equation:
    """`NAME = EXPRESSION`. Whether its names and functions exist is not asked here."""
    parser = _Parser(text)
    output, equals = parser.take(), parser.take()
    if output.kind != "name" or equals.text != "=":
        at = equals.at if output.kind == "name" else output.at
        raise EquationError("syntax", at, _("An equation begins with a name and “=”."))
    return Equation(output.text, parser.whole())


def parse_expression(text: str) -> Node:
    return _Parser(text).whole()


def is_name(text: object) -> bool:
    found = isinstance(text, str) and len(text) <= MAX_NAME and _TOKEN.fullmatch(text)
    return bool(found and found.lastgroup == "name")


def children(node: Node) -> tuple[Node, ...]:
    match node:
        case Negation():
            return (node.operand,)
        case Operation():
            return node.left, node.right
        case Call():
            return node.arguments
    return ()


def walk(node: Node) -> Iterator[Node]:
    """The node and all below it, from left to right."""
    waiting = [node]
    while waiting:
        node = waiting.pop()
        yield node
        waiting += reversed(children(node))


def names_in(node: Node) -> list[Name]:
    return [part for part in walk(node) if isinstance(part, Name)]


class _Token(NamedTuple):
    kind: str
    text: str
    at: int


def _tokens(text: str) -> list[_Token]:
    if len(text) > MAX_LENGTH:
        template = _("An equation has at most %(most)s characters. Split it in two.")
        raise EquationError("too-long", MAX_LENGTH + 1, template, most=MAX_LENGTH)
    tokens = [
        _Token(found.lastgroup or "", found.group(), found.start() + 1)
        for found in _TOKEN.finditer(text.translate(_PLAIN))
    ]
    if len(tokens) > MAX_TOKENS:
        template = _("An equation has at most %(most)s names, numbers and signs. Split it in two.")
        raise EquationError("too-long", tokens[MAX_TOKENS].at, template, most=MAX_TOKENS)
    for token in tokens:
        if len(token.text) > MAX_NAME:
            template = _("A name or a number has at most %(most)s characters.")
            raise EquationError("too-long", token.at, template, most=MAX_NAME)
    return [*tokens, _Token("end", "", len(text.rstrip()) + 1)]


class _Parser:
    """Recursive descent. As in mathematics, −x^2 is −(x^2), and a^b^c is a^(b^c)."""

    def __init__(self, text: str) -> None:
        self.waiting = _tokens(text)[::-1]
        self.depth = 0

    @property
    def next(self) -> _Token:
        return self.waiting[-1]

    def take(self) -> _Token:
        return self.waiting.pop() if len(self.waiting) > 1 else self.next

    def whole(self) -> Node:
        node = self.sum()
        if self.next.kind != "end":
            raise _unexpected(self.next)
        return node

    def sum(self) -> Node:
        node = self.product()
        while self.next.text in ("+", "-"):
            sign = self.take()
            node = Operation(sign.text, node, self.product(), sign.at)
        return node

    def product(self) -> Node:
        node = self.signed()
        while self.next.text in ("*", "/"):
            sign = self.take()
            node = Operation(sign.text, node, self.signed(), sign.at)
        return node

    def signed(self) -> Node:
        """Every way down passes through here, so the depth is counted here."""
        self.depth += 1
        if self.depth > MAX_DEPTH:
            template = _("This is nested more than %(most)s deep. Give a part its own equation.")
            raise EquationError("too-deep", self.next.at, template, most=MAX_DEPTH)
        if self.next.text in ("+", "-"):
            sign = self.take()
            node = Negation(self.signed(), sign.at) if sign.text == "-" else self.signed()
        else:
            node = self.power()
        self.depth -= 1
        return node

    def power(self) -> Node:
        base = self.atom()
        if self.next.text not in ("^", "**"):
            return base
        sign = self.take()
        return Operation("^", base, self.signed(), sign.at)

    def atom(self) -> Node:
        token = self.take()
        if token.kind == "number":
            return Number(token.text, token.at)
        if token.kind == "name":
            return self.call(token) if self.next.text == "(" else Name(token.text, token.at)
        if token.text != "(":
            raise _unexpected(token)
        node = self.sum()
        self.close(token)
        return node

    def call(self, function: _Token) -> Call:
        bracket = self.take()
        arguments = [self.sum()]
        while self.next.text == ",":
            self.take()
            arguments.append(self.sum())
        self.close(bracket)
        return Call(function.text, tuple(arguments), function.at)

    def close(self, bracket: _Token) -> None:
        token = self.take()
        if token.kind == "end":
            raise EquationError("syntax", bracket.at, _("This bracket is never closed."))
        if token.text != ")":
            raise _unexpected(token)


def _unexpected(token: _Token) -> EquationError:
    if token.kind == "end":
        return EquationError("syntax", token.at, _("The equation ends too early."))
    if token.kind in ("name", "number") or token.text == "(":
        template = _("A sign such as * is missing before “%(text)s”.")
    else:
        template = _("“%(text)s” cannot stand here.")
    return EquationError("syntax", token.at, template, text=excerpt(token.text))

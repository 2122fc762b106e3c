"""An equation in its place, and the findings that point into it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from uncertainty.inputs.field_reader import Reader
from uncertainty.inputs.findings import Finding, Place, RecordError, error
from uncertainty.inputs.messages import Message, excerpt
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.modelling.expressions import (
    EquationError,
    Name,
    Node,
    is_name,
    names_in,
    parse_equation,
    parse_expression,
)
from uncertainty.modelling.operations import RESERVED, Arithmetic, Scope, compute

MAX_EQUATIONS = 50


@dataclass(frozen=True)
class Line:
    """An equation, or with an empty `output` a bare expression."""

    text: str
    output: str
    expression: Node
    place: Place

    def finding(self, fault: EquationError, place: Place | None = None) -> Finding:
        return _finding(self.text, fault, place or self.place)

    def compute(self, scope: Scope, arithmetic: Arithmetic, place: Place | None = None) -> Any:
        """Raises RecordError. `place` is that of the values, if they are not the model's own."""
        try:
            return compute(self.expression, scope, arithmetic)
        except EquationError as fault:
            raise RecordError([self.finding(fault, place)]) from None


def read_line(
    reader: Reader, text: object, place: Place, *, bare: bool = False, part: slice = slice(0, None)
) -> Line | None:
    """Only `part` of the text is read, but positions count from the start of the whole."""
    if not isinstance(text, str):
        reader.refuse(error("invalid", place, _("An equation is a text, such as “y = a * b”.")))
        return None
    padded = " " * part.start + text[part]
    try:
        if bare:
            return Line(text, "", parse_expression(padded), place)
        equation = parse_equation(padded)
    except EquationError as fault:
        reader.refuse(_finding(text, fault, place))
        return None
    reader.refuse(*bad_name(equation.output, place))
    return Line(text, equation.output, equation.expression, place)


def bad_name(name: object, place: Place) -> Iterator[Finding]:
    if not is_name(name):
        template = _("“%(name)s” cannot be a symbol. Use a letter, then letters, digits or _.")
        yield error("invalid-name", place, template, name=excerpt(name))
    elif name in RESERVED:
        template = _("“%(name)s” is the name of a function or a constant. Choose another.")
        yield error("invalid-name", place, template, name=name)


def cycle_error(line: Line, node: Name, outputs: Mapping[str, Line]) -> EquationError | None:
    """If this name in the equation leads back to its own output."""
    trails, seen = [[node.name]], {node.name}
    for trail in trails:
        if trail[-1] == line.output:
            template = _("These depend on each other in a circle: %(names)s.")
            return EquationError(
                "cycle", node.at, template, names=" → ".join([line.output, *trail])
            )
        used = names_in(outputs[trail[-1]].expression) if trail[-1] in outputs else []
        for name in dict.fromkeys(one.name for one in used if one.name not in seen):
            seen.add(name)
            trails.append([*trail, name])
    return None


def position_of(finding: Finding) -> int | None:
    """The character, from 1, that a finding on an equation points at."""
    position = finding.text.params.get("position")
    return int(position) if isinstance(position, str) else None


def _finding(text: str, fault: EquationError, place: Place) -> Finding:
    message = Message.of(
        _("“%(equation)s”, at character %(position)s: %(problem)s"),
        equation=excerpt(text, 120),
        position=fault.at,
        problem=fault.message,
    )
    return Finding(fault.code, "error", message, place)

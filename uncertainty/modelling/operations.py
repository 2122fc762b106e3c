"""The fixed set of operations, and an expression's value in three kinds of number.

Decimals give a result's value, so that a long dial reading loses no digit. GTC's numbers give its
sensitivity coefficients, and arrays its Monte Carlo trials.
"""

import math
import operator
from collections.abc import Callable, Container, Iterator
from decimal import Context, Decimal, localcontext
from functools import reduce
from typing import Any, Protocol

from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.modelling.expressions import (
    Call,
    EquationError,
    Name,
    Negation,
    Node,
    Number,
    Operation,
    names_in,
    walk,
)

MAX_EXPONENT = 100
LARGEST = 1e100
CONSTANTS = {"pi": Decimal("3.141592653589793238462643383279503")}
# With the least and the most arguments. `log` is the natural logarithm, as `ln` is.
FUNCTIONS = {
    **dict.fromkeys(("sqrt", "exp", "ln", "log", "log10", "abs"), (1, 1)),
    **dict.fromkeys(("sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh"), (1, 1)),
    "atan2": (2, 2),
    "min": (2, 20),
    "max": (2, 20),
}
# With one argument, these run over the runs of a point, or over the points of a record.
AGGREGATES = ("mean", "max", "min", "sum")
RESERVED = {*CONSTANTS, *FUNCTIONS, *AGGREGATES}

_SIGNS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
_DIGITS = Context(prec=34)


class Arithmetic(Protocol):
    def number(self, exact: Decimal) -> Any: ...
    def apply(self, operation: str, arguments: list[Any]) -> Any:
        """`operation` is a sign or a function. The module's `apply` gives a refusal its place."""


class Scope(Protocol):
    def value(self, name: str) -> Any: ...
    def aggregate(self, call: Call) -> Any: ...


def is_aggregate(node: Node) -> bool:
    return isinstance(node, Call) and node.function in AGGREGATES and len(node.arguments) == 1


def check_calls(expression: Node, *, takes_aggregates: bool = False) -> Iterator[EquationError]:
    for node in walk(expression):
        if not isinstance(node, Call) or (takes_aggregates and is_aggregate(node)):
            continue
        if node.function not in FUNCTIONS:
            template = _("There is no function “%(name)s” here. These are: %(known)s.")
            known = ", ".join(dict.fromkeys([*FUNCTIONS, *AGGREGATES * takes_aggregates]))
            yield EquationError(
                "unknown-function", node.at, template, name=node.function, known=known
            )
            continue
        least, most = FUNCTIONS[node.function]
        if not least <= len(node.arguments) <= most:
            template = _("“%(name)s” takes %(count)s argument(s).")
            count = least if least == most else f"{least}～{most}"
            yield EquationError("arguments", node.at, template, name=node.function, count=count)


def unknown_names(expression: Node, known: Container[str]) -> Iterator[Name]:
    for node in names_in(expression):
        if node.name not in known and node.name not in CONSTANTS:
            yield node


def unknown_name(node: Name) -> EquationError:
    template = _("The name “%(name)s” is not known.")
    return EquationError("unknown-name", node.at, template, name=node.name)


def compute(node: Node, scope: Scope, arithmetic: Arithmetic) -> Any:
    """Of an expression whose names and calls were checked. Raises EquationError."""
    match node:
        case Number():
            return arithmetic.number(_literal(node))
        case Name():
            constant = CONSTANTS.get(node.name)
            return arithmetic.number(constant) if constant else scope.value(node.name)
        case Negation():
            return -compute(node.operand, scope, arithmetic)
        case Operation():
            operands = [compute(node.left, scope, arithmetic)]
            operands.append(compute(node.right, scope, arithmetic))
            return apply(arithmetic, node.sign, operands, node.at)
    if is_aggregate(node):
        return scope.aggregate(node)
    arguments = [compute(argument, scope, arithmetic) for argument in node.arguments]
    return apply(arithmetic, node.function, arguments, node.at)


def apply(arithmetic: Arithmetic, operation: str, arguments: list[Any], at: int) -> Any:
    try:
        return arithmetic.apply(operation, arguments)
    except _Refused as refused:
        code, template, params = refused.args
        raise EquationError(code, at, template, name=operation, **params) from None


class _Refused(Exception):
    def __init__(self, code: str, template: str, **params: object) -> None:
        super().__init__(code, template, params)


def _literal(node: Number) -> Decimal:
    if float(node.text) > LARGEST:
        raise EquationError("overflow", node.at, _("This number is too large."))
    return Decimal(node.text) if float(node.text) else Decimal(0)


class Decimals:
    def number(self, exact: Decimal) -> Decimal:
        return exact

    def apply(self, operation: str, arguments: list[Decimal]) -> Decimal:
        if operation == "/" and not arguments[1]:
            raise _Refused("division-by-zero", _("This divides by zero."))
        if operation == "^" and abs(arguments[1]) > MAX_EXPONENT:
            template = _("An exponent is at most %(most)s in size.")
            raise _Refused("overflow", template, most=MAX_EXPONENT)
        try:
            with localcontext(_DIGITS):
                value = self._apply(operation, arguments)
        except OverflowError:
            value = Decimal("Infinity")
        except (ArithmeticError, ValueError):
            shown = ", ".join(f"{float(argument):.6g}" for argument in arguments)
            raise _Refused(
                "domain", _("“%(name)s” is not defined for %(values)s."), values=shown
            ) from None
        if abs(value) > LARGEST:
            raise _Refused("overflow", _("The result of “%(name)s” is too large."))
        # Past this, a float would be zero where a decimal is not.
        return value if abs(value) > 1 / LARGEST else Decimal(0)

    def _apply(self, operation: str, arguments: list[Decimal]) -> Decimal:
        first = arguments[0]
        if operation in _SIGNS:
            return _SIGNS[operation](*arguments)
        if operation in _PLAIN:
            return _PLAIN[operation](arguments)
        if operation == "sqrt":
            return first.sqrt()
        if operation == "^" and first and arguments[1] == int(arguments[1]):
            return first ** int(arguments[1])
        name = {"^": "pow", "ln": "log"}.get(operation, operation)
        return Decimal(repr(getattr(math, name)(*map(float, arguments))))


class Sensitivities:
    """GTC's numbers, or floats where nothing is uncertain. It follows a pass in decimals.

    Of equal values, `max` and `min` both take the first. With `parts_ties`, `min` takes the last.
    """

    def __init__(self, *, parts_ties: bool = False) -> None:
        self.parts_ties = parts_ties

    def number(self, exact: Decimal) -> float:
        return float(exact)

    def apply(self, operation: str, arguments: list[Any]) -> Any:
        try:
            return self._apply(operation, arguments)
        except (ArithmeticError, ValueError):
            template = _("“%(name)s” has no finite slope here, so no budget can be made.")
            raise _Refused("no-derivative", template) from None

    def _apply(self, operation: str, arguments: list[Any]) -> Any:
        if operation in _SIGNS:
            return _SIGNS[operation](*arguments)
        import GTC

        first = arguments[0]
        if operation == "max":
            return max(arguments, key=GTC.value)
        if operation == "min":
            return min(arguments[::-1] if self.parts_ties else arguments, key=GTC.value)
        if operation == "abs":  # at zero too, so that the input's uncertainty is not lost
            return -first if GTC.value(first) < 0 else first
        if operation in _PLAIN:
            return _PLAIN[operation](arguments)
        result = _power(*arguments) if operation == "^" else None
        if result is None:
            result = getattr(GTC, {"^": "pow", "ln": "log"}.get(operation, operation))(*arguments)
        if not isinstance(GTC.value(result), float):
            raise ValueError("a complex number")
        return result


def _power(base: Any, exponent: Any) -> Any:
    """A whole power by multiplying: GTC's own takes the logarithm of a base that may be zero."""
    if not (isinstance(exponent, float) and exponent.is_integer()):
        return None
    product = math.prod([base] * abs(int(exponent)), start=1.0)
    return product if exponent >= 0 else 1 / product


class Arrays:
    """Trials, or floats where nothing is uncertain."""

    def number(self, exact: Decimal) -> float:
        return float(exact)

    def apply(self, operation: str, arguments: list[Any]) -> Any:
        import numpy as np

        name = _ARRAY_NAMES.get(operation, operation)
        try:
            with np.errstate(all="raise", under="ignore"):
                if operation in _SIGNS:
                    return _SIGNS[operation](*arguments)
                if operation in ("min", "max"):
                    return reduce(getattr(np, name), arguments)
                if operation in _PLAIN:
                    return _PLAIN[operation](arguments)
                return getattr(np, name)(*arguments)
        except ArithmeticError:
            template = _("In some Monte Carlo trials, “%(name)s” is not defined.")
            raise _Refused("domain", template) from None


_PLAIN: dict[str, Callable[[list[Any]], Any]] = {
    "abs": lambda values: abs(values[0]),
    "min": min,
    "max": max,
    "sum": sum,
    "mean": lambda values: sum(values) / len(values),
}
_ARRAY_NAMES = {
    **{"^": "power", "ln": "log", "min": "minimum", "max": "maximum"},
    **{name: f"arc{name[1:]}" for name in ("asin", "acos", "atan", "atan2")},
}
DECIMALS, SENSITIVITIES, ARRAYS = Decimals(), Sensitivities(), Arrays()

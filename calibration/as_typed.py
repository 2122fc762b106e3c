"""Keeping values as they were typed."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from lab.ground.text import clean_text
from uncertainty.inputs.fields import Field
from uncertainty.inputs.messages import InvalidValue
from uncertainty.inputs.numbers import NotANumber

MAX_LENGTH = 1000


def typed_values(
    path: str, fields: Iterable[Field], values: Mapping[str, Any], *, strict: bool = False
) -> dict[str, Any]:
    """The values to store: text for numbers, booleans for flags, and no key for a blank.

    A nameplate's marking is stored as its figure, so that R100 and 100 are one ratio.
    Text that is no number is kept for the calculation to mark, unless `strict`. Problems are
    raised together, keyed by `path` and the field's name.
    """
    declared = {field.name: field for field in fields}
    stored, problems = {}, {}
    for name, value in values.items():
        if name not in declared and is_unset(value):
            continue
        try:
            if name not in declared:
                raise ValidationError(_("There is no such field."))
            typed = typed_value(declared[name], value, strict=strict)
        except ValidationError as invalid:
            problems[f"{path}.{name}"] = invalid.messages
        else:
            if typed is not None:
                stored[name] = typed
    if problems:
        raise ValidationError(problems)
    return stored


def is_unset(value: Any) -> bool:
    """A generated client sends these for the keys of other methods. Dropping one loses nothing."""
    return value is None or value == [] or value == {}


def typed_value(field: Field, value: Any, *, strict: bool = False) -> str | bool | None:
    if value is None or value == "":
        return None
    if field.kind == "flag":
        if not isinstance(value, bool):
            raise ValidationError(_("Give true or false."))
        return value
    is_list = field.kind == "numbers" and isinstance(value, list)
    text = " ".join(map(_text, value)) if is_list else field.unmarked(_text(value))
    if len(text) > MAX_LENGTH:
        raise ValidationError(_("The text is longer than %(limit)s.") % {"limit": MAX_LENGTH})
    if field.kind == "choice" and text and text not in dict(field.choices):
        choices = ", ".join(dict(field.choices))
        raise ValidationError(_("Choose one of: %(choices)s.") % {"choices": choices})
    if strict and text:
        _check_bounds(field, text)
    return text or None


def _text(value: Any) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | float | Decimal):
        raise ValidationError(_("Give a number or text."))
    return clean_text(str(value))


def _check_bounds(field: Field, text: str) -> None:
    try:
        field.parse(text)
    except InvalidValue as problem:
        raise ValidationError(problem.message.render(_)) from None


@contextmanager
def numbers_in(field: str = "") -> Iterator[None]:
    """Text that is no number becomes a `ValidationError`, of this field if one is named."""
    try:
        yield
    except NotANumber as problem:
        message = problem.message.render(_)
        raise ValidationError({field: message} if field else message) from None

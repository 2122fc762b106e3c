"""One line of the self-test."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Comparison:
    source: str
    item: str
    expected: str
    obtained: str
    passed: bool
    was_run: bool = True  # False where an optional package is not installed

    @classmethod
    def exact(cls, source: str, item: str, expected: object, obtained: object) -> "Comparison":
        return cls(source, item, str(expected), str(obtained), expected == obtained)

    @classmethod
    def near(
        cls, source: str, item: str, expected: float | None, obtained: float | None, within: float
    ) -> "Comparison":
        if expected is None or obtained is None:
            return cls.exact(source, item, expected, obtained)
        passed = abs(obtained - expected) <= within
        return cls(source, item, f"{expected:.9g}", f"{obtained:.9g}", passed)

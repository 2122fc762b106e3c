"""Worked examples and published values that ship with the package, and the self-test on them."""

from uncertainty.published.records import example, example_names, expected
from uncertainty.published.selftest import Comparison, comparisons

__all__ = ["Comparison", "comparisons", "example", "example_names", "expected"]

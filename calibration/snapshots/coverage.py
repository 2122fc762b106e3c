"""The coverage probability that is stated with a result's U."""

import math

from uncertainty.declaring.results import Result
from uncertainty.evaluating.safeguards import coverage_text, printed_coverage
from uncertainty.gum.propagation import coverage_probability

ABOUT_95 = "95"
AMPLE_DEGREES_OF_FREEDOM = 10


def is_by_student(result: Result) -> bool:
    """Where k was chosen, and the custom that k = 2 gives about 95 % does not hold."""
    if result.coverage_factor is None or result.coverage_probability:
        return False
    freedom = result.degrees_of_freedom or math.inf
    return result.coverage_factor != 2 or freedom < AMPLE_DEGREES_OF_FREEDOM


def stated_coverage(result: Result) -> str:
    """In %, and empty for a result without U."""
    if result.coverage_factor is None:
        return ""
    if not is_by_student(result):
        return result.reported.coverage_probability or ABOUT_95
    freedom = result.degrees_of_freedom or math.inf
    covered = printed_coverage(result) or coverage_probability(result.coverage_factor, freedom)
    return coverage_text(covered)

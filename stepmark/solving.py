"""`solve`, from Python."""

from dataclasses import dataclass
from typing import Any

from question_bank.solving import work_out
from question_bank.wording import plain


@dataclass(frozen=True)
class Solution:
    """The fields of `stepmark solve --json`, and the worked solution as text."""

    method: str
    given: dict[str, Any]
    values: dict[str, Any]
    working: str
    result: Any = None


def solve(method: str, /, **given: Any) -> Solution:
    """Work a problem by any method of `stepmark solve --help`.

    The givens are those of the command, and `decimals` is the places wanted in the result.

    >>> solve("newton", f="x^3 - 2x - 5", x0=2, steps=1).values
    {'x1': 2.1}
    >>> solve("gauss", equations="2p + q = 4; p - q = -1").result
    [1.0, 2.0]
    """
    worked = work_out(method, given)
    working = plain.blocks(worked.solution)
    return Solution(worked.method, worked.given, worked.values, working, worked.result)

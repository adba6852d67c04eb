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


def solve(method: str, /, **given: Any) -> Solution:
    """Work a problem by any method of `stepmark solve --help`.

    >>> solve("newton", f="x^3 - 2x - 5", x0=2, steps=1).values
    {'x1': 2.1}
    """
    worked = work_out(method, given)
    return Solution(worked.method, worked.given, worked.values, plain.blocks(worked.solution))

"""Works a problem that a user brings."""

from dataclasses import dataclass
from typing import Any

from question_bank.authoring.bank import find_method
from question_bank.authoring.by_hand import MOST_PLACES, solution_by_hand
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import Givens
from question_bank.authoring.page import Page
from question_bank.authoring.values import as_json
from question_bank.records.content import Blocks
from question_bank.records.errors import StepmarkError

USUAL_DECIMALS = 6
MOST_DECIMALS = MOST_PLACES


@dataclass(frozen=True)
class Worked:
    method: str
    title: str
    given: dict[str, Any]
    values: dict[str, Any]  # at full precision
    result: Any  # the final answer, which is among the values
    solution: Blocks


def work_out(
    name: str, raw: Givens, decimals: int = USUAL_DECIMALS, *, figures: bool = False
) -> Worked:
    """The solution is worked as by hand, for `decimals` places, unless the method is exact."""
    if not 1 <= decimals <= MOST_DECIMALS:
        raise StepmarkError(f"The working can show from 1 to {MOST_DECIMALS} decimal places.")
    method = find_method(name)
    given = method.read({**method.usual, **raw})
    precise = Hand()
    record = method.run(precise, given)
    if method.exact:
        page = Page(None, decimals, figures=figures)
        method.explain(page, record, given)
        solution = tuple(page.blocks)
    else:
        last = dict(list(precise.values.items())[-1:])
        solution = solution_by_hand(
            method, given, record, last, decimals, decimals, figures=figures
        )
    values = {key: as_json(value) for key, value in precise.values.items()}
    result = as_json(method.result(precise.values))
    return Worked(method.name, method.title, method.stored(raw), values, result, solution)

"""Works a problem that a user brings."""

from dataclasses import dataclass
from typing import Any

from question_bank.bank import find_method
from question_bank.content import Blocks
from question_bank.errors import MethodError, StepmarkError
from question_bank.working.hand import Hand, rounding
from question_bank.working.method import Givens
from question_bank.working.page import Page
from question_bank.working.values import as_json

USUAL_DECIMALS = 6
MOST_DECIMALS = 10


@dataclass(frozen=True)
class Worked:
    method: str
    title: str
    given: dict[str, Any]
    values: dict[str, Any]  # at full precision
    solution: Blocks


def work_out(
    name: str, raw: Givens, decimals: int = USUAL_DECIMALS, *, figures: bool = False
) -> Worked:
    """The solution is worked with `decimals` places, as by hand, unless the method is exact."""
    if not 1 <= decimals <= MOST_DECIMALS:
        raise StepmarkError(f"The working can show from 1 to {MOST_DECIMALS} decimal places.")
    method = find_method(name)
    given = method.read(raw)
    precise = Hand()
    record = method.run(precise, given)
    page = Page(None, decimals, figures=figures)
    if not method.exact:
        try:
            record = method.run(Hand(rounding(decimals), rounding(decimals)), given)
            page.places = decimals
        except MethodError:
            page.places = MOST_DECIMALS
            page.say(f"Working to ${decimals}$ decimal places breaks down here, so more are kept.")
    method.explain(page, record, given)
    values = {key: as_json(value) for key, value in precise.values.items()}
    return Worked(method.name, method.title, method.stored(raw), values, tuple(page.blocks))

"""Works a problem that a user brings."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from question_bank.arithmetic import to_places
from question_bank.bank import find_method
from question_bank.content import Blocks
from question_bank.errors import MethodError, StepmarkError
from question_bank.working.hand import Hand, rounding
from question_bank.working.method import AnyMethod, Givens
from question_bank.working.page import Page
from question_bank.working.values import as_json, entries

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
    """The solution is worked as by hand, for `decimals` places, unless the method is exact."""
    if not 1 <= decimals <= MOST_DECIMALS:
        raise StepmarkError(f"The working can show from 1 to {MOST_DECIMALS} decimal places.")
    method = find_method(name)
    given = method.read(raw)
    precise = Hand()
    record = method.run(precise, given)
    page = Page(None, decimals, figures=figures)
    if not method.exact:
        page.places, record = _by_hand(method, given, decimals, precise) or (MOST_DECIMALS, record)
        if page.places > decimals:
            page.say(
                f"The working keeps ${page.places}$ decimal places, so that the result is right "
                f"to ${decimals}$."
            )
    method.explain(page, record, given)
    values = {key: as_json(value) for key, value in precise.values.items()}
    return Worked(method.name, method.title, method.stored(raw), values, tuple(page.blocks))


def _by_hand(
    method: AnyMethod, given: Givens, decimals: int, precise: Hand
) -> tuple[int, Any] | None:
    """The fewest places that leave the result's last digit right, and the working to those."""

    def result(hand: Hand) -> list[float]:
        last = entries(list(hand.values.values())[-1:])
        return [to_places(float(entry), decimals) for entry in last]

    for places in range(decimals, MOST_DECIMALS + 1):
        hand = Hand(rounding(places), rounding(places))
        with suppress(MethodError):
            record = method.run(hand, given)
            if result(hand) == result(precise):
                return places, record
    return None

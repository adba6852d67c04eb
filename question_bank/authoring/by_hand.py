"""A solution worked as by hand, to enough places that it ends on the right figures."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

from question_bank.authoring.hand import Hand, rounding
from question_bank.authoring.method import AnyMethod, Givens
from question_bank.authoring.page import Page
from question_bank.authoring.values import Value, entries, look_up
from question_bank.maths import numbers
from question_bank.records.content import Blocks, Paragraph
from question_bank.records.errors import MethodError

MOST_PLACES = 10


def solution_by_hand(
    method: AnyMethod,
    given: Givens,
    unrounded: Any,
    asked: Mapping[str, Value],
    decimals: int,
    least: int,
    *,
    figures: bool = False,
) -> Blocks:
    """Keeps the fewest places, from `least` up, that leave every result right to `decimals`.

    `unrounded` is the record of a hand that kept every digit, and `asked` has its values by name.
    The results are those, and every figure that the page gives as an answer. They are compared as
    printed, since a figure that is rounded twice may gain a unit.
    """

    def page_of(record: Any, places: int, figures: bool) -> Page:
        page = Page(places, decimals, figures=figures)
        method.explain(page, record, given)
        return page

    def shown(values: Iterable[Value], places: int | None) -> list[str]:
        written = map(rounding(places), entries(list(values)))
        return [numbers.fixed(figure, decimals) for figure in written]

    most = max(least, MOST_PLACES)
    right, answers = shown(asked.values(), None), page_of(unrounded, most, False).answers
    for places in range(least, most + 1):
        hand = Hand(rounding(places), rounding(places))
        with suppress(MethodError):  # a divisor, say, may round to zero
            record = method.run(hand, given)
            if shown((look_up(hand.values, name) for name in asked), places) != right:
                continue
            page = page_of(record, places, figures)
            if page.answers == answers:
                note = _note(f"${places}$ decimal places", decimals) if places > least else ()
                return (*note, *page.blocks)
    kept = f"every digit, though it shows ${most}$ decimal places"
    return (*_note(kept, decimals), *page_of(unrounded, most, figures).blocks)


def _note(kept: str, decimals: int) -> Blocks:
    return (Paragraph(f"The working keeps {kept}, so that the result is right to ${decimals}$."),)

"""Works a problem that a user brings."""

from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from question_bank.authoring.bank import find_method
from question_bank.authoring.by_hand import MOST_PLACES, solution_by_hand
from question_bank.authoring.givens import Given
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import AnyMethod, Givens
from question_bank.authoring.page import Page
from question_bank.authoring.template import as_blocks
from question_bank.authoring.values import as_json
from question_bank.records.content import Blocks
from question_bank.records.errors import StepmarkError, Unreadable
from question_bank.solving.understanding import understand

USUAL_DECIMALS = 6
MOST_DECIMALS = MOST_PLACES


@dataclass(frozen=True)
class Worked:
    method: str
    title: str
    given: dict[str, Any]  # as the method takes them, with whatever was chosen
    values: dict[str, Any]  # at full precision
    result: Any  # the final answer, which is among the values
    solution: Blocks


def work_out(
    name: str, raw: Givens, decimals: int | None = None, *, figures: bool = False
) -> Worked:
    """The solution is worked as by hand, for `decimals` places, unless the method is exact."""
    if decimals is not None and not 1 <= decimals <= MOST_DECIMALS:
        raise StepmarkError(f"The working can show from 1 to {MOST_DECIMALS} decimal places.")
    method = find_method(name)
    if points := _several_points(method, raw):
        each = [work_out(name, {**raw, "at": at}, decimals, figures=figures) for at in points]
        return replace(each[-1], solution=tuple(block for w in each for block in w.solution))
    request = understand(method, raw, decimals or USUAL_DECIMALS, fewer_will_do=decimals is None)
    given, decimals = method.read(request.given), request.decimals
    precise = Hand()
    record = method.run(precise, given)
    if method.exact:
        page = Page(None, decimals, figures=figures)
        method.explain(page, record, given)
        working = tuple(page.blocks)
    else:
        names = [*request.quoted, method.last_name(precise.values), list(precise.values)[-1]]
        right = {name: precise.values[name] for name in names}
        working = solution_by_hand(
            method, given, record, right, decimals, decimals, figures=figures
        )
    conventions = {n for n, usual in method.usual.items() if isinstance(usual, str)} - raw.keys()
    return Worked(
        method.name,
        method.title,
        method.stored({n: each for n, each in request.given.items() if n not in conventions}),
        {key: as_json(value) for key, value in precise.values.items()},
        as_json(method.result(precise.values)),
        (*as_blocks(request.opening), *working, *as_blocks(request.closing)),
    )


def _several_points(method: AnyMethod, raw: Givens) -> list[Fraction]:
    """Those of "find f(22) and f(42)", for a method that works at one point."""
    if "at" in raw and "at" in method.givens:
        try:
            method.givens["at"].read(raw["at"])
        except Unreadable:
            with suppress(Unreadable):
                return list(Given.from_annotation("at", list[Fraction]).read(raw["at"]))
    return []

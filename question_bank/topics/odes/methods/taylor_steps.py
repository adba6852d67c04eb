"""Taylor's method of order n, which starts a fresh series at every step."""

from collections.abc import Sequence
from functools import lru_cache, reduce
from math import factorial
from typing import NamedTuple

from question_bank.authoring.hand import Hand
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths import formulas
from question_bank.maths.calculus import ZERO
from question_bank.maths.evaluate import CALCULATOR, UNDEFINED, Compiled, compile_expression
from question_bank.maths.expression import Binary, Expression, Number, Symbol
from question_bank.maths.function import Function
from question_bank.maths.printing import as_math
from question_bank.records.errors import MethodError
from question_bank.topics.odes.methods import stepping
from question_bank.topics.odes.methods.solution_derivatives import (
    LONGEST_PRINTED,
    YS,
    derivative_name,
    formula_terms,
    keeps_chain_rule,
)

NO_FACTORIALS = Mistake(
    "factorials left out",
    "You left out the factorials. The n-th derivative is divided by n! in the series.",
)
OLD_DERIVATIVES = Mistake(
    "the first step's derivatives used again",
    "You used the derivatives at x₀ again. Work them afresh at the start of every step.",
)


class Step(NamedTuple):
    x: float
    derivatives: list[float]  # from y itself
    next_x: float
    ends: list[float]  # y, and y′ too if the equation is of the second order


def march(
    hand: Hand, f: Function, x: float, known: list[float], h: float, steps: int, order: int
) -> list[Step]:
    """`known` is y₀, and then y′₀ if the equation is of the second order."""
    stepping.check_step_size(h)
    taken: list[Step] = []
    for n in range(1, steps + 1):
        stale = taken and hand.makes(OLD_DERIVATIVES)
        derivatives = list(known)
        for place in range(order):
            value = (
                taken[0].derivatives[len(derivatives)]
                if stale
                else _derivative(hand, f, place, x, derivatives)
            )
            derivatives.append(hand.keep(f"derivatives{n}", value, place))
        next_x = stepping.along(x, h, 1)
        sums = (_series(hand, derivatives[i : i + order + 1], h) for i in range(len(known)))
        known = [
            hand.keep(f"{name}{n}", stepping.bounded(total, next_x))
            for name, total in zip(YS, sums, strict=False)
        ]
        taken.append(Step(x, derivatives, next_x, known))
        x = next_x
    return taken


def _derivative(hand: Hand, f: Function, times: int, x: float, lower: list[float]) -> float:
    """f differentiated so many times along the solution."""
    piecemeal = hand.prefers("each product written down")
    formula = _compiled(f.expression, times, keeps_chain_rule(hand, f), len(lower), piecemeal)
    try:
        return hand.write(stepping.bounded(formula((x, *lower, hand.write)), x))
    except UNDEFINED:
        raise MethodError(
            f"Derivative number {len(lower)} of y has no value at x = {x:g}, where {f.text} is "
            "outside its domain, too large or not smooth."
        ) from None


@lru_cache(maxsize=1024)
def _compiled(f: Expression, times: int, chain_rule: bool, known: int, piecemeal: bool) -> Compiled:
    terms = formula_terms(f, times, chain_rule) or [ZERO]
    total = reduce(lambda left, right: Binary("+", left, right), terms)
    return compile_expression(total, ("x", *YS[:known]), CALCULATOR, piecemeal=piecemeal)


def _series(hand: Hand, derivatives: Sequence[float], h: float) -> float:
    total = derivatives[0]
    for n, derivative in enumerate(derivatives[1:], 1):
        share = h**n / (1 if n > 1 and hand.makes(NO_FACTORIALS) else factorial(n))
        if hand.prefers("each power divided first"):
            share = hand.write(share)
        total += hand.write(share * derivative)
    return total


def explain(page: Page, steps: list[Step], f: Function, h: float, order: int) -> None:
    known = len(steps[0].ends)
    names = {variable: derivative_name(n) for n, variable in enumerate(YS)}
    terms = {known + times: formula_terms(f.expression, times, True) for times in range(order)}
    printed = {n: each for n, each in terms.items() if len(each) <= LONGEST_PRINTED}
    page.say("Differentiate the equation, remembering that $y$ depends on $x$:")
    page.math(*(line for n in printed for line in _sum(derivative_name(n), printed[n], names)))
    if len(printed) < order:
        page.say("The other formulas are too long to print.")
    page.say(f"With $h = {page.show(h)}$ and every derivative taken at $x_n$, a step is")
    series = (f"{_share('h', n)} {derivative_name(n)}" for n in range(1, order + 1))
    page.math(*formulas.sum_lines("y_{n+1}", ["y_n", *series]))
    if known > 1:
        page.say("The slope $y'$ is carried on by its own series, of the same order.")
    for n, (x, derivatives, next_x, ends) in enumerate(steps[: stepping.STEPS_IN_FULL], 1):
        page.say(f"From $x = {page.show(x)}$ to $x = {page.show(next_x)}$:")
        figures = dict(zip(("x", *YS), map(page.show, (x, *derivatives)), strict=False))
        lines = []
        for k in terms:
            is_worked = k in printed and not (len(printed[k]) == 1 and _is_bare(printed[k][0]))
            filled = _sum(derivative_name(k), printed[k], figures) if is_worked else []
            lines += _ending(filled or [f"{derivative_name(k)} &"], page.cell(derivatives[k]))
        for i, end in enumerate(ends):
            start, *rest = derivatives[i : i + order + 1]
            rises = (f"{_share(page.factor(h), k)}({page.show(d)})" for k, d in enumerate(rest, 1))
            total = formulas.sum_lines(f"{derivative_name(i)}_{n}", [page.show(start), *rises])
            lines += [*total, f"&= {page.cell(end)}"]
        page.math(*lines)
    if len(steps) > stepping.STEPS_WITHOUT_TABLE:
        page.table(
            ["x_n", *(f"{derivative_name(i)}_n" for i in range(known))],
            ([page.show(step.next_x), *map(page.cell, step.ends)] for step in steps),
        )
    stepping.conclude_with(page, steps[-1].next_x, steps[-1].ends[0])


def _sum(name: str, terms: Sequence[Expression], shown: dict[str, str]) -> list[str]:
    filled = (as_math(term, shown) for term in terms)
    return formulas.sum_lines(name, ("0" if term == "-0" else term for term in filled))


def _is_bare(term: Expression) -> bool:
    """Whether it is one figure, which needs no working."""
    return isinstance(term, Number | Symbol)


def _ending(lines: list[str], value: str) -> list[str]:
    return [*lines[:-1], f"{lines[-1]} = {value}"]


def _share(h: str, n: int) -> str:
    return h if n == 1 else f"\\frac{{{formulas.power(h, n)}}}{{{factorial(n)}}}"

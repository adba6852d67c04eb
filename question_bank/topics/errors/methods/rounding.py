"""Rounding, and the measures of error."""

from fractions import Fraction
from typing import Annotated, NamedTuple

from question_bank.authoring.givens import Between
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths import numbers
from question_bank.maths.arithmetic import Rule, exponent, to_places
from question_bank.maths.formulas import factor
from question_bank.maths.magnitudes import readable
from question_bank.records.errors import MethodError

Decimals = Annotated[int, Between(0, 12)]
Figures = Annotated[int, Between(1, 12)]

CHOPPED = Mistake(
    "chopped for rounded",
    "You cut the extra digits off. Raise the last digit kept when they come to more than half.",
)
TIE_UP = Mistake(
    "a tie rounded up",
    "When exactly half a unit is dropped, make the last digit even. Do not always raise it.",
)
ROUNDED_TWICE = Mistake(
    "rounded in two stages",
    "You rounded one digit at a time. Round once, looking at all the dropped digits together.",
)
PLACES_FOR_FIGURES = Mistake(
    "decimal places for significant figures",
    "You counted decimal places. Significant figures start at the first digit that is not zero.",
)
OVER_APPROXIMATION = Mistake(
    "divided by the approximation",
    "You divided by the approximate value. Divide the absolute error by the true value.",
)
SIGN_KEPT = Mistake(
    "the error's sign kept", "The size of the error is asked for, so leave out the minus sign."
)
NOT_PER_CENT = Mistake(
    "not multiplied by 100", "This is the relative error. Multiply it by 100 for the percentage."
)


class Rounded(NamedTuple):
    value: Fraction
    places: int  # negative for tens, hundreds and so on
    result: Fraction


@method("round", "Rounding, with a tie going to the even digit", exact=True)
def round_one(
    hand: Hand,
    value: Fraction,
    decimals: Decimals | None = None,
    significant: Figures | None = None,
) -> list[Rounded]:
    rounded = _rounded(hand, value, decimals, significant)
    hand.keep("result", rounded.result)
    return [rounded]


@method("round-each", "Rounding each number of a list", exact=True)
def round_each(
    hand: Hand,
    values: list[Fraction],
    decimals: Decimals | None = None,
    significant: Figures | None = None,
) -> list[Rounded]:
    rounded = [_rounded(hand, value, decimals, significant) for value in values]
    hand.keep("result", [each.result for each in rounded])
    return rounded


def _rounded(hand: Hand, value: Fraction, decimals: int | None, significant: int | None) -> Rounded:
    if significant is None and decimals is not None:
        places = decimals
    elif significant is None or decimals is not None:
        raise MethodError("Give either decimals or significant, and not both.")
    elif hand.makes(PLACES_FOR_FIGURES):
        places = significant
    else:
        places = significant - 1 - (exponent(value) if value else 0)
    rule: Rule = "chop" if hand.makes(CHOPPED) else "up" if hand.makes(TIE_UP) else "even"
    staged = to_places(value, places + 1) if hand.makes(ROUNDED_TWICE) else value
    return Rounded(value, places, to_places(staged, places, rule))


@round_one.explained
@round_each.explained
def explain_rounding(page: Page, rounded: list[Rounded], significant: int | None) -> None:
    if significant:
        page.say("Significant figures are counted from the first digit that is not zero.")
    page.say(
        "Compare the part dropped with half a unit in the last place kept. If it is less, leave "
        "the last digit. If it is more, raise it. If it is exactly half, make it even."
    )
    rows = []
    for value, places, result in rounded:
        dropped = abs(value - to_places(value, places, "chop"))
        excess = dropped - Fraction(10) ** -places / 2
        size = "more than" if excess > 0 else "less than" if excess else "exactly"
        shown = numbers.fixed(result, max(places, 0))
        if significant:
            shown = numbers.significant(result, significant)
        rows.append([numbers.typed(value), numbers.typed(dropped), f"\\text{{{size} half}}", shown])
    page.table(["\\text{number}", "\\text{dropped}", "\\text{which is}", "\\text{rounded}"], rows)
    if len(rows) == 1:
        page.conclude(f"So ${rows[0][0]}$ rounds to ${rows[0][-1]}$.")


class Errors(NamedTuple):
    written: Fraction  # the true value, as it was used
    absolute: Fraction
    relative: Fraction
    percent: Fraction


@method("error", "Absolute, relative and percentage error", exact=True)
def error(hand: Hand, true: Fraction, approx: Fraction) -> Errors:
    if not true:
        raise MethodError("The true value is zero, so there is no relative error.")
    written = hand.write(true)
    gap = written - hand.write(approx)
    absolute = hand.keep("absolute", gap if gap < 0 and hand.makes(SIGN_KEPT) else abs(gap))
    size = abs(approx if hand.makes(OVER_APPROXIMATION) else written)
    relative = hand.keep("relative", absolute / size)
    percent = hand.keep("percent", relative * (1 if hand.makes(NOT_PER_CENT) else 100))
    return Errors(written, absolute, relative, percent)


@error.explained
def explain_error(page: Page, errors: Errors, approx: Fraction) -> None:
    show = readable if page.places is None else page.show
    true, absolute, relative, percent = map(show, errors)
    page.say(f"The true value is $X = {true}$ and the approximation is $X_1 = {show(approx)}$.")
    page.math(
        f"E_A &= |X - X_1| = \\left|{true} - {factor(show(approx))}\\right| = {absolute}",
        f"E_R &= \\frac{{E_A}}{{|X|}} = \\frac{{{absolute}}}{{{true.lstrip('-')}}} = {relative}",
        f"E_P &= 100 E_R = {percent}",
    )
    if page.places is not None:
        absolute, relative, percent = map(page.answer, errors[1:])
    page.conclude(
        f"The absolute error is ${absolute}$, the relative error is ${relative}$, and the "
        f"percentage error is ${percent}\\%$."
    )


round_one.asked("plain", "value=2.345 decimals=2")
round_each.asked("plain", "values=2.345,81.255 significant=3")
error.asked("plain", "true=1/3 approx=0.333", result="absolute")

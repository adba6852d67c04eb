"""The closed rules, from the trapezoidal to Weddle's: one driver, with the weights as data."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Annotated, NamedTuple

from question_bank.authoring.givens import Between
from question_bank.authoring.hand import Hand
from question_bank.authoring.mistakes import Mistake
from question_bank.maths.arithmetic import Real
from question_bank.maths.function import Function
from question_bank.records.errors import MethodError
from question_bank.topics.differences.methods.table import equal_step

Strips = Annotated[int, Between(1, 60)]

WEIGHTS_SWAPPED = Mistake(
    "Simpson's weights swapped",
    "You swapped the weights. They run 1, 4, 2, …, 4, 1 in the one-third rule, and "
    "1, 3, 3, 2, …, 3, 3, 1 in the three-eighths rule.",
)
POINTS_FOR_STRIPS = Mistake(
    "n points for n strips",
    "You confused points with strips. With n strips there are n + 1 ordinates, and h = (b − a)/n.",
)
WIDTH_LEFT_OUT = Mistake(
    "the strip width left out", "You did not multiply the weighted sum by h, the width of a strip."
)
ENDS_DOUBLED = Mistake(
    "end ordinates doubled", "You doubled the first and last ordinates. Each is counted once."
)
USED_TRAPEZOID = Mistake(
    "the trapezoidal rule for Simpson's",
    "This is the trapezoidal rule's value. Use the weights of the rule that the question names.",
)
USED_ONE_THIRD = Mistake(
    "the one-third rule for another",
    "This is the value by Simpson's one-third rule. Use the rule that the question names.",
)
RULE_MISTAKES = (WEIGHTS_SWAPPED, POINTS_FOR_STRIPS, WIDTH_LEFT_OUT, ENDS_DOUBLED, USED_TRAPEZOID)


class Group(NamedTuple):
    """The inner ordinates that share a weight, by their places in a panel."""

    name: str
    weight: int
    places: tuple[int, ...]


class Rule(NamedTuple):
    title: str
    panel: int  # the strips under one polynomial
    factor: Fraction  # of h
    groups: tuple[Group, ...]
    formula: str
    needs: str = ""
    ends: int = 1  # the weight of the first and last ordinates


TRAPEZOID = Rule(
    "The trapezoidal rule",
    1,
    Fraction(1, 2),
    (Group("inner", 2, (0,)),),
    "\\frac{h}{2}[(y_0 + y_n) + 2(y_1 + y_2 + \\cdots + y_{n-1})]",
)
ONE_THIRD = Rule(
    "Simpson's one-third rule",
    2,
    Fraction(1, 3),
    (Group("odd", 4, (1,)), Group("even", 2, (0,))),
    "\\frac{h}{3}[(y_0 + y_n) + 4(y_1 + y_3 + \\cdots) + 2(y_2 + y_4 + \\cdots)]",
    "an even number of strips",
)
THREE_EIGHTHS = Rule(
    "Simpson's three-eighths rule",
    3,
    Fraction(3, 8),
    (Group("within", 3, (1, 2)), Group("joins", 2, (0,))),
    "\\frac{3h}{8}[(y_0 + y_n) + 3(y_1 + y_2 + y_4 + y_5 + \\cdots) + 2(y_3 + \\cdots + y_{n-3})]",
    "a number of strips that is a multiple of 3",
)
BOOLE = Rule(
    "Boole's rule",
    4,
    Fraction(2, 45),
    (Group("odd", 32, (1, 3)), Group("middles", 12, (2,)), Group("joins", 14, (0,))),
    "\\frac{2h}{45}[7y_0 + 32y_1 + 12y_2 + 32y_3 + 7y_4]",
    "a number of strips that is a multiple of 4",
    ends=7,
)
WEDDLE = Rule(
    "Weddle's rule",
    6,
    Fraction(3, 10),
    (
        Group("fives", 5, (1, 5)),
        Group("ones", 1, (2, 4)),
        Group("middles", 6, (3,)),
        Group("joins", 2, (0,)),
    ),
    "\\frac{3h}{10}[y_0 + 5y_1 + y_2 + 6y_3 + y_4 + 5y_5 + y_6]",
    "a number of strips that is a multiple of 6",
)


class Ordinates(NamedTuple):
    h: float
    x: list[float]
    y: list[float]
    f: Function | None = None


class Weighed(NamedTuple):
    rule: Rule
    ordinates: Ordinates
    sums: list[float]  # one for each of the rule's groups
    value: float


def ordinates_given(
    hand: Hand,
    name: str,
    rule: Rule,
    f: Function | None,
    a: float | None,
    b: float | None,
    n: int | None,
    x: list[float] | None,
    y: list[float] | None,
) -> Ordinates:
    if f is not None and a is not None and b is not None and n and not (x or y):
        return sampled(hand, rule, f, a, b, n)
    if x and y and (f, a, b, n) == (None,) * 4:
        return tabled(hand, rule, x, y)
    raise MethodError(f"{name} needs either f, a, b and n, or else a table as x and y.")


def check_limits(a: Real, b: Real) -> None:
    if a == b:
        raise MethodError("The limits a and b are equal, so there are no strips.")


def sampled(hand: Hand, rule: Rule, f: Function, a: float, b: float, n: int) -> Ordinates:
    _check_strips(rule, n)
    check_limits(a, b)
    if n > 1 and hand.makes(POINTS_FOR_STRIPS):
        n -= 1
    h = hand.keep("h", (b - a) / n, exact=True)
    x = [*(a + (b - a) * i / n for i in range(n)), b]
    if hand.prefers("rounded step"):
        x[1:-1] = map(hand.write, x[1:-1])
    y = hand.keep("ordinates", [hand.evaluate(f, at) for at in x], exact=True)
    return Ordinates(h, x, y, f)


def tabled(hand: Hand, rule: Rule, x: list[float], y: list[float]) -> Ordinates:
    h = equal_step(x, y)
    _check_strips(rule, len(x) - 1)
    if hand.makes(POINTS_FOR_STRIPS):
        h = (x[-1] - x[0]) / len(x)
    return Ordinates(hand.keep("h", h, exact=True), x, y)


def weigh(hand: Hand, rule: Rule, ordinates: Ordinates) -> Weighed:
    """Add the ordinates in groups, weight each group, and multiply by the rule's share of h."""
    h, _, y, _ = ordinates
    ends = hand.keep("ends", y[0] + y[-1], exact=True)
    sums = [hand.keep(g.name, _added(y, rule, g), exact=True) for g in rule.groups]
    used, totals = rule, sums
    if rule is not TRAPEZOID and hand.makes(USED_TRAPEZOID):
        used = TRAPEZOID
    if rule is not ONE_THIRD and len(y) % 2 and hand.makes(USED_ONE_THIRD):
        used = ONE_THIRD
    if used is not rule:
        totals = [_added(y, used, group) for group in used.groups]
    if len(totals) > 1 and hand.makes(WEIGHTS_SWAPPED):
        totals = totals[::-1]
    total = used.ends * ends * (2 if hand.makes(ENDS_DOUBLED) else 1)
    total += sum(group.weight * part for group, part in zip(used.groups, totals, strict=True))
    if h != 1 and hand.makes(WIDTH_LEFT_OUT):
        h = 1
    top, bottom = used.factor.as_integer_ratio()
    if hand.prefers("rounded step"):
        value = hand.write(hand.write(h) * top / bottom) * total
    else:
        value = h * top * total / bottom
    return Weighed(rule, ordinates, sums, hand.keep("value", value))


def members(rule: Rule, group: Group, count: int) -> list[int]:
    return [i for i in range(1, count - 1) if i % rule.panel in group.places]


def _added(y: Sequence[float], rule: Rule, group: Group) -> float:
    return sum((y[i] for i in members(rule, group, len(y))), 0.0)


def _check_strips(rule: Rule, strips: int) -> None:
    if strips % rule.panel:
        raise MethodError(
            f"{rule.title} needs {rule.needs}, not {strips}. "
            "There is one strip fewer than there are ordinates."
        )

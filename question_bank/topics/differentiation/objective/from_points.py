"""Chapter 9: central differences, formulas on two or three points, and extrapolation."""

from fractions import Fraction
from random import Random

from question_bank.authoring.formula_options import crossed
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Choice, objective
from question_bank.maths.formulas import factor, power
from question_bank.maths.numbers import decimal, exact
from question_bank.records.content import Table
from question_bank.topics.differences.families import table_block
from question_bank.topics.differentiation.methods import point_formulas as data
from question_bank.topics.differentiation.methods.from_differences import NO_STEP
from question_bank.topics.differentiation.methods.from_points import CONSTANT_LEFT_OUT
from question_bank.topics.differentiation.methods.richardson import ROWS_EXCHANGED
from question_bank.topics.interpolation.methods.equal_steps import SUM_FOR_MEAN
from question_bank.topics.interpolation.methods.largest_derivative import primed

_FORWARD = "This is the forward difference, from this point and the next."
_BACKWARD = "This is the backward difference, from this point and the one before."
_CENTRAL = "This is the central difference, from the points on both sides."
_REVERSED = "You subtracted the wrong way round. Take the earlier value from the later."


def _three_values(rng: Random) -> tuple[Fraction, list[Fraction], list[int], Table]:
    h, first = Fraction(rng.choice((1, 2, 5)), 10), rng.randint(1, 4)
    x, y = (
        [first + n * h for n in range(3)],
        sorted(rng.sample(range(1, 30), 3))[:: signed(rng, 1, 1)],
    )
    return h, x, y, table_block(x, y, ("x", "f(x)"))


@objective("stirling-first-derivative", 9, "A first derivative from central differences")
def stirling_first_derivative(rng: Random) -> Choice:
    h, a, c = Fraction(rng.choice((1, 2, 5)), 10), rng.randint(11, 30), 6 * signed(rng, 1, 3)
    b, total = a + 2 * signed(rng, 1, 3), 2 * c
    mean = Fraction(a + b, 2)
    right = (mean - Fraction(c, 6)) / h
    return Choice(
        f"A table has $h = {decimal(h)}$, $\\Delta y_{{-1}} = {a}$, $\\Delta y_0 = {b}$ and "
        f"$\\Delta^3 y_{{-2}} + \\Delta^3 y_{{-1}} = {total}$. Stirling's formula, up to third "
        "differences, gives $y'(x_0) =$",
        right,
        [
            (right * h, NO_STEP),
            (2 * right, SUM_FOR_MEAN),
            ((mean + Fraction(c, 6)) / h, "The term in the third differences is subtracted."),
            ((mean - Fraction(total, 6)) / h, "You did not halve the third differences' sum."),
            (mean / h, "You left out the third differences."),
            *(
                ((d - Fraction(c, 6)) / h, "Take the mean of both first differences.")
                for d in (a, b)
            ),
        ],
        f"The means are ${mean}$ and ${c}$, so $y'(x_0) = ({mean} - {factor(str(c))}/6)/"
        f"{decimal(h)} = {exact(right)}$.",
    )


@objective("stirling-derivative-series", 9, "The central series for a second derivative")
def stirling_derivative_series(rng: Random) -> Choice:
    i = rng.choice("0234k")
    series = "\\delta^2 - \\delta^4/12"
    return Choice(
        f"In central differences, for a table with step $h$, $h^2 y''(x_{i}) =$",
        *crossed(
            rng,
            f"({series} + \\cdots) y_{i}",
            (" - \\delta", " + \\delta", "The term in the fourth difference is subtracted."),
            (
                "/12",
                rng.choice(("/24", "/6")),
                "The fourth difference is divided by 12.",
            ),
        ),
        "Stirling's even terms have the coefficients $p^2/2$ and $p^2(p^2 - 1)/24$. At $p = 0$ "
        "their second derivatives are $1$ and $-1/12$.",
    )


@objective("two-point-estimate", 9, "A forward or backward difference")
def two_point_estimate(rng: Random) -> Choice:
    h, x, y, table = _three_values(rng)
    way, i, other = rng.choice((("forward", 1, _BACKWARD), ("backward", 0, _FORWARD)))
    rise = y[i + 1] - y[i]
    return Choice(
        [
            f"By the two-point {way}-difference formula, $f'({decimal(x[1])}) \\approx$",
            table,
        ],
        rise / h,
        [
            ((y[2] - y[0] - rise) / h, other),
            ((y[2] - y[0]) / (2 * h), _CENTRAL),
            ((y[2] - y[0]) / h, "You used the outer points. One of the two is the point itself."),
            (rise / (2 * h), "You divided by 2h. The two points are only h apart."),
            (rise, data.NOT_DIVIDED),
            (-rise / h, _REVERSED),
        ],
        f"It is $({y[i + 1]} - {y[i]})/{decimal(h)} = {exact(rise / h)}$.",
    )


def _bound(rng: Random, formula: data.PointFormula) -> Choice:
    h, size = Fraction(rng.choice((1, 2, 3, 4)), 10), 6 * rng.randint(1, 9)
    p, divisor = formula.accuracy, formula.error_divisor
    order = f"The error of this formula is proportional to {'h' if p == 1 else 'h²'}."
    return Choice(
        f"The {formula.name} estimates ${primed(formula.order)}(x_0)$ with $h = {decimal(h)}$. If "
        f"$|{primed(formula.order + p)}(x)| \\le {size}$, its error term gives the bound",
        size * h**p / divisor,
        [
            (size * h**p, CONSTANT_LEFT_OUT),
            *((size * h**k / divisor, order) for k in range(4) if k != p),
            *((size * h**p / d, f"The divisor is {divisor}, not {d}.") for d in (2, 3, 6, 12, 24)),
        ],
        f"The bound is ${power('h', p)} M/{divisor} = {power(decimal(h), p)} \\times {size}/"
        f"{divisor} = {exact(size * h**p / divisor)}$.",
    )


@objective("two-point-bound", 9, "The error bound of a two-point formula")
def two_point_bound(rng: Random) -> Choice:
    return _bound(rng, rng.choice((data.FORWARD, data.BACKWARD)))


@objective("three-point-estimate", 9, "A three-point endpoint estimate")
def three_point_estimate(rng: Random) -> Choice:
    h, x, y, table = _three_values(rng)
    way = rng.choice((1, -1))
    (a, b, c), step = y[::way], way * h
    total = -3 * a + 4 * b - c
    return Choice(
        [
            f"By the three-point endpoint formula, $f'({decimal(x[::way][0])}) \\approx$",
            table,
        ],
        total / (2 * step),
        [
            (total / step, data.H_FOR_TWO_H),
            (-total / (2 * step), "The sign is wrong. h is negative only at the right-hand end."),
            ((b - a) / step, "This uses only two of the points."),
            ((c - a) / (2 * step), "This is the midpoint formula, for the middle point."),
            ((a - 4 * b + 3 * c) / (2 * step), "This is the derivative at the other end."),
            ((total + 2 * c) / (2 * step), "The farthest value is subtracted, not added."),
        ],
        f"With $h = {decimal(step)}$ it is $[-3({a}) + 4({b}) - {c}]/{factor(decimal(2 * step))} = "
        f"{exact(total / (2 * step))}$.",
    )


@objective("three-point-bound", 9, "The error bound of a three-point formula")
def three_point_bound(rng: Random) -> Choice:
    return _bound(rng, rng.choice((data.ENDPOINT, data.MIDPOINT)))


@objective("second-derivative-estimate", 9, "A second derivative from three values")
def second_derivative_estimate(rng: Random) -> Choice:
    h, x, (a, b, c), table = _three_values(rng)
    total = a - 2 * b + c
    return Choice(
        [f"By the second-derivative midpoint formula, $f''({decimal(x[1])}) \\approx$", table],
        total / h**2,
        [
            (total / h, data.H_NOT_SQUARED),
            (total / (2 * h), "You divided by 2h. For the second derivative, divide by h²."),
            (total / (2 * h**2), "You divided by 2h². The formula has h² alone."),
            (-total / h**2, "The signs are wrong. The weights are 1, −2 and 1."),
            ((total + b) / h**2, "You did not double the middle value."),
            ((c - a) / h**2, "This numerator belongs to the first derivative."),
        ],
        f"It is $[{a} - 2({b}) + {c}]/{decimal(h)}^2 = {exact(total / h**2)}$.",
    )


@objective("second-derivative-bound", 9, "The error bound of the second-derivative formula")
def second_derivative_bound(rng: Random) -> Choice:
    return _bound(rng, data.SECOND)


def extrapolated(rng: Random, asking: str, order: int) -> Choice:
    """`asking` has a gap for each of two estimates, whose errors have this order in h."""
    divisor = 2**order - 1
    fine, gap = Fraction(rng.randint(1500, 6000), 1000), Fraction(21 * signed(rng, 1, 9), 200)
    coarse, right = fine - gap, fine + gap / divisor
    why = f"Halving h divides this error by {divisor + 1}, so the divisor is {divisor}."
    return Choice(
        asking.format(decimal(coarse), decimal(fine)),
        right,
        [
            *((fine + gap / d, why) for d in (1, 3, 7, 15)),
            (fine - gap / divisor, "You subtracted the correction. Add (fine − coarse)/divisor."),
            (coarse - gap / divisor, ROWS_EXCHANGED),
            (fine - gap / 2, "This is their mean. The better value lies beyond the finer one."),
        ],
        f"The error has order $h^{order}$, so it is ${decimal(fine)} + ({decimal(fine)} - "
        f"{decimal(coarse)})/{divisor} = {decimal(right)}$.".replace("h^1", "h"),
        decimals=3,
    )


@objective("richardson-one-step", 9, "One step of Richardson's extrapolation")
def richardson_one_step(rng: Random) -> Choice:
    order = rng.choice((1, 2, 2, 4))
    asking = (
        f"A formula has an error of order ${'h' if order == 1 else f'h^{order}'}$. It gives ${{}}$ "
        "with step $h$, and ${}$ with step $h/2$. Richardson's extrapolation gives"
    )
    return extrapolated(rng, asking, order)


@objective("richardson-order", 9, "The order of the error after extrapolation")
def richardson_order(rng: Random) -> Choice:
    times = rng.randint(1, 3)
    first, gain = rng.choice(((1, 1), (2, 2), (2, 1), (4, 2)))
    series = " + ".join(f"K_{n + 1} {power('h', first + n * gain)}" for n in range(3))
    right = first + times * gain
    why = "Each extrapolation removes one term of the series, and the next term gives the order."
    return Choice(
        f"An estimate has the error ${series} + \\cdots$. After Richardson's extrapolation is "
        f"applied {('once', 'twice', 'three times')[times - 1]}, the error has order $h^k$, "
        "with $k =$",
        right,
        [(k, why) for k in range(max(1, right - 3), right + 4) if k != right],
        f"Each extrapolation removes the lowest term that is left, so $k = {first} + {times} "
        f"\\times {gain} = {right}$.",
    )

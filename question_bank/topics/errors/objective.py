"""Chapter 1: errors, binary numbers and fixed points."""

from fractions import Fraction
from random import Random

from generator.drawing.choices import outcomes
from question_bank.authoring.mistakes import COUNTING_MISTAKES, TRUE_VALUE
from question_bank.authoring.template import Choice, Fixed, objective, true_or_false
from question_bank.maths.formulas import COUNTS, added
from question_bank.maths.function import function
from question_bank.maths.numbers import fixed, fraction, typed
from question_bank.topics.errors.families import hard_to_round
from question_bank.topics.errors.methods import binary, rounding
from question_bank.topics.roots.families.rearranged import algebraic_form
from question_bank.topics.roots.methods.fixed_point import fixed_point


@objective("round-one-number", 1, "Rounding a number")
def round_one_number(rng: Random) -> Fixed:
    places = rng.randint(2, 3)
    value = hard_to_round(rng, places + 1)[0] / 10**places
    mistakes = (rounding.CHOPPED, rounding.TIE_UP, rounding.ROUNDED_TWICE)
    result, wrong = outcomes(
        rounding.round_one, {"value": value, "decimals": places}, "result", mistakes
    )
    return Fixed(
        f"Rounded to {COUNTS[places]} decimal places, with a tie going to the even digit, "
        f"${typed(value)}$ is ______.",
        result,
        explanation="Raise the last digit kept if more than half a unit is dropped, and make it "
        f"even if exactly half is dropped. This gives ${typed(result)}$.",
        wrong=wrong,
    )


@objective("count-significant-digits", 1, "Counting significant digits")
def count_significant_digits(rng: Random) -> Choice:
    leading, trailing = rng.randint(1, 3), rng.randint(1, 2)
    inside = "0" * rng.randint(1, 2) + str(rng.randint(1, 9)) * rng.randint(0, 1)
    digits = f"{rng.randint(1, 9)}{inside}{rng.randint(1, 9)}{'0' * trailing}"
    count = len(digits)
    return Choice(
        f"How many significant digits has $0.{'0' * leading}{digits}$?",
        count,
        [
            (count + leading, "The zeros before the first other digit only place the point."),
            (count + leading + 1, "No zero before the first other digit counts."),
            count + leading + 2,
            (count - trailing, "Zeros written at the end of a decimal do count."),
            (count - trailing - inside.count("0"), "Only the leading zeros are left out."),
            count - 1 if trailing > 1 else count - 3,
        ],
        f"Count from the first digit that is not zero. That leaves ${digits}$: ${count}$ digits.",
    )


@objective("percentage-error", 1, "A percentage error")
def percentage_error(rng: Random) -> Choice:
    true = Fraction(rng.choice((4, 5, 8, 16, 20, 25, 40, 50, 80)))
    percent = Fraction(rng.choice((4, 5, 6, 8, 10, 12, 15)))
    gap = true * percent / 100
    approx = true + rng.choice((-1, 1)) * gap
    mistakes = (rounding.OVER_APPROXIMATION, rounding.NOT_PER_CENT)
    right, wrong = outcomes(rounding.error, {"true": true, "approx": approx}, "percent", mistakes)
    return Choice(
        f"A quantity whose true value is ${typed(true)}$ is measured as ${typed(approx)}$. The "
        "size of the error, as a percentage of the true value, is",
        right,
        [
            *wrong,
            (gap, "This is the absolute error. Divide it by the true value and multiply by 100."),
            (100 * gap, "You did not divide the absolute error by the true value."),
            (100 * approx / true, "This is the measurement as a percentage, not its error."),
            (10 * percent, "The decimal point has slipped. Multiply the relative error by 100."),
        ],
        f"$100 \\times {typed(gap)}/{typed(true)} = {typed(percent)}$.",
        decimals=2,
    )


@objective("rounding-error-bound", 1, "The largest error in a rounded number")
def rounding_error_bound(rng: Random) -> Choice:
    places = rng.randint(2, 5)
    unit = Fraction(1, 10**places)
    value = fixed(rng.randint(10**places, 10 ** (places + 1)) * unit, places)
    return Choice(
        f"A number has been rounded to ${value}$. The greatest absolute error that it can have is",
        unit / 2,
        [
            (unit, "That is the bound for chopping. Rounding is out by half a unit at most."),
            (5 * unit, "This is half a unit in the place before the last."),
            (10 * unit, "This is a whole unit in the place before the last."),
            (unit / 10, "The first digit dropped may be as large as 5."),
            (unit / 20, "This is half a unit in the place after the last."),
            (unit / 4, "The error can be a full half unit in the last place."),
        ],
        f"It is half a unit in the last place kept: $\\frac{{1}}{{2}} \\times 10^{{-{places}}}$.",
    )


@objective("binary-value", 1, "The value of a binary number")
def binary_value(rng: Random) -> Choice:
    whole, eighths = rng.randint(5, 15), rng.choice((1, 2, 3, 5, 6, 7))
    digits = f"{whole:b}.{eighths:03b}".rstrip("0")
    mistakes = (binary.POWERS_FROM_ONE, binary.FRACTION_AS_WHOLE)
    right, wrong = outcomes(binary.from_binary, {"value": digits}, "result", mistakes)
    part = right - whole
    places = [Fraction(2) ** n for n in range(3, -4, -1) if int(right / Fraction(2) ** n) % 2]
    return Choice(
        f"In decimal, $({digits})_2$ is",
        right,
        [
            *wrong,
            (whole + 2 * part, "The first digit after the point counts ½, not 1."),
            (whole + part / 2, "The first digit after the point counts ½, not ¼."),
            (int(f"{whole:b}"[::-1], 2) + part, "You read the whole part from the wrong end."),
            (right / 2, "The digit just before the point counts 1, not ½."),
            (2 * right, "The digit just before the point counts 1, not 2."),
        ],
        f"Add the places that hold a $1$: ${added(map(fraction, places))} = {typed(right)}$.",
        none_of_these=True,
    )


@objective("fixed-point-two-steps", 1, "Two steps of a fixed-point iteration")
def fixed_point_two_steps(rng: Random) -> Choice:
    equation, phi = algebraic_form(rng)
    x0 = rng.choice([x for x in (*equation.bracket, equation.bracket[1] + 1) if x])
    x2, wrong = outcomes(fixed_point, {"phi": phi, "x0": x0, "steps": 2}, "x2", COUNTING_MISTAKES)
    x1 = phi(x0)
    return Choice(
        f"If $x_{{n+1}} = {phi.at('x_n')}$ and $x_0 = {x0}$, then $x_2 =$",
        x2,
        [
            *wrong,
            (equation.root, TRUE_VALUE),
            ((x0 + x1) / 2, "You took the mean of x₀ and x₁. Put x₁ into the formula."),
            (2 * x1 - x0, "You repeated the first step's change. Put x₁ into the formula."),
        ],
        f"$x_1 = {fixed(x1, 5)}$, and putting this into the formula gives $x_2 = {fixed(x2, 4)}$.",
        decimals=4,
    )


@objective("fixed-point-condition", 1, "When a fixed-point iteration converges")
def fixed_point_condition(rng: Random) -> Choice:
    return Choice(
        "The iteration $x_{n+1} = \\phi(x_n)$, started near enough to a root of $x = \\phi(x)$, is "
        "sure to converge to it if, near the root,",
        "$|\\phi'(x)| < 1$",
        [
            ("$|\\phi'(x)| > 1$", "Each error is then larger than the last."),
            ("$|\\phi(x)| < 1$", "It is the slope of φ that matters, not its value."),
            ("$\\phi'(x) < 0$", "A slope below −1 makes the iterates swing ever wider."),
            ("$|\\phi''(x)| < 1$", "It is the first derivative that multiplies the error."),
            ("$\\phi'(x) > 0$", "A slope above 1 drives the iterates away."),
        ],
        "By the mean value theorem, each step multiplies the error by a value of $\\phi'$.",
    )


@objective("fixed-point-attracts", 1, "Testing an iteration at its fixed point")
def fixed_point_attracts(rng: Random) -> Choice:
    root, other = rng.sample(range(1, 8), 2)
    total, product = root + other, root * other
    phi = function(rng.choice((f"(x^2 + {product})/{total}", f"{total} - {product}/x")))
    slope = Fraction(phi.derivative()(root)).limit_denominator(100)
    return true_or_false(
        f"The iteration $x_{{n+1}} = {phi.at('x_n')}$ converges to its fixed point ${root}$ from "
        "every start that is near enough to it.",
        slope < 1,
        f"Here $\\phi'(x) = {phi.derivative().math}$, so $\\phi'({root}) = {fraction(slope)}$. "
        f"This is {'less' if slope < 1 else 'more'} than $1$ in size.",
    )


@objective("kind-of-error", 1, "Naming an error")
def kind_of_error(rng: Random) -> Choice:
    kinds = {
        "truncation error": (
            "$e^x$ is replaced by the first four terms of its series",
            "$\\sin x$ is replaced by $x - x^3/6$",
        ),
        "round-off error": (
            "a calculator stores $2/3$ as $0.6666666667$",
            "an exact product with eight decimals is recorded to the nearest $0.0001$",
        ),
        "inherent error": (
            "the data of a problem come from an instrument that reads slightly high",
            "a problem starts from lengths that were measured inexactly",
        ),
    }
    kind = rng.choice(list(kinds))
    # Some books count a calculator's rounding as inherent error, so both are not offered for it.
    rival = "underflow error" if kind == "round-off error" else "inherent error"
    return Choice(
        f"When {rng.choice(kinds[kind])}, the error that arises is called",
        kind,
        [k for k in ("truncation error", "round-off error", "overflow error", rival) if k != kind],
        "Inherent error is in the data. Round-off error comes from keeping only so many digits. "
        "Truncation error comes from stopping an infinite process.",
    )


@objective("kind-of-equation", 1, "Algebraic and transcendental equations")
def kind_of_equation(rng: Random) -> Choice:
    a, b = rng.sample(range(2, 10), 2)
    algebraic = [
        f"$x^3 - {a}x + {b} = 0$",
        f"$x^5 + {b}x^2 = {a}$",
        f"${a}x^4 = x + {b}$",
        f"$x(x^2 - {b}) = {a}$",
    ]
    transcendental = [
        f"$x e^x = {a}$",
        f"${a}x - \\cos x = {b}$",
        f"$x^2 + \\ln x = {b}$",
        f"${a}^x = x + {b}$",
    ]
    wanted, right, wrong = rng.choice(
        (("algebraic", algebraic, transcendental), ("transcendental", transcendental, algebraic))
    )
    return Choice(
        f"Which of these equations is {wanted}?",
        rng.choice(right),
        wrong,
        "A polynomial equation is algebraic. One with an exponential, logarithmic or trigonometric "
        "function of $x$ is transcendental.",
    )

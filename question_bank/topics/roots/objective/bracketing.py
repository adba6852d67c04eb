"""Chapter 2: bisection, false position and Ramanujan's method."""

from fractions import Fraction
from random import Random

from question_bank.authoring.formula_options import crossed
from question_bank.authoring.hand import Hand
from question_bank.authoring.mistakes import COUNTING_MISTAKES, Mistake
from question_bank.authoring.outcomes import outcomes
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Choice, Fixed, objective, true_or_false
from question_bank.maths.formulas import combination, factor
from question_bank.maths.numbers import decimal, fixed, fraction
from question_bank.records.errors import require
from question_bank.topics.roots.families.equations import algebraic, polynomial
from question_bank.topics.roots.methods.bracketing import bisection, false_position
from question_bank.topics.roots.methods.ramanujan import SIGNS_UNCHANGED, ramanujan
from question_bank.topics.roots.methods.sign_change import WRONG_HALF


@objective("locate-a-root", 2, "An interval that holds a root")
def locate_a_root(rng: Random) -> Choice:
    # The root is put anywhere among the options. The cubic rises throughout, so it has no other.
    first, slope = rng.randint(-3, 1), rng.randint(1, 9)
    a = first + rng.randrange(4)
    low, high = (x**3 + slope * x for x in (a, a + 1))
    f = polynomial(1, 0, slope, -rng.randint(low + 1, high - 1))
    return Choice(
        f"The equation ${f.math} = 0$ has a root in",
        f"$({a}, {a + 1})$",
        [
            (f"$({n}, {n + 1})$", "The left side has the same sign all through this interval.")
            for n in range(first, first + 4)
            if n != a
        ],
        f"The left side is ${decimal(f(a))}$ at ${a}$ and ${decimal(f(a + 1))}$ at ${a + 1}$.",
    )


@objective("bisection-third-midpoint", 2, "The third approximation by bisection")
def bisection_third_midpoint(rng: Random) -> Choice:
    equation = algebraic(rng)
    a, b = equation.bracket
    given = {"f": equation.f, "a": a, "b": b, "steps": 3}
    x3, wrong = outcomes(bisection, given, "x3", (*WRONG_HALF, *COUNTING_MISTAKES))
    first, second, _ = bisection(Hand(), equation.f, a, b, 3)
    signs = " and ".join(f"$f({c.x}) {'<' if c.fx < 0 else '>'} 0$" for c in (first, second))
    return Choice(
        f"Bisection of $[{a}, {b}]$ for {equation.defining} gives ${first.x}$ as the first "
        "approximation. The third approximation is",
        x3,
        [
            *wrong,
            (a + b - x3, "You took the upper half for the lower, and the lower for the upper."),
            *((x, "That is a quarter point. Halve once more.") for x in (a + 0.25, b - 0.25)),
        ],
        f"Here $f({a}) < 0$ and $f({b}) > 0$. As {signs}, the third midpoint is ${x3}$.",
        none_of_these=True,
    )


@objective("bisection-length", 2, "The interval left by bisection")
def bisection_length(rng: Random) -> Choice:
    a, length, n = rng.randint(1, 6), rng.randint(2, 5), rng.randint(3, 6)
    left = Fraction(length, 2**n)
    wrong = [
        (2 * left, "That is one halving too few."),
        (left / 2, "That is one halving too many."),
        (left / 4, "That is two halvings too many."),
        (Fraction(1, 2**n), "Start from the interval's own length, b − a, and not from 1."),
        (Fraction(length, 2 * n), "Halving n times divides by 2ⁿ, not by 2n."),
        (Fraction(2 * a + length, 2**n), "The length is b − a, not b + a."),
    ]
    return Choice(
        f"The interval $[{a}, {a + length}]$ is bisected ${n}$ times, one half being kept each "
        "time. The length of the interval left is",
        f"${fraction(left)}$",
        [(f"${fraction(value)}$", why) for value, why in wrong],
        f"It is $(b - a)/2^n = {length}/2^{n}$.",
    )


@objective("false-position-one-step", 2, "One step of false position")
def false_position_one_step(rng: Random) -> Choice:
    a, fa, fb = rng.randint(1, 5), -rng.randint(1, 12), rng.randint(1, 12)
    b = a + rng.randint(1, 2)
    require(fa != -fb, "the chord gives the midpoint")
    if rng.random() < 0.5:
        fa, fb = fb, fa
    x = (a * fb - b * fa) / (fb - fa)
    return Choice(
        f"If $f({a}) = {fa}$ and $f({b}) = {fb}$, the first approximation to a root by the method "
        "of false position is",
        x,
        [
            ((a + b) / 2, "This is the midpoint, which bisection takes."),
            (a + b - x, "You paired a with f(a). The numerator is a f(b) − b f(a)."),
            (2 * a - x, "The correction to a has the wrong sign."),
            (2 * b - x, "The correction to b has the wrong sign."),
            ((a * fb - b * fa) / (fb + fa), "The denominator is f(b) − f(a). Mind the signs."),
        ],
        f"$\\frac{{a f(b) - b f(a)}}{{f(b) - f(a)}} = \\frac{{{a}({fb}) - {b}({fa})}}"
        f"{{{fb} - {factor(str(fa))}}} = {fixed(x, 4)}$.",
        decimals=4,
    )


@objective("false-position-formula", 2, "The formula of false position")
def false_position_formula(rng: Random) -> Choice:
    a, b = rng.choice((("a", "b"), ("x_0", "x_1"), ("u", "v")))
    return Choice(
        f"If $f({a})$ and $f({b})$ have opposite signs, the method of false position next takes "
        "$x =$",
        *chord_options(rng, a, b),
        chord_meets_axis(a, b),
    )


def chord_options(rng: Random, a: str, b: str) -> tuple[str, list[tuple[str, Mistake | str]]]:
    """Where the chord meets the axis, in either of its usual forms."""
    below = (f"{{f({b}) - f({a})}}", f"{{f({b}) + f({a})}}", "The denominator is a difference.")
    if rng.random() < 0.5:
        above = f"{a} f({b}) - {b} f({a})"
        return crossed(
            rng,
            f"\\frac{{{above}}}{below[0]}",
            below,
            (above, f"{a} f({b}) + {b} f({a})", "The numerator is a difference."),
            (above, f"{b} f({b}) - {a} f({a})", "Each point goes with the other one's value."),
        )
    return crossed(
        rng,
        f"{b} - \\frac{{({b} - {a}) f({b})}}{below[0]}",
        below,
        (" - \\frac", " + \\frac", "The correction is subtracted."),
        (f") f({b})", f") f({a})", "The numerator has f at the point being corrected."),
    )


def chord_meets_axis(a: str, b: str) -> str:
    return (
        f"The chord is $y - f({b}) = m(x - {b})$, with $m = \\frac{{f({b}) - f({a})}}{{{b} - {a}}}$"
        f". At $y = 0$, $x = {b} - f({b})/m$, which is also "
        f"$\\frac{{{a} f({b}) - {b} f({a})}}{{f({b}) - f({a})}}$."
    )


@objective("sign-change-claims", 2, "What a change of sign shows")
def sign_change_claims(rng: Random) -> Choice:
    signs, claim, truth, why = rng.choice(
        (
            ("<", "at least one root", True, "This is the intermediate value theorem."),
            ("<", "exactly one root", False, "$x^3 - x$ has three roots between $-2$ and $2$."),
            (">", "no root", False, "$x^2 - 1$ is positive at $\\pm 2$, with two roots between."),
            ("<", "a root to which bisection converges", True, "Each half kept holds a root."),
            (">", "at least two roots", False, "$x^2 + 1$ is positive at $\\pm 1$, and has none."),
            ("<", "a root at the midpoint", False, "The root may be anywhere in the interval."),
            ("<", "just one root if $f' > 0$", True, "$f$ then takes each value once."),
            (">", "no root if $f' > 0$", True, "$f$ then stays between $f(a)$ and $f(b)$."),
        )
    )
    return true_or_false(
        f"If $f$ is continuous on $[a, b]$ and $f(a) f(b) {signs} 0$, then between $a$ and $b$ "
        f"the equation $f(x) = 0$ is sure to have {claim}.",
        truth,
        why,
    )


# What tells each method from the rest.
_METHODS = {
    "the bisection method": (
        "uses only the signs of $f$, and never the sizes of its values",
        "is sure to halve its interval at every step",
    ),
    "the method of false position": (
        "draws a chord between points where $f$ has unlike signs",
        "keeps the root bracketed, though one end of the bracket may never move",
    ),
    "Ramanujan's method": (
        "finds the smallest root from ratios of coefficients in a series",
        "needs neither a starting value nor an interval",
    ),
    "fixed-point iteration": (
        "works with any suitable rearrangement $x = g(x)$",
        "seeks the point where a curve meets the line $y = x$",
    ),
}


@objective("which-root-method", 2, "Recognising a method for roots")
def which_root_method(rng: Random) -> Choice:
    name = rng.choice(list(_METHODS))
    does = rng.choice(_METHODS[name])
    return Choice(
        f"Which method for $f(x) = 0$ {does}?",
        name,
        [
            (other, f"That method {marks[0].replace('$', '')}.")
            for other, marks in _METHODS.items()
            if other != name
        ],
        f"It is {name} that {does}.",
    )


@objective("ramanujan-coefficient", 2, "A coefficient in Ramanujan's method")
def ramanujan_coefficient(rng: Random) -> Fixed:
    a1, a2, a3 = rng.randint(2, 6), signed(rng, 1, 5), rng.randint(1, 4)
    given = {"f": polynomial(a3, a2, a1, -1), "steps": 3}
    b4, wrong = outcomes(ramanujan, given, "b4", (SIGNS_UNCHANGED, *COUNTING_MISTAKES))
    series = combination(map(str, (a1, a2, a3)), ("x", "x^2", "x^3"))
    return Fixed(
        f"In Ramanujan's method, $[1 - ({series})]^{{-1}} = b_1 + b_2 x + b_3 x^2 + \\cdots$. "
        "Then $b_4$ is ______.",
        b4,
        explanation=f"$b_1 = 1$, $b_2 = a_1 = {a1}$, $b_3 = a_1 b_2 + a_2 b_1 = {a1 * a1 + a2}$ "
        f"and $b_4 = a_1 b_3 + a_2 b_2 + a_3 b_1 = {decimal(b4)}$.",
        wrong=wrong,
    )


@objective("false-position-next-interval", 2, "The interval kept by false position")
def false_position_next_interval(rng: Random) -> Choice:
    equation = algebraic(rng)
    a, b = equation.bracket
    (cut,) = false_position(Hand(), equation.f, a, b, 1)
    x = fixed(cut.x, 2)
    require(abs(cut.fx) > 0.2 and a < float(x) < b, "the sign hangs on a near tie")
    lower, upper = f"$[{a}, {x}]$", f"$[{x}, {b}]$"
    kept, claimed = upper if cut.fx < 0 else lower, rng.choice((lower, upper))
    return true_or_false(
        f"False position on $[{a}, {b}]$ for {equation.defining} first gives about ${x}$. The "
        f"next chord is drawn over {claimed}.",
        claimed == kept,
        f"$f({a}) < 0$, $f({x}) {'<' if cut.fx < 0 else '>'} 0$ and $f({b}) > 0$, so the sign "
        f"changes on {kept}.",
    )

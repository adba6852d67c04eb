"""Chapter 3: Newton's method and the secant method."""

from random import Random

from question_bank.authoring.formula_options import crossed, subscripts
from question_bank.authoring.mistakes import COUNTING_MISTAKES, STEP_TOO_MANY, TRUE_VALUE
from question_bank.authoring.outcomes import outcomes
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Choice, Fixed, objective, true_or_false
from question_bank.maths.formulas import combination, factor, power
from question_bank.maths.function import function
from question_bank.maths.numbers import decimal, fixed
from question_bank.records.errors import require
from question_bank.topics.roots.families.equations import algebraic, polynomial
from question_bank.topics.roots.methods.newton import SIGN_SLIP, newton
from question_bank.topics.roots.methods.secant import secant
from question_bank.topics.roots.objective.bracketing import chord_meets_axis, chord_options


@objective("newton-one-step", 3, "One step of Newton's method")
def newton_one_step(rng: Random) -> Choice:
    f, root = equation = algebraic(rng)
    x0 = rng.choice(equation.bracket)
    given = {"f": f, "x0": x0, "steps": 1}
    x1, mistaken = outcomes(newton, given, "x1", (SIGN_SLIP, *COUNTING_MISTAKES))
    value, slope = f(x0), f.derivative()(x0)
    return Choice(
        f"One Newton–Raphson step for {equation.wording} from $x_0 = {x0}$ gives $x_1 =$",
        x1,
        [
            *mistaken,
            (root, TRUE_VALUE),
            (x0 - slope / value, "You divided f′ by f. The step is f(x₀)/f′(x₀)."),
            (x0 - value, "You did not divide f(x₀) by the slope f′(x₀)."),
        ],
        f"$x_1 = x_0 - f(x_0)/f'(x_0) = {x0} - {factor(decimal(value))}/{factor(decimal(slope))}"
        f" = {fixed(x1, 4)}$.",
        decimals=4,
    )


@objective("newton-formula", 3, "The Newton–Raphson formula")
def newton_formula(rng: Random) -> Choice:
    _, n, after = subscripts(rng)
    x = f"x_{n}"
    step = f"f({x})/f'({x})"
    return Choice(
        f"The Newton–Raphson method for $f(x) = 0$ gives $x_{after} =$",
        *crossed(
            rng,
            f"{x} - {step}",
            (" - ", " + ", SIGN_SLIP),
            (step, f"f'({x})/f({x})", "The fraction is upside down: f is on top."),
            (step, f"f({x}) f'({x})", "The value is divided by the slope, not multiplied."),
        ),
        f"The tangent at ${x}$ is $y = f({x}) + f'({x})(x - {x})$. At $y = 0$, $x = {x} - {step}$.",
    )


@objective("secant-formula", 3, "The formula of the secant method")
def secant_formula(rng: Random) -> Choice:
    before, last, after = (f"x_{n}" for n in subscripts(rng))
    return Choice(
        f"The secant method for $f(x) = 0$ gives ${after} =$",
        *chord_options(rng, before, last),
        chord_meets_axis(before, last),
    )


@objective("newton-root-iteration", 3, "Newton's iteration for a root of a number")
def newton_root_iteration(rng: Random) -> Choice:
    k, n = rng.randint(2, 4), rng.choice((5, 6, 7, 10, 11, 12, 13, 15, 17, 19, 20))

    def step(times: int, sign: str, index: int, over: int) -> str:
        first, below = combination([str(times)], ["x_n"]), power("x_n", index)
        return f"$\\frac{{1}}{{{over}}}\\left({first} {sign} \\frac{{{n}}}{{{below}}}\\right)$"

    return Choice(
        f"The Newton–Raphson iteration for $x^{k} - {n} = 0$ is $x_{{n+1}} =$",
        step(k - 1, "+", k - 1, k),
        [
            (step(k + 1, "-", k - 1, k), SIGN_SLIP),
            (step(k - 1, "-", k - 1, k), "The two minus signs before the constant make a plus."),
            (step(k - 1, "+", k, k), "The derivative has a power one lower than f has."),
            (step(k, "+", k - 1, k), "The step takes a part of xₙ away. Join the terms again."),
            (step(k + 1, "+", k - 1, k), "The step takes a part of xₙ away, and does not add it."),
            (step(k, "-", k - 1, k), "The step takes a part of xₙ away, and adds the other term."),
            (step(k - 1, "-", k, k), "Check the sign, and the power in the derivative."),
        ],
        f"$x_n - \\frac{{x_n^{k} - {n}}}{{{k}{power('x_n', k - 1)}}} = x_n - \\frac{{x_n}}{{{k}}}"
        f" + \\frac{{{n}}}{{{k}{power('x_n', k - 1)}}} = {step(k - 1, '+', k - 1, k)[1:]}.",
    )


@objective("secant-one-step", 3, "One step of the secant method")
def secant_one_step(rng: Random) -> Choice:
    x0 = rng.randint(2, 6)
    x1 = x0 + rng.randint(1, 2)
    f = polynomial(1, 0, -rng.randint((x0 - 1) ** 2 + 1, (x1 + 1) ** 2 - 1))
    f0, f1 = f(x0), f(x1)
    require(f0 * f1, "a start is the root")
    x2, mistaken = outcomes(secant, {"f": f, "x0": x0, "x1": x1, "steps": 1}, "x2", [STEP_TOO_MANY])
    return Choice(
        f"One step of the secant method for ${f.math} = 0$ from $x_0 = {x0}$ and $x_1 = {x1}$ "
        "gives $x_2 =$",
        x2,
        [
            *mistaken,
            (2 * x1 - x2, "You added the correction to x₁. It is subtracted."),
            (x0 + x2 - x1, "You took the correction from x₀. With f(x₁) on top, take it from x₁."),
            (x0 + x1 - x2, "You paired x₀ with f(x₀). The numerator is x₀f(x₁) − x₁f(x₀)."),
            ((x0 + x1) / 2, "This is the midpoint, which bisection takes."),
            (x1 - f1 / (2 * x1), "This is Newton's step from x₁. Use the slope of the chord."),
        ],
        f"$f(x_0) = {decimal(f0)}$ and $f(x_1) = {decimal(f1)}$, so the chord has slope "
        f"${x0 + x1}$ and $x_2 = {x1} - {factor(decimal(f1))}/{x0 + x1} = {fixed(x2, 4)}$.",
        decimals=4,
    )


@objective("root-convergence-order", 3, "The order of convergence of a method for roots")
def root_convergence_order(rng: Random) -> Choice:
    orders = {
        "$1$": "That is for a method whose error falls by a steady factor at each step.",
        "about $1.6$": "That is the order of the secant method at a simple root.",
        "$2$": "That is for a method whose error is about squared at each step.",
        "$3$": "No method in this course has so high an order in general.",
    }
    case, order = rng.choice(
        (
            ("the Newton–Raphson method at a simple root", "$2$"),
            ("the secant method at a simple root", "about $1.6$"),
            ("the ordinary Newton–Raphson method at a double root", "$1$"),
            ("the iteration $x_{n+1} = x_n - 2f(x_n)/f'(x_n)$ at a double root", "$2$"),
            ("the ordinary Newton–Raphson method at a triple root", "$1$"),
            ("the iteration $x_{n+1} = x_n - 3f(x_n)/f'(x_n)$ at a triple root", "$2$"),
            ("the iteration $x_{n+1} = x_n - 2f(x_n)/f'(x_n)$ at a triple root", "$1$"),
        )
    )
    return Choice(
        f"In general, the order of convergence of {case} is",
        order,
        [(other, why) for other, why in orders.items() if other != order],
        "At a simple root Newton's method has order $2$ and the secant method $(1 + \\sqrt{5})/2$. "
        "At a multiple root Newton's falls to $1$, unless the correction is multiplied by the "
        "multiplicity, which restores it to $2$.",
    )


@objective("newton-breaks-down", 3, "A start from which Newton's method fails")
def newton_breaks_down(rng: Random) -> Choice:
    flat = rng.sample(range(-4, 6), 2)
    f = polynomial(2, -3 * sum(flat), 6 * flat[0] * flat[1], signed(rng, 1, 9))
    require(f(flat[0]), "the flat point is a root")
    return Choice(
        f"The first Newton–Raphson step for ${f.math} = 0$ cannot be taken from $x_0 =$",
        flat[0],
        [
            (x, "The slope is not zero here, so the step can be taken.")
            for x in range(flat[0] - 4, flat[0] + 5)
            if x not in flat
        ],
        f"$f'(x) = {f.derivative().math}$ is zero at ${flat[0]}$, so the tangent is horizontal.",
        none_of_these=True,
    )


@objective("root-multiplicity", 3, "The factor in generalised Newton's method")
def root_multiplicity(rng: Random) -> Fixed:
    m, root = rng.randint(2, 5), rng.randint(1, 4)
    hidden = rng.randint(1, min(2, m - 1))
    f = function(f"(x - {root})^{m - hidden} (x^2 - {root * root})^{hidden}")
    return Fixed(
        f"Let $f(x) = {f.math}$. The iteration $x_{{n+1}} = x_n - p f(x_n)/f'(x_n)$ converges "
        f"quadratically to the root ${root}$ when $p$ is ______.",
        m,
        explanation=f"$p$ is the root's multiplicity. As $x^2 - {root * root} = (x - {root})"
        f"(x + {root})$, the factor $x - {root}$ occurs ${m}$ times.",
        wrong=[(m - hidden, "The second bracket is zero at the root too, so count it as well.")],
    )


@objective("newton-secant-claims", 3, "Facts about Newton's and the secant method")
def newton_secant_claims(rng: Random) -> Choice:
    return true_or_false(*rng.choice(_CLAIMS))


_CLAIMS = (
    (
        "The secant method needs no derivative of $f$.",
        True,
        "It uses the slope of the chord through the two latest points.",
    ),
    (
        "The Newton–Raphson method may diverge although $f$ has a simple root.",
        True,
        "For $\\tan^{-1} x = 0$ from $x_0 = 2$, each iterate is farther out than the last.",
    ),
    (
        "The Newton–Raphson method solves $ax + b = 0$, where $a \\ne 0$, in one step.",
        True,
        "A straight line is its own tangent.",
    ),
    (
        "In the secant method the root always lies between the two latest points.",
        False,
        "It takes the two latest points whatever the signs of $f$. False position keeps a bracket.",
    ),
    (
        "The Newton–Raphson method always converges to the root nearest to $x_0$.",
        False,
        "A nearly horizontal tangent can carry the next iterate far away, towards another root.",
    ),
    (
        "Each step of the secant method after the first needs two new values of $f$.",
        False,
        "One of the two values was found in the step before.",
    ),
)

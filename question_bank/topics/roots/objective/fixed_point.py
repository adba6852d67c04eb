"""Chapter 1: fixed points, and kinds of equation."""

from fractions import Fraction
from random import Random

from question_bank.authoring.formula_options import crossed
from question_bank.authoring.mistakes import COUNTING_MISTAKES, TRUE_VALUE
from question_bank.authoring.outcomes import outcomes
from question_bank.authoring.template import Choice, objective, true_or_false
from question_bank.maths.function import function
from question_bank.maths.numbers import fixed, fraction
from question_bank.topics.roots.families.rearranged import algebraic_form
from question_bank.topics.roots.methods.fixed_point import fixed_point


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
    g = rng.choice(("\\phi", "g", "F"))
    does, sign, other, instead = rng.choice(
        (
            ("converge to it", "<", ">", "A slope above 1 in size makes each error larger."),
            ("move away from it", ">", "<", "A slope below 1 in size makes each error smaller."),
        )
    )
    return Choice(
        f"The iteration $x_{{n+1}} = {g}(x_n)$, started very near to a root of $x = {g}(x)$ but "
        f"not at it, is sure to {does} if, near the root,",
        *crossed(
            rng,
            f"|{g}'(x)| {sign} 1",
            (sign, other, instead),
            ("'", "", "It is the function's slope that matters, not its value."),
            ("'", "''", "It is the first derivative that multiplies the error."),
        ),
        f"By the mean value theorem, each step multiplies the error by a value of ${g}'$.",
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


@objective("kind-of-equation", 1, "Algebraic and transcendental equations")
def kind_of_equation(rng: Random) -> Choice:
    a, b = rng.sample(range(2, 10), 2)
    algebraic = [
        f"$x^3 - {a}x + {b} = 0$",
        f"$x^5 + {b}x^2 = {a}$",
        f"${a}x^4 = x + {b}$",
        f"$x(x^2 - {b}) = {a}$",
        f"$x^3 + x/{a} = {b}$",
    ]
    transcendental = [
        f"$x e^x = {a}$",
        f"${a}x - \\cos x = {b}$",
        f"$x^2 + \\ln x = {b}$",
        f"${a}^x = x + {b}$",
    ]
    wanted, right, wrong, why = rng.choice(
        (
            ("algebraic", algebraic, transcendental, "This is not a polynomial in x."),
            ("transcendental", transcendental, algebraic, "This is a polynomial equation."),
        )
    )
    return Choice(
        f"Which of these equations is {wanted}?",
        rng.choice(right),
        [(equation, why) for equation in wrong],
        "A polynomial equation is algebraic. One with an exponential, logarithmic or trigonometric "
        "function of $x$ is transcendental.",
    )

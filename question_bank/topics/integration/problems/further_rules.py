"""Chapter 10: open rules, Gauss, Romberg, Weddle and Boole."""

from random import Random

from question_bank.authoring.grids import across, down
from question_bank.authoring.method import AnyMethod
from question_bank.authoring.mistakes import CALCULATOR_MISTAKES, Mistake
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.maths.formulas import COUNTS
from question_bank.topics.differentiation.methods.richardson import EXTRAPOLATION_MISTAKES
from question_bank.topics.integration.families import Integral, integral
from question_bank.topics.integration.methods import open_rules as by
from question_bank.topics.integration.methods.quadrature import (
    ENDS_DOUBLED,
    USED_ONE_THIRD,
    USED_TRAPEZOID,
    WIDTH_LEFT_OUT,
)
from question_bank.topics.integration.methods.romberg import romberg
from question_bank.topics.integration.methods.rules import boole, simpson13, weddle
from question_bank.topics.integration.problems.closed_rules import (
    CARRY,
    FIVE_ORDINATES,
    INTEGRAL,
    SEVEN_ORDINATES,
    check_rules_differ,
    strips_wording,
)

WIDE = (0.6, 0.7, 0.75, 0.8, 0.9, 1, 1.1, 1.2, 1.25, 1.5)  # on narrower strips, good rules agree
CLOSED_MISTAKES = (USED_ONE_THIRD, USED_TRAPEZOID, WIDTH_LEFT_OUT, ENDS_DOUBLED)


def _problem(
    use: str, wanted: Integral, rule: AnyMethod, asks: list[Ask], *mistakes: Mistake, then: str = ""
) -> Problem:
    return Problem(
        [f"Use {use} to evaluate", wanted.block, then],
        rule,
        wanted.given,
        asks,
        carry=None if rule is by.midpoint_rule else CARRY,
        mistakes=(*mistakes, *CALCULATOR_MISTAKES),
        true_value={"value": wanted.true_value},
    )


def _values(places: range, letter: str = "x") -> Ask:
    return Ask("ordinates", "Ordinates", 3, grid=across(*(f"f({letter}_{i})" for i in places)))


@problem("midpoint-composite", 10, "The composite midpoint rule", "short")
def midpoint_composite(rng: Random) -> Problem:
    return _problem(
        "the composite midpoint rule",
        integral(rng, 4, (0.2, 0.3, 0.4, 0.5, 0.6)),
        by.midpoint_rule,
        [_values(range(1, 5), "m"), INTEGRAL],
        *(by.LEFT_ENDS, by.HALF_WIDTH, WIDTH_LEFT_OUT),
        then="Divide the interval into $4$ equal strips, and take the integrand $f$ at their "
        "midpoints $m_1, \\ldots, m_4$.",
    )


@problem("open-newton-cotes", 10, "An open Newton–Cotes formula", "short")
def open_newton_cotes(rng: Random) -> Problem:
    return _problem(
        "the open Newton–Cotes formula with three nodes",
        integral(rng, 4, (0.3, 0.4, 0.5, 0.6, 0.75))._replace(n=2),
        by.open_newton_cotes,
        [Ask("h", "$h$", strict=True), _values(range(3)), INTEGRAL],
        *(by.CLOSED_STEP, by.SIGN_OF_WEIGHT, WIDTH_LEFT_OUT),
        then="Call the integrand $f$, the nodes $x_0 < x_1 < x_2$, and their spacing $h$.",
    )


@problem("gauss-two-point", 10, "Gaussian quadrature with two points", "short")
def gauss_two_point(rng: Random) -> Problem:
    return _gauss(integral(rng, 2, (0.5, 0.6, 0.75, 0.8, 1.25, 1.5)), "")


@problem("gauss-three-point", 10, "Gaussian quadrature with three points")
def gauss_three_point(rng: Random) -> Problem:
    known = "On $[-1, 1]$ the nodes are $0$ and $\\pm\\sqrt{3/5}$, with weights $8/9$ and $5/9$. "
    return _gauss(integral(rng, 3, (0.5, 0.8, 1, 1.2)), known)


def _gauss(wanted: Integral, known: str) -> Problem:
    places = range(1, wanted.n + 1)
    nodes = [f"x_{i}" for i in places]
    return _problem(
        f"Gaussian (Gauss–Legendre) quadrature with {COUNTS[wanted.n]} points",
        wanted,
        by.gauss_legendre,
        [Ask("nodes", "Nodes", 2, grid=across(*nodes)), _values(places), INTEGRAL],
        *(by.NOT_SCALED, by.NODES_NOT_SCALED, by.WEIGHTS_EXCHANGED),
        then=f"{known}Give the points ${' < '.join(nodes)}$ of the original interval at which the "
        "integrand $f$ is needed, and its values there, before any factor or weight is applied.",
    )


@problem("romberg-table", 10, "Romberg's method")
def romberg_table(rng: Random) -> Problem:
    return _problem(
        "Romberg's method",
        integral(rng, 4, (0.5, 0.6, 0.7, 0.75, 0.8, 0.9, 1)),
        romberg,
        [
            FIVE_ORDINATES,
            Ask("column1", "Trapezoidal rule", 3, grid=down("R_{1,1}", "R_{2,1}", "R_{3,1}")),
            Ask("column2", "Extrapolated once", 2, grid=down("R_{2,2}", "R_{3,2}")),
            Ask("value", "$R_{3,3}$"),
        ],
        *(ENDS_DOUBLED, *EXTRAPOLATION_MISTAKES),
        then="From five equally spaced ordinates $y_0, \\ldots, y_4$, find the trapezoidal rule's "
        "values $R_{1,1}$, $R_{2,1}$ and $R_{3,1}$, with $1$, $2$ and $4$ strips. Extrapolate the "
        "first two to $R_{2,2}$ and the last two to $R_{3,2}$, and these to $R_{3,3}$.",
    )


@problem("weddle-function", 10, "Weddle's rule")
def weddle_function(rng: Random) -> Problem:
    sums = [Ask("fives", "$y_1 + y_5$"), Ask("ones", "$y_2 + y_4$")]
    return _closed(integral(rng, 6, WIDE[:-2]), weddle, [SEVEN_ORDINATES, *sums])


@problem("boole-function", 10, "Boole's rule")
def boole_function(rng: Random) -> Problem:
    sums = [Ask("ends", "$y_0 + y_4$"), Ask("odd", "$y_1 + y_3$")]
    return _closed(integral(rng, 4, WIDE), boole, [FIVE_ORDINATES, *sums])


def _closed(wanted: Integral, rule: AnyMethod, asks: list[Ask]) -> Problem:
    check_rules_differ(wanted, rule, simpson13)
    use = f"{rule.title}, with {strips_wording(wanted)},"
    sums = " and ".join(ask.label for ask in asks[1:])
    then = f"Give the ordinates, and the sums {sums} that the rule needs."
    return _problem(use, wanted, rule, [*asks, INTEGRAL], *CLOSED_MISTAKES, then=then)

"""Chapters 5 and 7: the error of an interpolated value."""

from random import Random

from question_bank.authoring.grids import across
from question_bank.authoring.mistakes import CALCULATOR_MISTAKES
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.maths.numbers import decimal
from question_bank.topics.differences.families import table_block, tabulated
from question_bank.topics.differences.problems.cells import rising_orders
from question_bank.topics.interpolation.families.smooth import defined, smooth, spaced
from question_bank.topics.interpolation.methods import errors as by
from question_bank.topics.interpolation.methods.largest_derivative import M_MISTAKES
from question_bank.topics.interpolation.problems.equal_steps import MISTAKES, TENTHS


@problem("interpolation-rising-orders", 5, "Interpolation at rising orders, and its errors")
def interpolation_rising_orders(rng: Random) -> Problem:
    (f, first), h = smooth(rng), rng.choice((0.2, 0.3, 0.4, 0.5))
    table, at = tabulated(f, spaced(first, h, 4), 4), round(first + h * rng.choice(TENTHS[1:-1]), 6)
    wanted = f"f({decimal(at)})"
    return Problem(
        [
            f"The table gives values of {defined(f)}.",
            table_block(table.x, table.y, ("x", "f(x)"), 4),
            f"By Newton's forward formula from $x_0 = {decimal(first)}$, find the linear, "
            f"quadratic and cubic estimates $P_1$, $P_2$ and $P_3$ of ${wanted}$. Then find the "
            f"true value on your calculator, and each error $E_k = {wanted} - P_k$.",
        ],
        by.rising_orders,
        {**table.given, "f": f, "at": at, "order": 3},
        (
            Ask("differences", "Differences used", 2, strict=True, grid=rising_orders(3, of="f_0")),
            *(Ask(f"estimate{k}", f"$P_{k}$", 2) for k in (1, 2, 3)),
            Ask("errors", "Errors", 2, grid=across("E_1", "E_2", "E_3")),
        ),
        carry=6,
        mistakes=(by.ERROR_REVERSED, *MISTAKES, *CALCULATOR_MISTAKES),
        true_value={f"estimate{k}": f(at) for k in (1, 2, 3)},
    )


@problem("lagrange-error-bound", 7, "The error bound of Lagrange's polynomial")
def lagrange_error_bound(rng: Random) -> Problem:
    f, first = smooth(rng)
    gap, span = rng.choice(((2, 5), (3, 5), (3, 8), (5, 8), (4, 8), (4, 10), (5, 10), (6, 10)))
    x = [first, round(first + gap / 10, 1), round(first + span / 10, 1)]
    at = round(first + rng.choice([n for n in range(1, span) if n != gap]) / 10, 1)
    (x0, x1, x2), point = map(decimal, x), decimal(at)
    return Problem(
        [
            f"Let $P$ be Lagrange's quadratic for {defined(f)} on the nodes ${x0}$, ${x1}$ and "
            f"${x2}$. Find $M$, the greatest value of $|f'''(x)|$ on $[{x0}, {x2}]$, and hence the "
            f"bound that the error term gives for $|f(x) - P(x)|$ at $x = {point}$. Then find "
            f"$P({point})$, and the actual size of its error.",
        ],
        by.lagrange_bound,
        {"f": f, "x": x, "at": at},
        (
            Ask("largest", "$M$", 2),
            Ask("bound", "Bound", 2),
            Ask("value", "Value of $P$", 2),
            Ask("error", "Actual $|f - P|$"),
        ),
        carry=6,
        mistakes=(*M_MISTAKES, by.WRONG_FACTORIAL, *CALCULATOR_MISTAKES),
        true_value={"value": f(at)},
    )

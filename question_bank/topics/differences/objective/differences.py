"""Chapter 4: working out differences."""

from fractions import Fraction
from math import comb, factorial
from random import Random

from question_bank.authoring.outcomes import outcomes
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Choice, Fixed, objective
from question_bank.maths.formulas import ORDINALS, added, combination, factor
from question_bank.maths.polynomial import Polynomial
from question_bank.records.errors import require
from question_bank.topics.differences.families import from_differences, small_polynomial
from question_bank.topics.differences.methods.operators import (
    DERIVATIVE_FOR_DIFFERENCE,
    DIRECTION_SWAPPED,
    SHIFT_AS_DIFFERENCE,
    STEP_IGNORED,
)
from question_bank.topics.differences.methods.ordinates import (
    NO_BINOMIALS,
    SIGNS_ALL_PLUS,
    WRONG_ORDINATES,
    in_ordinates,
    ordinates,
    substituted,
)
from question_bank.topics.differences.methods.table import SYMBOLS, binomial_weights, top_ordinate


@objective("highest-difference", 4, "A high difference of a polynomial")
def highest_difference(rng: Random) -> Choice:
    n, h = rng.choice((3, 3, 4)), rng.choice((2, 3))
    f = Polynomial([signed(rng, 1, 9), signed(rng, 1, 9), *[0] * (n - 2), signed(rng, 2, 5)])
    a = f[n]
    right = a * factorial(n) * h**n
    return Choice(
        f"With $h = {h}$, $\\Delta^{n}({f.math()}) =$",
        right,
        [
            (a * factorial(n), STEP_IGNORED),
            (a * h**n, f"You left out the factor {n}!."),
            (a * factorial(n) * h, "Each of the differences brings its own factor h."),
            (right * h, "There is one factor h for each difference, and no more."),
            (right * (n + 1), f"The factorial is that of the degree, {n}."),
            (0, f"It is the next difference, of order {n + 1}, that is zero."),
        ],
        f"For degree $n$ and leading coefficient $a$, the $n$th difference is $a \\, n! \\, h^n = "
        f"{a} \\times {factorial(n)} \\times {h**n} = {right}$.",
    )


@objective("difference-of-exponential", 4, "A difference of an exponential")
def difference_of_exponential(rng: Random) -> Choice:
    a, (h, n) = rng.randint(3, 6), rng.choice(((1, 2), (1, 3), (2, 2)))
    ratio = a**h
    return Choice(
        f"With $h = {h}$, $\\Delta^{n}({a}^x) = k \\cdot {a}^x$, where $k =$",
        (ratio - 1) ** n,
        [
            (ratio**n, "That is the effect of shifting. Each Δ also subtracts the function."),
            (ratio**n - 1, "That is one difference with a longer step. Apply Δ again and again."),
            ((ratio + 1) ** n, SIGNS_ALL_PLUS),
            (ratio - 1, "That is only the first difference."),
            (n * (ratio - 1), "The factors from the differences are multiplied, not added."),
            ((a - 1) ** n, STEP_IGNORED),
        ],
        f"$\\Delta {a}^x = {a}^{{x + {h}}} - {a}^x = {ratio - 1} \\cdot {a}^x$. Each difference "
        f"multiplies by ${ratio - 1}$, so $k = {ratio - 1}^{n} = {(ratio - 1) ** n}$.",
    )


@objective("difference-of-quadratic", 4, "A first difference of a quadratic")
def difference_of_quadratic(rng: Random) -> Choice:
    a, b, h = rng.randint(1, 4), signed(rng, 1, 7), rng.choice((1, 2, 3))
    symbol, sign = rng.choice(((r"\Delta", 1), (r"\nabla", -1)))

    def linear(slope: int, constant: int) -> str:
        return f"${combination([str(slope), str(constant)], ['x', ''])}$"

    right = linear(2 * a * h, b * h + sign * a * h * h)
    f = combination([str(a), str(b), str(signed(rng, 1, 9))], ["x^2", "x", ""])
    subtraction = f"f(x + {h}) - f(x)" if sign > 0 else f"f(x) - f(x - {h})"
    return Choice(
        f"If $f(x) = {f}$ and $h = {h}$, then ${symbol} f(x) =$",
        right,
        [
            (linear(2 * a * h, b * h - sign * a * h * h), DIRECTION_SWAPPED),
            (linear(2 * a, b), DERIVATIVE_FOR_DIFFERENCE),
            (linear(2 * a, b + sign * a), STEP_IGNORED),
            (linear(2 * a * h, sign * a * h * h), "The term in x has a difference too."),
            (linear(2 * a * h, b * h), "You left out the term in h² from the square."),
            (linear(-2 * a * h, sign * a * h * h - b * h), "You went a step the other way from x."),
            (linear(-2 * a * h, -b * h - sign * a * h * h), "You subtracted the wrong way round."),
        ],
        f"${symbol} f(x) = {subtraction} = {right[1:]}.",
    )


@objective("shift-value", 4, "The shift operator")
def shift_value(rng: Random) -> Choice:
    f, at, h, k = small_polynomial(rng, 2), rng.randint(1, 4), rng.choice((2, 3)), signed(rng, 2, 3)
    moved = at + k * h
    return Choice(
        f"If $f(x) = {f.math()}$ and $h = {h}$, the value of $E^{{{k}}} f(x)$ at $x = {at}$ is",
        f(moved),
        [
            (f(at + k), STEP_IGNORED),
            (f(at - k * h), "You shifted the wrong way. A positive power of E moves x forward."),
            (f(moved) - f(at), SHIFT_AS_DIFFERENCE),
            (f(at) + k * h, "E moves x, and not the value of f."),
            (f(moved + h * k // abs(k)), "You shifted one step too far."),
            (f(moved - h * k // abs(k)), "You shifted one step too few."),
        ],
        f"$E^k f(x) = f(x + kh)$, so the value is $f({moved}) = {f(moved)}$.",
    )


@objective("difference-from-values", 4, "One difference from a few values")
def difference_from_values(rng: Random) -> Choice:
    y = sorted(rng.sample(range(1, 40), 5))
    kind = rng.choice(list(SYMBOLS))
    order = 2 if kind == "central" else 3
    row = rng.randint(0, 4 - order) - top_ordinate(kind, order, 0)
    given = {"y": y, "order": order, "row": row, "kind": kind}
    value, mistaken = outcomes(ordinates, given, "value", (NO_BINOMIALS, WRONG_ORDINATES))
    top = top_ordinate(kind, order, row)
    weighted = list(enumerate(binomial_weights(order), top))[::-1]
    name = f"{SYMBOLS[kind]}^{order} y_{row}"
    return Choice(
        f"If $y_0, \\ldots, y_4$ are ${', '.join(map(str, y))}$, then ${name} =$",
        value,
        [
            *mistaken,
            (-value, "The sign is wrong. The last ordinate used comes in with a plus."),
            (y[top + order] - y[top], "That is one subtraction across several steps."),
            (y[top + 1] - y[top], "That is only a first difference."),
            (y[top] - y[top + 1], "That is a first difference, taken the wrong way round."),
            (y[top] - y[top + order], "That is the first ordinate used minus the last."),
        ],
        f"${name} = {added(in_ordinates(weighted))} = "
        f"{added(substituted(weight, Fraction(y[i])) for i, weight in weighted)} = {value}$.",
    )


@objective("same-entry", 4, "One entry of a table under two names")
def same_entry(rng: Random) -> Choice:
    k, i = rng.choice((2, 4)), rng.randint(4, 7)
    asked, wanted = rng.sample(list(SYMBOLS), 2)
    top = top_ordinate(asked, k, i)
    right = top - top_ordinate(wanted, k, 0)
    why = f"That difference does not use the ordinates numbered {top} to {top + k}."
    others = {i, 2 * i - right, right - 1, right + 1, right + k, abs(right - k)} - {right}
    return Choice(
        f"In a difference table, the entry ${SYMBOLS[asked]}^{k} y_{i}$ is the same as",
        f"${SYMBOLS[wanted]}^{k} y_{{{right}}}$",
        [(f"${SYMBOLS[wanted]}^{k} y_{{{j}}}$", why) for j in sorted(others)],
        f"Both are formed from $y_{{{top}}}, \\ldots, y_{{{top + k}}}$. A forward difference is "
        "named after its first ordinate, a backward one after its last, and a central one after "
        "the middle one.",
    )


@objective("error-in-differences", 4, "How an error spreads through a table")
def error_in_differences(rng: Random) -> Choice:
    k, error = rng.randint(3, 6), rng.randint(2, 9)
    peak = comb(k, k // 2)
    return Choice(
        f"One entry in the middle of a long table is too large by ${error}$. The size of the "
        f"largest error that this causes in the {ORDINALS[k - 1]} differences is",
        peak * error,
        [
            (error, "The error grows from column to column, by the binomial coefficients."),
            (comb(k - 1, (k - 1) // 2) * error, "That is the largest in the column before."),
            (comb(k + 1, (k + 1) // 2) * error, "That is the largest in the next column."),
            (2**k * error, "That is the total size of the errors in the column."),
            (factorial(k) * error, "The multiples are binomial coefficients, not factorials."),
            (peak, "That is the multiple. Multiply it by the error."),
        ],
        f"The error is multiplied by the coefficients of $(1 - t)^{k}$. The largest in size is "
        f"${peak}$, and ${peak} \\times {error} = {peak * error}$.",
    )


@objective("next-in-table", 4, "Extending a table")
def next_in_table(rng: Random) -> Fixed:
    second = signed(rng, 2, 8)
    *y, right = from_differences([rng.randint(1, 30), signed(rng, 1, 12), second], 5)
    require(right and right not in y, "the answer can be guessed")
    last = y[3] - y[2]
    return Fixed(
        f"If ${', '.join(map(str, y))}, a$ have constant second differences, then $a =$",
        right,
        explanation=f"The second difference is ${second}$, so the next first difference is "
        f"${last} + {factor(str(second))} = {last + second}$. The next value is "
        f"${y[3]} + {factor(str(last + second))} = {right}$.",
        wrong=[(y[3] + last, "You repeated the last first difference. It changes at each step.")],
    )

"""Chapter 12: Jacobi's method and the Gauss–Seidel method."""

from random import Random

from question_bank.authoring.method import AnyMethod
from question_bank.authoring.outcomes import outcomes
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Choice, Fixed, objective, true_or_false
from question_bank.maths.formulas import factor
from question_bank.maths.numbers import decimal
from question_bank.topics.linear_systems.families import System, matrix_math
from question_bank.topics.linear_systems.methods.iterative import (
    JACOBI_FOR_SEIDEL,
    SEIDEL_FOR_JACOBI,
    SIGNS_KEPT,
    gauss_seidel,
    jacobi,
)


@objective("jacobi-one-step", 12, "One iteration of Jacobi's method")
def jacobi_one_step(rng: Random) -> Choice:
    return _one_step(rng, jacobi, "Jacobi's method")


@objective("gauss-seidel-one-step", 12, "One iteration of the Gauss–Seidel method")
def gauss_seidel_one_step(rng: Random) -> Choice:
    return _one_step(rng, gauss_seidel, "the Gauss–Seidel method")


def _one_step(rng: Random, method: AnyMethod, name: str) -> Choice:
    a, d = rng.choice((4, 5, 10)), rng.choice((4, 5, 10))
    b, c, p, q = signed(rng, 1, 3), signed(rng, 1, 3), signed(rng, 3, 15), signed(rng, 3, 15)
    system, start = System([[a, b], [c, d]], [p, q], ()), rng.randint(1, 2)
    given = {**system.given, "x0": [start, start], "steps": 1}
    mistakes = (SEIDEL_FOR_JACOBI, JACOBI_FOR_SEIDEL, SIGNS_KEPT)
    (x, y), mistaken = outcomes(method, given, "x1", mistakes)
    used = start if method is jacobi else x
    return Choice(
        [
            f"One iteration of {name} is taken from $x = y = {start}$. The first equation is "
            f"solved for $x${' and' if method is jacobi else ', and then'} the second for $y$.",
            system.equations(),
            "The new value of $y$ is",
        ],
        y,
        [
            *((values[1], mistake) for values, mistake in mistaken),
            (x, "This is the new value of x."),
            (q / d, "You left out the term in x."),
            (y * d, "You did not divide by the coefficient of y."),
            (-y, "Subtract the term in x from the right side, not the other way round."),
        ],
        f"The new $x$ is ${decimal(x)}$, and {name} uses the {'old' if method is jacobi else 'new'}"
        f" one: $y = ({q} - {factor(str(c))} \\times {factor(decimal(used))})/{d} = {decimal(y)}$.",
        decimals=4,
    )


@objective("dominant-matrix", 12, "Recognising diagonal dominance")
def dominant_matrix(rng: Random) -> Choice:
    def option(first: bool, second: bool) -> str:
        # The margins are such that rows and columns lead to the same answer.
        b, c = rng.sample((3, 4, 5), 2)
        a, d = (rng.randint(6, 9) if large else rng.randint(1, 2) for large in (first, second))
        rows = [[entry * rng.choice((-1, 1, 1)) for entry in row] for row in ((a, b), (c, d))]
        return f"${matrix_math(rows)}$"

    return Choice(
        "Which of these matrices is strictly diagonally dominant?",
        option(True, True),
        [
            (option(True, False), "In its second row the diagonal entry is the smaller in size."),
            (option(False, True), "In its first row the diagonal entry is the smaller in size."),
            (option(False, False), "Its large entries are off the diagonal."),
        ],
        "In every row, the diagonal entry must be larger in size than the rest of the row. Signs "
        "do not matter.",
        none_of_these=True,
    )


@objective("dominance-least-entry", 12, "The least entry for diagonal dominance")
def dominance_least_entry(rng: Random) -> Fixed:
    p, q, r = -rng.randint(1, 6), rng.randint(1, 6), signed(rng, 1, 3)
    first, last = -p + abs(r) + rng.randint(1, 3), q + abs(r) + rng.randint(1, 3)
    rows = f"{first} & {p} & {r} \\\\ {p} & k & {q} \\\\ {r} & {q} & {last}"
    return Fixed(
        "Find the least positive whole number $k$ that makes this matrix strictly diagonally "
        f"dominant: $$\\left[\\begin{{array}}{{rrr}} {rows} \\end{{array}}\\right]$$",
        q - p + 1,
        explanation=f"The other rows pass. The second needs $k > {-p} + {q} = {q - p}$.",
        wrong=[
            (q - p, "Strict dominance needs the diagonal entry to be larger, not just equal."),
            (abs(p + q) + 1, "Add the sizes of the other entries, without their signs."),
        ],
    )


@objective("dominance-order", 12, "The order of equations for iteration")
def dominance_order(rng: Random) -> Choice:
    orders = [(1, 2, 3), (1, 3, 2), (2, 1, 3), (2, 3, 1), (3, 1, 2), (3, 2, 1)]
    right = orders.pop(rng.randrange(1, 6))
    A = [
        [rng.randint(7, 12) if right[j] == i else signed(rng, 1, 3) for j in range(3)]
        for i in (1, 2, 3)
    ]
    system = System(A, [rng.randint(5, 30) for _ in A], ())
    why = "In this order some equation's largest coefficient is off the diagonal."
    return Choice(
        [
            "In which order do these equations form a diagonally dominant system in $x, y, z$?",
            system.equations(numbered=True),
        ],
        _numbered(right),
        [(_numbered(order), why) for order in orders],
        f"The coefficient of $x$ dominates equation ({right[0]}), that of $y$ equation "
        f"({right[1]}), and that of $z$ equation ({right[2]}).",
    )


def _numbered(order: tuple[int, ...]) -> str:
    return ", ".join(f"({number})" for number in order)


@objective("iteration-values-used", 12, "The values that an iteration uses")
def iteration_values_used(rng: Random) -> Choice:
    k, unknown, seidel = rng.randint(2, 6), rng.choice("yz"), rng.random() < 0.6
    first, second = (name for name in "xyz" if name != unknown)
    pairs = {
        (i, j): f"${first}^{{({i})}}$ and ${second}^{{({j})}}$"
        for i in (k - 1, k)
        for j in (k - 1, k)
    }
    right = pairs.pop((k, k - (unknown == "y")) if seidel else (k - 1, k - 1))
    rule = (
        "Gauss–Seidel uses the newest value that has been found for each unknown."
        if seidel
        else "Jacobi's method uses only the values of the iteration before."
    )
    return Choice(
        f"{'The Gauss–Seidel' if seidel else 'The Jacobi'} method finds $x$, $y$ and $z$ in that "
        f"order. It calculates ${unknown}^{{({k})}}$ from",
        right,
        [(pair, rule) for pair in pairs.values()],
        rule,
    )


_IS_ITERATIVE = {
    "Jacobi's method": True,
    "the Gauss–Seidel method": True,
    "Gauss elimination": False,
    "the Gauss–Jordan method": False,
    "LU decomposition": False,
}
_WHICH = {
    (True, True): "both",
    (True, False): "only the first",
    (False, True): "only the second",
    (False, False): "neither",
}


@objective("iterative-or-direct", 12, "Iterative and direct methods")
def iterative_or_direct(rng: Random) -> Choice:
    kind, which = rng.choice(("iterative", "direct")), rng.choice(list(_WHICH))
    named: list[str] = []
    for is_of_kind in which:
        iterative = is_of_kind == (kind == "iterative")
        fitting = [n for n, it in _IS_ITERATIVE.items() if it == iterative and n not in named]
        named.append(rng.choice(fitting))
    why = " and ".join(f"{n} is {'iterative' if _IS_ITERATIVE[n] else 'direct'}" for n in named)
    return Choice(
        f"Of {named[0]} and {named[1]} for a linear system, which is {kind}?",
        _WHICH[which],
        [(option, f"In fact {why}.") for option in _WHICH.values()],
        "A direct method reaches the solution in a fixed number of operations. An iterative method "
        "improves a guess again and again.",
    )


_STATEMENTS = (
    (
        "If $A$ is strictly diagonally dominant, Gauss–Seidel converges from every start.",
        True,
        "Each iteration then shrinks the largest error by at least a fixed factor.",
    ),
    (
        "The order of the equations can decide whether Jacobi's method converges.",
        True,
        "It converges for $3x + y = 4$, $x + 3y = 4$, and diverges when these are interchanged.",
    ),
    (
        "In Jacobi's method, the new values of the unknowns can be found in any order.",
        True,
        "Each uses only the values of the iteration before.",
    ),
    (
        "Gauss–Seidel can converge only if $A$ is diagonally dominant.",
        False,
        "Dominance is sufficient but not necessary. The method also converges for every symmetric "
        "positive definite matrix.",
    ),
    (
        "Jacobi's method converges for every non-singular matrix with no zero on its diagonal.",
        False,
        "For $x + 3y = 4$, $3x + y = 4$, each iteration trebles the error.",
    ),
    (
        "A slip in one iteration changes the limit of Jacobi's method for a strictly diagonally "
        "dominant system.",
        False,
        "The wrong values act as a new start, and later iterations approach the same solution.",
    ),
)


@objective("linear-iteration-statement", 12, "A statement about iterative methods")
def linear_iteration_statement(rng: Random) -> Choice:
    return true_or_false(*rng.choice(_STATEMENTS))

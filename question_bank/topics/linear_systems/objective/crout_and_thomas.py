"""Chapter 11: Crout's method, and the Thomas algorithm."""

from fractions import Fraction
from random import Random

from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Choice, Fixed, objective
from question_bank.maths.formulas import factor
from question_bank.maths.numbers import exact
from question_bank.records.errors import require
from question_bank.topics.linear_systems.families import matrix_math
from question_bank.topics.linear_systems.methods.crout import DOOLITTLE_FOR_CROUT
from question_bank.topics.linear_systems.methods.row_operations import SUBSTITUTION_SIGN
from question_bank.topics.linear_systems.methods.thomas import OLD_DIAGONAL
from question_bank.topics.linear_systems.problems.tridiagonal_systems import tridiagonal_system


@objective("crout-upper-factor", 11, "Crout's upper factor")
def crout_upper_factor(rng: Random) -> Choice:
    a, (u, m), last = rng.randint(2, 4), rng.sample((-3, -2, 2, 3, 4), 2), signed(rng, 2, 5)
    A = [[a, a * u], [a * m, a * m * u + last]]

    def upper(first: int, corner: int, second: int) -> str:
        return f"${matrix_math([[first, corner], [0, second]])}$"

    return Choice(
        f"Crout's method writes $A = {matrix_math(A)}$ as $LU$, with ones on the diagonal of $U$. "
        "Then $U$ is",
        upper(1, u, 1),
        [
            (upper(1, a * u, 1), "Divide the first row of A by its first entry."),
            (upper(1, m, 1), "This entry is Doolittle's multiplier, which is from A's column."),
            (upper(1, -u, 1), "LU must give A again, so the entry keeps its sign."),
            (upper(1, -m, 1), "This is the multiple of the first row that clears the column."),
        ],
        f"$l_{{11}} = {a}$ and $l_{{11}}u_{{12}} = {a * u}$, so $u_{{12}} = {u}$.",
    )


@objective("crout-lower-entry", 11, "An entry of Crout's lower factor")
def crout_lower_entry(rng: Random) -> Fixed:
    A = [[signed(rng, 1, 6) for _ in range(3)] for _ in range(3)]
    A[0][0], i = rng.choice((2, 4, 5)), rng.randint(1, 2)
    u = Fraction(A[0][1], A[0][0])
    second, entry = (A[row][1] - A[row][0] * u for row in (1, i))
    require(second and entry and second != 1, "the entry is not telling")
    name = f"l_{{{i + 1}2}}"
    return Fixed(
        f"Crout's method writes this matrix as $LU$, with ones on the diagonal of $U$. Find "
        f"${name}$. $${matrix_math(A)}$$",
        entry,
        explanation=f"$u_{{12}} = {A[0][1]}/{A[0][0]}$, and ${name} = {A[i][1]} - "
        f"{factor(str(A[i][0]))} \\times {factor(exact(u))} = {exact(entry)}$.",
        wrong=[(entry / second, DOOLITTLE_FOR_CROUT)],
    )


@objective("thomas-sweep-step", 11, "A step of the forward sweep")
def thomas_sweep_step(rng: Random) -> Fixed:
    system = tridiagonal_system(rng, 3)
    (first, above, _), (a, b, c), _ = ([Fraction(v) for v in row] for row in system.A)
    p = above / first
    pivot = b - a * p
    return Fixed(
        [
            "The Thomas algorithm reduces the second of these equations to $y + pz = q$. Find $p$.",
            system.equations(),
        ],
        c / pivot,
        explanation=f"The first equation has $p_1 = {exact(p)}$. So the second pivot is "
        f"${b} - {factor(str(a))} \\times {factor(exact(p))} = {pivot}$, and "
        f"$p = {c}/{pivot} = {exact(c / pivot)}$.",
        wrong=[(c / b, OLD_DIAGONAL)],
    )


@objective("thomas-back-substitution", 11, "Back substitution in the Thomas algorithm")
def thomas_back_substitution(rng: Random) -> Choice:
    p1, p2 = (Fraction(signed(rng, 1, 4), 5) for _ in range(2))
    q1, q2, z = (signed(rng, 2, 9) for _ in range(3))
    y = q2 - p2 * z
    return Choice(
        "The forward sweep of the Thomas algorithm leaves $x_i + p_i x_{i+1} = q_i$, with "
        f"$p_1 = {exact(p1)}$, $q_1 = {q1}$, $p_2 = {exact(p2)}$ and $q_2 = {q2}$, and it gives "
        f"$x_3 = {z}$. Then $x_1 =$",
        q1 - p1 * y,
        [
            (q1 + p1 * (q2 + p2 * z), SUBSTITUTION_SIGN),
            (y, "This is x₂. There is one more step."),
            (q1 - p1 * q2, "You used q₂ for x₂. Find x₂ first."),
            (q1 - p1 * z, "The first equation has x₂ in it, not x₃."),
            (p1 * y - q1, "Subtract p₁x₂ from q₁, not the other way round."),
        ],
        f"$x_2 = {q2} - {factor(exact(p2))} \\times {factor(str(z))} = {exact(y)}$, and "
        f"$x_1 = {q1} - {factor(exact(p1))} \\times {factor(exact(y))} = {exact(q1 - p1 * y)}$.",
        decimals=2,
    )

"""Chapter 11: elimination, pivoting and triangular factors."""

from fractions import Fraction
from random import Random

from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Choice, Fixed, objective, true_or_false
from question_bank.maths.formulas import added, factor, listed, matrix, product
from question_bank.maths.numbers import fraction
from question_bank.records.errors import require
from question_bank.topics.linear_systems.families import System, matrix_math
from question_bank.topics.linear_systems.methods.factors import NO_SQUARE_ROOT
from question_bank.topics.linear_systems.methods.row_operations import ROW_ADDED, SUBSTITUTION_SIGN


@objective("elimination-multiplier", 11, "The multiplier in a row operation")
def elimination_multiplier(rng: Random) -> Choice:
    a, b, c, d = (rng.choice((-1, 1)) * size for size in rng.sample(range(2, 10), 4))
    m = Fraction(c, a)
    wrong = (
        (-m, "That multiple would have to be added. Here mR₁ is subtracted."),
        (1 / m, "The fraction is upside down. Divide the entry to be cleared by the pivot."),
        (-1 / m, "Divide the entry to be cleared by the pivot, and keep the sign."),
        (Fraction(d, b), "That clears the second column. The zero is wanted in the first."),
        (Fraction(b, a), "Divide the entry below the pivot by it, not the entry beside it."),
        (Fraction(c, d), "Divide by the pivot, which is in the first row."),
    )
    return Choice(
        f"The operation $R_2 \\to R_2 - mR_1$ makes ${matrix_math([[a, b], [c, d]])}$ upper "
        "triangular when $m =$",
        f"${fraction(m)}$",
        [(f"${fraction(value)}$", why) for value, why in wrong],
        f"The entry ${c}$ must become $0$, so $m = {c} \\div {factor(str(a))} = {fraction(m)}$.",
    )


@objective("partial-pivot-choice", 11, "The first pivot in partial pivoting")
def partial_pivot_choice(rng: Random) -> Choice:
    sizes = rng.sample(range(1, 13), 9)
    A = [[rng.choice((-1, 1)) * size for size in sizes[i : i + 3]] for i in (0, 3, 6)]
    pivot = max((row[0] for row in A), key=abs)
    require(abs(pivot) < max(sizes), "total pivoting gives the same pivot")
    return Choice(
        "Gauss elimination with partial pivoting, and no scaling, is applied to "
        f"${matrix_math(A)}$. The first pivot is",
        pivot,
        [
            *((row[0], "Another entry of the first column is larger in size.") for row in A),
            *(
                (entry, "Partial pivoting searches the first column only.")
                for row in A
                for entry in row[1:]
                if abs(entry) > abs(pivot)
            ),
            (max(A[0][1:], key=abs), "Search the first column, not the first row."),
        ],
        f"The pivot is the entry of the first column that is largest in size, ${pivot}$.",
    )


@objective("back-substitution-step", 11, "Back substitution")
def back_substitution_step(rng: Random) -> Choice:
    a, b, d = rng.randint(2, 5), signed(rng, 1, 5), rng.randint(2, 5)
    x, y = signed(rng, 1, 6), signed(rng, 2, 5)
    right = a * x + b * y
    return Choice(
        [
            "Elimination has reduced a system to",
            System([[a, b], [0, d]], [right, d * y], (x, y)).equations(),
            "Back substitution gives $x =$",
        ],
        x,
        [
            (Fraction(right + b * y, a), SUBSTITUTION_SIGN),
            (a * x, "You did not divide by the coefficient of x."),
            (Fraction(right - b * d * y, a), "Find y first: divide by its coefficient."),
            (y, "This is y. Put it into the first equation to find x."),
            (Fraction(right, a), "You left out the term in y."),
            (-x, "Subtract the term in y from the right side, not the other way round."),
        ],
        f"The last equation gives $y = {y}$. Then $x = ({added([str(right), str(-b * y)])})/{a}"
        f" = {x}$.",
        none_of_these=True,
    )


@objective("lu-second-pivot", 11, "An entry of U")
def lu_second_pivot(rng: Random) -> Choice:
    a, m, b, d = rng.randint(2, 4), signed(rng, 2, 3), signed(rng, 1, 4), signed(rng, 1, 9)
    u = d - m * b
    require(u, "the matrix is singular")
    return Choice(
        f"Let ${matrix_math([[a, b], [m * a, d]])} = LU$, where $L$ is lower triangular with ones "
        "on its diagonal and $U$ is upper triangular. Then $u_{22} =$",
        u,
        [
            (d + m * b, ROW_ADDED),
            (d, "Only the first row of U is the same as that of A."),
            (a * u, "This is the determinant, u₁₁u₂₂."),
            (d - m * a * b, "Divide a₂₁ by the pivot to get l₂₁ first."),
            (m, "This is l₂₁."),
            (-u, "Subtract l₂₁u₁₂ from a₂₂, not the other way round."),
        ],
        f"$l_{{21}} = {m * a}/{a} = {m}$, so $u_{{22}} = a_{{22}} - l_{{21}} u_{{12}} = "
        f"{added([str(d), str(-m * b)])} = {u}$.",
    )


@objective("cholesky-entry", 11, "An entry of Cholesky's factor")
def cholesky_entry(rng: Random) -> Fixed:
    p, q, r = rng.randint(2, 5), signed(rng, 1, 4), rng.randint(2, 6)
    A = [[p * p, p * q], [p * q, q * q + r * r]]
    return Fixed(
        f"Let ${matrix_math(A)} = LL^T$, where $L$ is lower triangular with a positive diagonal. "
        "Find $l_{22}$.",
        r,
        explanation=f"$l_{{11}} = \\sqrt{{{p * p}}} = {p}$ and $l_{{21}} = {p * q}/{p} = {q}$, so "
        f"$l_{{22}} = \\sqrt{{{A[1][1]} - {q * q}}} = {r}$.",
        wrong=[(r * r, NO_SQUARE_ROOT)],
    )


@objective("determinant-from-pivots", 11, "The determinant from the pivots")
def determinant_from_pivots(rng: Random) -> Choice:
    a, b, c = pivots = [signed(rng, 2, 6) for _ in range(3)]
    swaps, sign = rng.choice((("one interchange", -1), ("two interchanges", 1)))
    value = sign * a * b * c
    return Choice(
        f"Gauss elimination on a $3 \\times 3$ matrix, with {swaps} of rows and no scaling, gives "
        f"the pivots {listed([f'${pivot}$' for pivot in pivots])}. The matrix's determinant is",
        value,
        [
            (-value, "Each interchange of two rows changes the determinant's sign once."),
            (a + b + c, "Multiply the pivots; do not add them."),
            (-a - b - c, "Multiply the pivots; do not add them."),
            (2 * value, "An interchange changes the sign only, not the size."),
            (-2 * value, "An interchange changes the sign only, not the size."),
        ],
        "The determinant is the product of the pivots, with a change of sign for each interchange:"
        f" ${'-' * (sign < 0)}{product(map(str, pivots))} = {value}$.",
    )


# Rows of a matrix, with a star where an entry need not be zero; and what leaves it so.
_FORMS = {
    "*** 0** 00*": ("Gauss elimination", "the factor $U$ of $LU$"),
    "*00 0*0 00*": ("the Gauss–Jordan method",),
    "*00 **0 ***": ("the factor $L$ of $LU$",),
    "*** 0** 0**": ("the first stage of Gauss elimination",),
    "*0* 0** 00*": ("the first two stages of the Gauss–Jordan method",),
}
_ANY = "\\ast"


@objective("elimination-final-form", 11, "The form that elimination leaves")
def elimination_final_form(rng: Random) -> Choice:
    def shown(form: str) -> str:
        return f"${matrix([['0' if c == '0' else _ANY for c in row] for row in form.split()])}$"

    form, name = rng.choice([(form, name) for form, names in _FORMS.items() for name in names])
    asked = f"of {name}" if "factor" in name else f"left by {name}"
    return Choice(
        f"For a general $3 \\times 3$ matrix, which is the pattern {asked}? A star is an entry "
        "that need not be zero.",
        shown(form),
        [(shown(f), f"This goes with {n[0].replace('$', '')}.") for f, n in _FORMS.items()],
        "Each stage of Gauss elimination clears the entries below one pivot, and ends with $U$. "
        "The multipliers fill $L$ below its diagonal. Gauss–Jordan clears above each pivot too.",
    )


# What is done, what for, and how it works.
_PURPOSES = (
    (
        "Partial pivoting is used",
        "limit the growth of rounding errors",
        "With the largest entry as pivot, no multiplier exceeds $1$ in size, so the errors in the "
        "pivot row are not magnified.",
    ),
    (
        "The entries above each pivot are cleared too",
        "do without back substitution",
        "The matrix becomes diagonal, so each equation gives one unknown at once.",
    ),
    (
        "The factors $L$ and $U$ are kept",
        "solve cheaply for each new right side",
        "The elimination is done once. Each right side then needs only two substitutions.",
    ),
    (
        "A symmetric $A$ is written as $LL^T$",
        "have only one factor to work out",
        "The second factor is the transpose of the first, so about half the work is saved.",
    ),
    (
        "The interchanges of rows are counted",
        "get the sign of the determinant right",
        "The determinant is the product of the pivots, with a change of sign for each interchange.",
    ),
)


@objective("pivoting-purpose", 11, "Why a step of a direct method is taken")
def pivoting_purpose(rng: Random) -> Choice:
    done, purpose, how = rng.choice(_PURPOSES)
    return Choice(
        f"{done}, in a direct method for $Ax = b$, in order to",
        purpose,
        [(other, f"{step.replace('$', '')} for that.") for step, other, _ in _PURPOSES],
        how,
    )


_STATEMENTS = (
    (
        "Every non-singular matrix can be written as $LU$ without interchanging rows.",
        False,
        f"The non-singular matrix ${matrix_math([[0, 1], [1, 0]])}$ has no such factors.",
    ),
    (
        "Every real symmetric matrix can be written as $LL^T$ with $L$ real.",
        False,
        "The diagonal entries of $LL^T$ are sums of squares, so $-I$ has no such factor.",
    ),
    (
        "If the first pivot is zero, the system cannot have a unique solution.",
        False,
        "An interchange of rows may give a non-zero pivot, as it does for $y = 1$, $x + y = 2$.",
    ),
    (
        "If $A = LU$ is non-singular, then $A^{-1} = U^{-1} L^{-1}$.",
        True,
        "$LU U^{-1} L^{-1} = L L^{-1} = I$.",
    ),
    (
        "With partial pivoting, no multiplier in Gauss elimination exceeds $1$ in size.",
        True,
        "Each multiplier is an entry of the column divided by the one of largest size.",
    ),
    (
        "For a large system, Gauss–Jordan takes more arithmetic than Gauss elimination.",
        True,
        "It takes about $n^3/2$ multiplications, against about $n^3/3$.",
    ),
)


@objective("direct-methods-statement", 11, "A statement about direct methods")
def direct_methods_statement(rng: Random) -> Choice:
    return true_or_false(*rng.choice(_STATEMENTS))

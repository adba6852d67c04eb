"""Chapter 13: eigenvalues, eigenvectors and the power method."""

from fractions import Fraction
from random import Random

from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Choice, Fixed, objective, true_or_false
from question_bank.maths.formulas import added, factor, listed
from question_bank.maths.numbers import exact
from question_bank.maths.polynomial import Polynomial
from question_bank.records.errors import require
from question_bank.topics.eigenvalues.families import three_eigenvalues, two_by_two
from question_bank.topics.eigenvalues.methods.eigen import PRODUCTS_ADDED, TRACE_SIGN
from question_bank.topics.eigenvalues.methods.power import SIGN_DROPPED
from question_bank.topics.linear_systems.families import matrix_math
from question_bank.topics.linear_systems.methods.matrices import applied


@objective("characteristic-equation", 13, "The characteristic equation of a 2 by 2 matrix")
def characteristic_equation(rng: Random) -> Choice:
    a, b, c, d = (signed(rng, 1, 6) for _ in range(4))
    trace, det = a + d, a * d - b * c

    def equation(linear: int, constant: int) -> str:
        return "$" + Polynomial([constant, linear, 1]).math("\\lambda") + " = 0$"

    return Choice(
        f"The characteristic equation of ${matrix_math([[a, b], [c, d]])}$ is",
        equation(-trace, det),
        [
            (equation(trace, det), TRACE_SIGN),
            (equation(-trace, a * d + b * c), PRODUCTS_ADDED),
            (equation(trace, a * d + b * c), "Subtract the trace term, and use ad − bc."),
            (equation(-trace, -det), "The constant term is the determinant, with its own sign."),
            (equation(trace, -det), "Subtract the trace term, and add the determinant."),
        ],
        f"It is $\\lambda^2 - S\\lambda + D = 0$, with the trace $S = {trace}$ and the determinant "
        f"$D = {det}$.",
    )


@objective("third-eigenvalue", 13, "The remaining eigenvalue")
def third_eigenvalue(rng: Random) -> Fixed:
    A, values = three_eigenvalues(rng)
    p, q, third = rng.sample(values, 3)
    return Fixed(
        f"Two eigenvalues of ${matrix_math(A)}$ are ${p}$ and ${q}$. Find the third.",
        third,
        explanation=f"The eigenvalues add up to the trace, ${sum(values)}$, so the third is "
        f"${sum(values)} - {factor(str(p))} - {factor(str(q))} = {third}$.",
        wrong=[(sum(values), "This is the trace, the sum of all three. Subtract the other two.")],
    )


@objective("eigenvalue-product", 13, "The product of the eigenvalues")
def eigenvalue_product(rng: Random) -> Choice:
    (a, b), (c, d) = A = two_by_two(rng)
    det = a * d - b * c
    return Choice(
        f"The product of the eigenvalues of ${matrix_math(A)}$ is",
        det,
        [
            (a + d, "This is the trace, which is their sum."),
            (a * d, "The diagonal gives the eigenvalues only for a triangular matrix."),
            (a * d + b * c, PRODUCTS_ADDED),
            (-det, "The determinant is ad − bc, not bc − ad."),
            (a * b * c * d, "Find the determinant, not the product of all the entries."),
        ],
        f"It equals the determinant, ${added([str(a * d), str(-b * c)])} = {det}$.",
        none_of_these=True,
    )


@objective("eigenvector-recognised", 13, "Recognising an eigenvector")
def eigenvector_recognised(rng: Random) -> Choice:
    q, value, b, d = signed(rng, 2, 3), signed(rng, 1, 5), signed(rng, 1, 2), signed(rng, 1, 4)
    A = [[value - b * q, b], [(value - d) * q, d]]
    others = [(1, -q), (q, 1), (q, -1), (1, 1), (1, -1)]
    return Choice(
        f"Which of these is an eigenvector of ${matrix_math(A)}$?",
        f"${(1, q)}^T$",
        [
            (f"${v}^T$", f"The matrix turns this into ({x}, {y}), which is not a multiple of it.")
            for v in others
            for x, y in [applied(A, v)]
            if x * v[1] != y * v[0]
        ],
        f"The matrix turns ${(1, q)}^T$ into ${(value, value * q)}^T$, or ${value}$ times itself.",
    )


@objective("eigenvalue-of-function", 13, "An eigenvalue of a related matrix")
def eigenvalue_of_function(rng: Random) -> Choice:
    value, k = signed(rng, 2, 5), signed(rng, 1, 6)
    inverse, square = Fraction(1, value), Fraction(value * value)
    power, result, slips = rng.choice(
        (("2", square, (2 * value, -square, value)), ("{-1}", inverse, (-value, -inverse, value)))
    )
    multiple = {1: "I", -1: "-I"}.get(k, f"{k}I")
    return Choice(
        f"A non-singular matrix $A$ has $Av = {value}v$, where $v \\ne 0$. The eigenvalue of "
        f"${added([f'A^{power}', multiple])}$ that goes with $v$ is",
        result + k,
        [
            *((slip + k, "Raise the eigenvalue to the same power as A.") for slip in slips),
            (result, "Adding a multiple of I adds that number to each eigenvalue."),
            (result - k, "The multiple of I shifts the eigenvalue the other way."),
            (result * k, "The multiple of I is added to the eigenvalue, not multiplied by it."),
        ],
        f"Put ${value}$ for $A$ and $1$ for $I$: "
        f"${added([f'{factor(str(value))}^{power}', str(k)])} = {exact(result + k)}$.",
    )


@objective("power-method-limit", 13, "The eigenvalue that the power method finds")
def power_method_limit(rng: Random) -> Choice:
    values = sorted(rng.choice((-1, 1)) * size for size in rng.sample(range(1, 10), 4))
    dominant = max(values, key=abs)
    return Choice(
        f"A matrix has the eigenvalues {listed([f'${value}$' for value in values])}. From a "
        "general starting vector, the power method finds the eigenvalue",
        dominant,
        [(value, "Another eigenvalue is larger in size, whatever its sign.") for value in values],
        f"The method finds the eigenvalue of largest size, ${dominant}$.",
    )


@objective("power-method-one-step", 13, "One step of the power method")
def power_method_one_step(rng: Random) -> Choice:
    A = [[signed(rng, 1, 6) for _ in range(2)] for _ in range(2)]
    x = rng.choice(((1, 1), (1, -1), (-1, 1)))
    y = applied(A, x)
    other, largest = sorted(y, key=abs)
    require(0 < abs(other) < abs(largest), "the entries tie, or one is zero")
    return Choice(
        "The power method scales each new vector by its entry of largest size, with its sign. "
        f"For $A = {matrix_math(A)}$ and $x_0 = {x}^T$, the first estimate of the eigenvalue is",
        largest,
        [
            (-largest, SIGN_DROPPED if largest < 0 else "Keep the entry's own sign."),
            (other, "The other entry of Ax₀ is larger in size."),
            (sum(y), "Take one entry of Ax₀, not their sum."),
            (largest - other, "Take one entry of Ax₀, not their difference."),
            (max(A[0] + A[1], key=abs), "Take the largest entry of Ax₀, not of A."),
            (sum(A[0] + A[1]), "Multiply A by x₀, and take one entry of the result."),
        ],
        f"$Ax_0 = {tuple(y)}^T$, whose entry of largest size is ${largest}$.",
    )


_STATEMENTS = (
    (
        "Every eigenvalue of a real symmetric matrix is real.",
        True,
        "If $Av = \\lambda v$, then $\\lambda$ is the real number $\\bar{v}^T Av/\\bar{v}^T v$.",
    ),
    (
        "The eigenvalues of a triangular matrix are its diagonal entries.",
        True,
        "$\\det(\\lambda I - A)$ is then the product of the factors $\\lambda - a_{kk}$.",
    ),
    (
        "A square matrix is singular exactly when $0$ is one of its eigenvalues.",
        True,
        "Both say that $Av = 0$ for some non-zero $v$.",
    ),
    (
        "A double eigenvalue always has two linearly independent eigenvectors.",
        False,
        f"Every eigenvector of ${matrix_math([[1, 1], [0, 1]])}$ is a multiple of $(1, 0)^T$.",
    ),
    (
        "Row operations never change a matrix's eigenvalues.",
        False,
        "They turn any non-singular matrix into $I$, whose eigenvalues are all $1$.",
    ),
    (
        "The sum of two eigenvectors of a matrix is always an eigenvector of it.",
        False,
        "The sum is not an eigenvector when the two have different eigenvalues.",
    ),
)


@objective("eigenvalue-statement", 13, "A statement about eigenvalues")
def eigenvalue_statement(rng: Random) -> Choice:
    return true_or_false(*rng.choice(_STATEMENTS))


@objective("power-method-scaled", 13, "Scaling a vector in the power method")
def power_method_scaled(rng: Random) -> Fixed:
    largest = rng.choice((-1, 1)) * rng.choice((8, 10, 16, 20))
    y = [rng.choice((-1, 1)) * size for size in rng.sample(range(1, 8), 3)]
    y.insert(rng.randint(1, 3), largest)
    return Fixed(
        f"A step of the power method gives $Ax = {tuple(y)}^T$, which is then divided by its entry "
        "of largest size, with its sign. Find the first entry of the new vector.",
        Fraction(y[0], largest),
        explanation=f"It is ${y[0]}/{factor(str(largest))} = {exact(Fraction(y[0], largest))}$.",
        wrong=[(Fraction(-y[0], largest), "Keep the signs of both entries as you divide.")],
    )


@objective("power-method-rate", 13, "How fast the power method converges")
def power_method_rate(rng: Random) -> Choice:
    least, third, second, first = sizes = sorted(rng.sample(range(1, 11), 4))
    values = sorted(rng.choice((-1, 1)) * size for size in sizes)
    other = "Compare the second largest size with the largest, whatever their signs."
    pairs = ((least, first), (third, first), (third, second), (least, third))
    return Choice(
        f"A matrix has the eigenvalues {listed([f'${value}$' for value in values])}. In the long "
        "run, each step of the power method multiplies the size of the error in the vector by",
        Fraction(second, first),
        [
            *((Fraction(*pair), other) for pair in pairs),
            *((Fraction(first, size), "The error shrinks at each step.") for size in sizes[:3]),
        ],
        f"The part along the second eigenvector dies away most slowly, by ${second}/{first}$.",
        decimals=3,
    )

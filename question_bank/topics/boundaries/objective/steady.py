"""Chapter 20: two-point problems, and Laplace's and Poisson's equations."""

from fractions import Fraction
from random import Random

from question_bank.authoring.formula_options import crossed, subscripts
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Choice, Fixed, objective
from question_bank.maths.formulas import added, combination, factor, listed
from question_bank.maths.numbers import decimal, exact
from question_bank.records.errors import require
from question_bank.topics.boundaries.families import drawn, plate
from question_bank.topics.boundaries.methods.laplace import OLD_VALUES
from question_bank.topics.boundaries.methods.mesh import SOURCE_SIGN
from question_bank.topics.boundaries.methods.two_point import STEP_NOT_SQUARED


@objective("difference-equation", 20, "The difference equation for a boundary problem")
def difference_equation(rng: Random) -> Choice:
    (before, i, after), q = subscripts(rng), signed(rng, 2, 9)
    term = combination([str(abs(q))], [f"h^2 y_{i}"])
    plus, minus = " + " if q > 0 else " - ", f" - 2y_{i}"
    right = f"y_{before}{minus} + y_{after}{plus}{term} = 0"
    equation = combination(["1", str(q)], ["y''", "y"])
    return Choice(
        f"Central differences with the step $h$ turn ${equation} = 0$ at $x_{i}$ into",
        *crossed(
            rng,
            right,
            ("h^2", "h", STEP_NOT_SQUARED),
            (minus, f" + 2y_{i}", "The middle value of a second difference is subtracted."),
            (f" + y_{after}", f" - y_{after}", "Both neighbours are added in a second difference."),
        ),
        f"Put $y'' = (y_{before}{minus} + y_{after})/h^2$, and multiply by $h^2$.",
    )


@objective("boundary-problem-midpoint", 20, "A boundary problem with one inner point")
def boundary_problem_midpoint(rng: Random) -> Fixed:
    q, r, (first, last) = rng.choice((2, 8, 12)), signed(rng, 1, 12), rng.sample(range(7), 2)
    y = Fraction(4 * (first + last) - r, 8 + q)
    require(y, "the answer is zero")
    return Fixed(
        f"Let $y'' - {q}y = {r}$, with $y(0) = {first}$ and $y(1) = {last}$. Find $y(0.5)$ by "
        "central differences with $h = 0.5$.",
        y,
        explanation=f"$({first} - 2y + {last})/0.25 - {q}y = {r}$, so "
        f"${8 + q}y = {4 * (first + last) - r}$ and $y = {exact(y)}$.",
        wrong=[(Fraction(2 * (first + last) - r, 4 + q), STEP_NOT_SQUARED)],
    )


@objective("five-point-mean", 20, "The standard and the diagonal five-point formulas")
def five_point_mean(rng: Random) -> Choice:
    near, far = rng.sample(range(5, 60), 4), rng.sample(range(5, 60), 4)
    diagonal = rng.random() < 0.4
    used, other = (far, near) if diagonal else (near, far)
    rows = ((far[0], near[0], far[1]), (near[1], "u", near[2]), (far[2], near[3], far[3]))
    body = " \\\\ ".join(" & ".join(map(str, row)) for row in rows)
    return Choice(
        f"These values on a square mesh are of a solution of Laplace's equation. "
        f"$$\\begin{{array}}{{ccc}} {body} \\end{{array}}$$ "
        f"The {'diagonal' if diagonal else 'standard'} five-point formula gives $u =$",
        sum(used) / 4,
        [
            (sum(other) / 4, "These are the four neighbours that the other formula uses."),
            (sum(near + far) / 8, "The formula uses four of the neighbours, not all eight."),
            (sum(used) / 5, "The fifth point is u itself, so divide by 4."),
            ((used[0] + used[3]) / 2, "This is the mean of only two of the four neighbours."),
            ((used[1] + used[2]) / 2, "This is the mean of only two of the four neighbours."),
        ],
        f"$u$ is the mean of its four {'diagonal' if diagonal else 'nearest'} neighbours: "
        f"$({added(map(str, used))})/4 = {decimal(sum(used) / 4)}$.",
        decimals=3,
    )


@objective("liebmann-second-point", 20, "A step of Liebmann's iteration")
def liebmann_second_point(rng: Random) -> Fixed:
    mesh, start = plate(rng, 12, 4), rng.randint(10, 30)
    first = (mesh.top[0] + mesh.left[0] + 2 * start) / 4
    known = mesh.top[1] + mesh.right[0] + start
    require(first != start, "the first value does not change")
    return Fixed(
        [
            "Liebmann's (Gauss–Seidel) method for Laplace's equation starts with "
            f"${start}$ at every inner point of this mesh, and finds $u_1$ first.",
            drawn(mesh),
            "Find the new $u_2$, which comes next.",
        ],
        (known + first) / 4,
        explanation=f"$u_1 = ({mesh.top[0]} + {mesh.left[0]} + {start} + {start})/4 = "
        f"{decimal(first)}$, and then $u_2 = ({mesh.top[1]} + {mesh.right[0]} + {decimal(first)} + "
        f"{start})/4 = {decimal((known + first) / 4)}$.",
        wrong=[((known + start) / 4, OLD_VALUES)],
    )


@objective("poisson-one-point", 20, "The five-point formula for Poisson's equation")
def poisson_one_point(rng: Random) -> Choice:
    h, f = rng.choice((Fraction(1, 2), Fraction(2))), 4 * signed(rng, 1, 4)
    around = rng.sample(range(8, 30), 4)
    total, u = sum(around), (sum(around) - h * h * f) / 4
    return Choice(
        f"Let $u_{{xx}} + u_{{yy}} = {f}$ on a square mesh with $h = {decimal(h)}$. The four "
        f"nearest neighbours of a point have the values {listed([f'${v}$' for v in around])}. The "
        "five-point formula gives its value as",
        u,
        [
            ((total + h * h * f) / 4, SOURCE_SIGN),
            ((total - h * f) / 4, STEP_NOT_SQUARED),
            (Fraction(total, 4), "This is for Laplace's equation. Subtract h²f from the sum."),
            (Fraction(total - f, 4), "Multiply f by h²."),
            (Fraction(total, 4) - h * h * f, "h²f is divided by 4 too."),
            ((total - h * h * f) / 5, "The fifth point is the unknown itself, so divide by 4."),
            ((total - h * h * f) / 2, "Both second differences have −2u, so divide by 4."),
        ],
        f"$4u = {total} - h^2 f = {total} - {decimal(h * h)} \\times {factor(str(f))}$, so "
        f"$u = {decimal(u)}$.",
    )


@objective("equation-class", 20, "Elliptic, parabolic or hyperbolic")
def equation_class(rng: Random) -> Choice:
    kinds = ["elliptic", "parabolic", "hyperbolic"]
    sign, p, q = rng.randint(-1, 1), rng.randint(1, 3), rng.randint(1, 3)
    A, B, C = p * p, rng.choice((-2, 2)) * p * q, q * q - sign * rng.randint(1, 5)
    left = combination(map(str, (A, B, C)), ("u_{xx}", "u_{xy}", "u_{yy}"))
    right, size = kinds.pop(sign + 1), ("negative", "zero", "positive")[sign + 1]
    return Choice(
        f"The equation ${left} = {rng.choice(('0', 'u_x', 'xy'))}$ is",
        right,
        [(kind, f"B² − 4AC is {size}, which makes the equation {right}.") for kind in kinds],
        f"$B^2 - 4AC = {B * B} - 4 \\times {A} \\times {factor(str(C))} = {B * B - 4 * A * C}$, "
        f"which is {size}.",
    )

"""Chapter 14: the Lipschitz condition, under which an initial-value problem has one solution."""

from random import Random

from question_bank.authoring.grids import across
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.maths.function import function
from question_bank.topics.odes.families import Family
from question_bank.topics.odes.methods.lipschitz import BY_X, SIGN_KEPT, lipschitz

# For these |∂f/∂y| is bounded, whatever y may be.
_ON_A_STRIP: Family = (
    lambda r: f"{signed(r, 1, 5)}x^{r.randint(1, 3)} y + {signed(r, 1, 4)}x",
    lambda r: f"{signed(r, 2, 7)}y/x + {r.randint(1, 3)}x^2 + {signed(r, 1, 3)}y",
    lambda r: f"{r.randint(1, 4)}y + {signed(r, 1, 4)}x^2 {r.choice(('sin', 'cos'))}(y)",
)
_ON_A_RECTANGLE: Family = (
    lambda r: f"{signed(r, 1, 3)}x y^2 + {r.randint(1, 4)}x",
    lambda r: f"{r.randint(1, 3)}x^2 y + {signed(r, 1, 3)}y^2",
    lambda r: f"{r.randint(1, 4)}x y + {signed(r, 1, 1)}y^3",
    lambda r: f"{signed(r, 1, 3)}y^2 e^(1 - x) + {r.randint(1, 4)}x",
    lambda r: f"{signed(r, 1, 4)}y^2/(1 + x)",
)


@problem("lipschitz-constant", 14, "A Lipschitz constant", "short")
def lipschitz_constant(rng: Random) -> Problem:
    on_a_strip = rng.random() < 0.35
    f = function(rng.choice(_ON_A_STRIP if on_a_strip else _ON_A_RECTANGLE)(rng))
    a = rng.randint(1 if on_a_strip else 0, 2)
    b, c, d = a + rng.randint(1, 2), rng.randint(-3, 0), rng.randint(1, 3)
    ys = "$y$ is any real number" if on_a_strip else f"${c} \\le y \\le {d}$"
    return Problem(
        f"Let $f(x, y) = {f.math}$, where ${a} \\le x \\le {b}$ and {ys}. Find the least value "
        "$p$ and the greatest value $q$ of $\\partial f/\\partial y$ in this region. Hence find "
        "the least Lipschitz constant $L$, for which $|f(x, y_1) - f(x, y_2)| \\le L|y_1 - y_2|$ "
        "throughout it.",
        lipschitz,
        {"f": f, "a": a, "b": b} | ({} if on_a_strip else {"c": c, "d": d}),
        [Ask("extremes", "Least and greatest", 4, grid=across("p", "q")), Ask("constant", "$L$")],
        mistakes=(BY_X, SIGN_KEPT),
    )

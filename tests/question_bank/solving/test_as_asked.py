"""Questions in the forms that papers print. The expected values are SciPy's, or a closed form."""

import json
import shlex
from math import cos, e, exp, log, log10, pi, radians, sin, sqrt, tan
from pathlib import Path

import numpy as np
import pytest
from scipy.integrate import simpson, trapezoid
from scipy.interpolate import BarycentricInterpolator
from scipy.optimize import brentq

import stepmark
from question_bank.authoring.bank import methods
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.maths.function import Function
from question_bank.solving.understanding import understand
from question_bank.solving.usage import named
from tests.generator.support import run

PRINTED = json.loads(Path(__file__).with_name("exam_questions.json").read_text(encoding="utf-8"))


def solved(line):
    name, *words = shlex.split(line)
    return stepmark.solve(name, **named(words))


def through(x, y, at):
    return float(BarycentricInterpolator(x, y)(at))


def simpsons(f, a, b, n):
    x = np.linspace(a, b, n + 1)
    return simpson([f(at) for at in x], x=x)


def rk4(f, x, y, h, steps):
    for _ in range(steps):
        a = h * f(x, y)
        b = h * f(x + h / 2, y + a / 2)
        c = h * f(x + h / 2, y + b / 2)
        x, y = x + h, y + (a + 2 * b + 2 * c + h * f(x + h, y + c)) / 6
    return y


@pytest.mark.parametrize("case", PRINTED, ids=lambda case: " ".join(case["args"]))
def test_a_question_from_a_real_paper(case):
    if "prints" in case:
        conclusion = run("solve", *case["args"]).stdout.rpartition("So ")[2]
        assert case["prints"] in conclusion
    else:
        result = json.loads(run("solve", *case["args"], "--json").stdout)["result"]
        assert np.array(result) == pytest.approx(np.array(case["result"]), abs=case["within"])


ROOTS = [
    ("newton 'f=x log10 x = 1.2'", lambda x: x * log10(x) - 1.2, 2, 3),
    ("newton-raphson 'f=3x = cos x + 1' a=0 b=1", lambda x: 3 * x - cos(x) - 1, 0, 1),
    ("newton 'f=tan x = x'", lambda x: tan(x) - x, 4.4, 4.6),
    ("newton f=x^3-2x+5=0", lambda x: x**3 - 2 * x + 5, -3, -2),
    ("newton f=x^3-3x+1", lambda x: x**3 - 3 * x + 1, 0, 1),
    ("newton f=x^3-3x+1 root=negative", lambda x: x**3 - 3 * x + 1, -2, -1),
    ("newton f=x^3-3x+1 near=2", lambda x: x**3 - 3 * x + 1, 1, 2),
    ("newton 'f(t)=e^-t - sin t'", lambda x: exp(-x) - sin(x), 0, 1),
    ("newton 'f=sin(x°) = 0.3'", lambda x: sin(radians(x)) - 0.3, 0, 90),
    ("bisection f=100x^2-47x+5.5", lambda x: 100 * x * x - 47 * x + 5.5, 0, 0.235),
    ("bisection f=x^3-x-1 x0=1", lambda x: x**3 - x - 1, 1, 2),
    ("bisection 'f=ln x = -6'", lambda x: log(x) + 6, 1e-4, 1),
    ("regula-falsi f=x^10=2 a=0 b=1.3", lambda x: x**10 - 2, 1, 2),
    ("regula-falsi 'f=2x - log10 x = 7' interval=3.5,4", lambda x: 2 * x - log10(x) - 7, 3, 4),
    ("secant f=x^3-5x+1 a=0 b=1", lambda x: x**3 - 5 * x + 1, 0, 1),
    ("secant 'f=x = e^-x' x0=1", lambda x: x - exp(-x), 0, 1),
    ("secant 'f=θ^2 = 4 sin θ'", lambda x: x * x - 4 * sin(x), 1, 2),
    ("iteration f=x^3+x^2-1=0", lambda x: x**3 + x * x - 1, 0, 1),
    ("iteration 'f=2x=cos x+3' x0=1.5", lambda x: 2 * x - cos(x) - 3, 1, 2),
    ("iteration phi=x=1/sqrt(x+1)", lambda x: x**3 + x * x - 1, 0, 1),
    ("square-root value=0.0005", lambda x: x * x - 0.0005, 0, 1),
    ("kth-root value=123456789 k=3", lambda x: x**3 - 123456789, 0, 1000),
]


@pytest.mark.parametrize(("line", "f", "a", "b"), ROOTS, ids=[case[0] for case in ROOTS])
@pytest.mark.parametrize("decimals", [3, 6])
def test_the_conclusion_is_the_root_rounded(line, f, a, b, decimals):
    working = solved(f"{line} decimals={decimals}").working.replace("−", "-")
    root = f"{brentq(f, a, b, xtol=1e-14):.{decimals}f}"
    conclusion, test = " ".join(working.split()).rpartition("So x")[2].split("The test:")
    assert f"= {root}." in conclusion
    assert f"the root is {root}, correct to {decimals}" in test


ANGLES, YEARS, PEOPLE = [45, 50, 55, 60], range(1891, 1932, 10), [46, 66, 81, 93, 101]
SINES = [sin(radians(angle)) for angle in ANGLES]
OTHERS = {
    "newton f=x^3-x^2-x+1": 1,
    "newton-forward x=45°,50°,55°,60° y=1,4,2,8 at=52°": through(ANGLES, [1, 4, 2, 8], 52),
    "newton-forward 'f=sin x' x=45,50,55,60 at=52 degrees=yes": through(ANGLES, SINES, 52),
    "newton-backward t=1891(10)1931 p=46,66,81,93,101 at=1925": through(YEARS, PEOPLE, 1925),
    "stirling f=e^x x=0(0.1)0.6 at=0.33": exp(0.33),
    "lagrange points=(0,2),(1,3),(2,12),(5,147) at=3": 35,
    "lagrange f=1/x x=2,2.75,4 at=3": through([2, 2.75, 4], [1 / 2, 1 / 2.75, 1 / 4], 3),
    "lagrange f(1)=2 f(2)=4 f(4)=16 'at=0, 3'": 26 / 3,
    "derivative-forward f=x^3 x=1(0.5)3 at=1.2": 3 * 1.2**2,
    "inverse-successive x=2,3,4,5 y=8,27,64,125 target=10": 10 ** (1 / 3),
    "simpson 'f=sin x/x' a=0 b=pi h=pi/6": simpsons(lambda x: np.sinc(x / pi), 0, pi, 6),
    "simpson 'f=sin x/x' a=-1 b=1 strips=4": simpsons(lambda x: np.sinc(x / pi), -1, 1, 4),
    "simpson f=x/(e^x-1) a=0 b=1": (1 + 2 / (sqrt(e) - 1) + 1 / (e - 1)) / 6,
    "trapezoid 'f=x ln x' a=0 b=1 h=0.5": log(0.5) / 4,
    "simpson38 f=x^4 a=0 b=3": 3 / 8 * (3 + 3 * 16 + 81),
    "simpson 'f=cos θ' a=0° b=90° ordinates=7": simpsons(cos, 0, pi / 2, 6),
    "simpson y=0,4,7,9,12,15,14,8,3 h=10": 710,
    "trapezoid t=0,2,4,6 v=0,22,30,27": trapezoid([0, 22, 30, 27], dx=2),
    "trapezoid x=0,1,2,3,4 y=1,5,2,7,4 h=2": trapezoid([1, 2, 4], dx=2),
    "gauss 'equations=2a+b+c=10, 3a+2b+3c=18, a+4b+9c=16'": [7, -9, 5],
    "gauss-jordan equations=x+y+z+w=2;2x+2z-w=-4;y=1;x-3z+2w=7": [0, 1, -1, 2],
    "gauss 'equations=I2 = 3 - I1; I1/2 - I2 = 0'": [2, 1],
    "jacobi equations=x+y+9z=11;8x+y-z=8;x+7y+2z=10": [1, 1, 1],
    "seidel equations=x+2y+3z=1;3x+y+2z=2;2x+3y+z=3": [2 / 3, 2 / 3, -1 / 3],
    "gauss 2x+y=4 x-y=-1": [1, 2],
    "secant x^2=2": sqrt(2),
    "simpson f=sin(x) a=0 b=90° h=15°": simpsons(sin, 0, pi / 2, 6),
    "trapezoid x=0,1,2 y=1,5,2 n=2": 6.5,
    "lu A=2,1;6,5": [[1, 0], [3, 1]],
    "power A=1,-2;-2,1": 3,
    "power A=2,-1,0;-1,2,-1;0,-1,2": 2 + sqrt(2),
    "euler dy/dx=x+y y(0)=1 at=0.2 steps=2": 1.22,
    "euler f=y x0=0 y0=1 h=0.1 at=-0.2": 0.81,
    "runge-kutta 'f=10 dy/dx = x+y^2' y(0)=1 at=0.1,0.2": rk4(
        lambda x, y: (x + y * y) / 10, 0, 1, 0.1, 2
    ),
    "rk4 'f=dx/dt = t + x^2' t0=0 x0=1 at=0.1": rk4(lambda t, x: t + x * x, 0, 1, 0.1, 1),
    'rk4 "f=(y+x)y\' = y-x" x0=0 y0=1 h=0.2 at=0.4': rk4(
        lambda x, y: (y - x) / (y + x), 0, 1, 0.2, 2
    ),
    "taylor \"f=y''-xy'-y=0\" y(0)=1 \"y'(0)=0\" at=0.1": 1 + 0.1**2 / 2 + 0.1**4 / 8,
    "taylor 'f=d²y/dx² + y = 0' x0=0 y0=1 dy0=0 h=0.5": 1 - 0.5**2 / 2 + 0.5**4 / 24,
    "modified-euler f=y x0=0 y0=1 at=0.1": 1.05 / 0.95,
    "picard f=x+y x0=0 y0=1 at=0.1": 2 * exp(0.1) - 1.1,
    "milne f=2x y(1)=1 y(2)=4 y(3)=9 y(4)=16 at=6": 36,
    "milne f=2x x0=0 y0=0 at=0.8": 0.64,
    "adams-bashforth f=y x=0,1,2,3 y=1,2,4,8 corrections=0": 8 + (440 - 236 + 74 - 9) / 24,
    "adams-bashforth f=y x=0,1,2,3 y=1,2,4,8": 8 + (9 * (8 + 269 / 24) + 152 - 20 + 2) / 24,
}


@pytest.mark.parametrize("line", OTHERS)
def test_other_forms(line):
    solution = solved(line)
    assert np.array(solution.result) == pytest.approx(np.array(OTHERS[line]), abs=1e-6)
    assert stepmark.solve(solution.method, **solution.given).result == pytest.approx(
        np.array(solution.result), abs=1e-9
    )


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("newton f=t^3-2t-5", "writes x for t"),
        ("newton f=x^3-2x-5", "f(2) = −1 and f(3) = 16 differ"),
        ("newton f=x^3-2x+5", "as none is positive"),
        ("newton f=e^2x=3", "two readings or more"),
        ("lagrange x=1,2 y=1,2 at=0,3", "read as part of one number, 0.3"),
        ("newton f=x^2-2 tolerance=0.001", "the root is 1.414,"),
        ("ramanujan f=x^3-6x^2+11x-6", "can give no more than 3 places"),
        ("newton f=x^3 x0=1", "the root is 0.0000, correct to 4 decimal places. The graph is too"),
        ("newton f=x^3-x^2-x+1", "the multiple root is 1.000000"),
        ("newton f=x^2-2 a=1 b=2 x0=1", "no need for a and b"),
        ("jacobi equations=p+5q=6;4p+q=5", "in the order 2, 1"),
        ("jacobi equations=p+5q=6;4p+q=5", "p = 1.000000 and q = 1.000000"),
        ("power A=1,-2;-2,1", "a vector of ones misses"),
        ("simpson f=sin(x)/x a=0 b=1", "tends to 1 there"),
        ("simpson f=x a=0 b=1", "apply the rule once, with n = 2"),
        ("newton-forward x=1,2,3 y=1,4,9 at=1.5", "order 2, which is all that the table allows"),
        ("derivative-forward x=30°,31°,32° y=.5,.515,.53 at=30°", "the first is then 0.859437"),
        ("taylor f=y x0=0 y0=1 at=1", "the usual one, 4"),
        ("rk4 f=dy/dx+y=2x x0=1 y0=3 at=1.1", "with h = 0.1"),
    ],
)
def test_the_solution_says_what_was_chosen(line, said):
    assert said in " ".join(solved(line).working.split())


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("newton f=x^2+1", "No root of"),
        ("newton f=1/sin(50x)", "No root of"),
        ("newton f=x^2+1 x0=0.5", "does not settle in 100 steps"),
        ("newton f=x=1=2", "more than one equals sign"),
        ("bisection f=x^2-2x+1", "touches the axis"),
        ("bisection f=tan(x) a=1 b=2", "that is no root"),
        ("iteration phi=x^3-1 x0=1.5", "diverges"),
        ("iteration phi=1-x x0=0", "does not settle"),
        ("iteration phi=0.9999x x0=1 decimals=1", "does not settle"),
        ("ramanujan f=x^3-6x^2+11x-6 decimals=6", "only 3 decimal places"),
        ("newton f=x^3 x0=1 decimals=6", "only 4 decimal places"),
        ("power A=0,1;1,0", "two eigenvalues may share"),
        ("jacobi equations=x+y=2;x-y=0", "does not settle"),
        ("gauss equations=xy=1;x+y=2", "xy=1 is not linear"),
        ("gauss equations=x+y+z=1;x-y=2", "there are 2 for x, y and z"),
        ("gauss equations=x=1 A=1", "Keep one"),
        ("simpson f=1/x a=0 b=1", "no value at x = 0"),
        ("simpson f=abs(x)/x a=-1 b=1", "no value at x = 0"),
        ("simpson f=x a=1 b=2 h=0.3", "do not fit"),
        ("simpson f=x a=1 b=2 h=0.5 n=4", "makes 2 strips, but n is 4"),
        ("euler f=y x0=0 y0=1 h=0.0001 at=1", "100 is the most"),
        ("euler f=y x0=0 y0=1 h=0.3 at=1", "miss at = 1"),
        ("euler f=y x0=0 y0=1 h=0.5 at=1 steps=3", "takes 2 steps"),
        ("taylor \"f=y''+y=0\" x0=0 y0=1 at=1", "second order"),
        ('rk4 "f=(y\')^2=x" x0=0 y0=1 at=1', "cannot be solved for one derivative"),
        ("milne f=y x=0,1,2,4 y=1,2,3,4", "equally spaced"),
        ("milne f=y x=0,1,2,3 y=1,2,3,4 at=2", "beyond the starters"),
    ],
)
def test_what_cannot_be_done_is_refused_with_its_cause(line, cause):
    with pytest.raises(stepmark.StepmarkError, match=cause):
        solved(line)


def test_givens_that_a_method_can_use_are_left_alone():
    given = {"A": "1,5;4,1", "b": "6,5", "x0": "0,0", "steps": "2"}
    request = understand(methods()["jacobi"], given, 6)
    assert (request.given, request.opening) == (given, [])


def test_a_new_method_needs_only_its_kind():
    @method("halley", "Halley's method")
    def halley(hand: Hand, f: Function, x0: float, steps: int) -> None:
        x, slope = x0, f.derivative()
        for n in range(1, steps + 1):
            divisor = 2 * slope(x) ** 2 - f(x) * slope.derivative()(x)
            x = hand.keep(f"x{n}", x - 2 * f(x) * slope(x) / divisor)

    halley.asked("root", "")
    values = understand(halley, {"f": "t^2 = 7"}, 8).values()
    assert halley.result(values) == pytest.approx(sqrt(7), abs=1e-8)

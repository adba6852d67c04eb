"""Students who read the printed wording, and second opinions from SciPy, SymPy and NumPy."""

import re
from functools import cache
from math import factorial

import numpy as np
import pytest
import sympy
from scipy.integrate import solve_ivp

import stepmark
from question_bank.maths import closed_form
from question_bank.records.question import LETTERS
from tests.question_bank.topics.by_hand import as_callable, assert_full_marks, questions, symbolic
from tests.question_bank.topics.odes import test_problems as known
from tests.question_bank.topics.odes.test_objective import agrees, read

x, y, z = sympy.symbols("x y z")
DRAWS = 2


@cache
def formula(text, left):
    return read(re.search(re.escape(left) + r"([^$]+?)( = 0)?\$", text)[1].replace("y'", "z"))


def number(text, left):
    return float(re.search(re.escape(left) + r"(-?\d+\.?\d*)", text)[1])


def start(text):
    x0, y0 = map(float, re.search(r"with \$y\((\d)\) = (-?[\d.]+)", text).groups())
    return formula(text, "$y' = "), x0, y0


def stepping(step, steps):
    def work(text, _, figure, result):
        (f, at, value), h, found = start(text), number(text, "h = "), {}
        for n in range(1, steps + 1):
            stages, rise = step(f, at, value, h, figure)
            found |= dict.fromkeys((f"stages{n}", f"derivatives{n}"), stages)
            found[f"predicted{n}"] = value + stages[0]
            at, value = at + h, result(value + rise)
            found[f"y{n}"] = value
        return found

    return work


def two_stages(share, weight):
    def step(f, at, value, h, figure):
        first = figure(h * float(f.xreplace({x: at, y: value})))
        second = figure(h * float(f.xreplace({x: at + share * h, y: value + share * first})))
        return [first, second], figure((1 - weight) * first + weight * second)

    return step


def series(order):
    def step(f, at, value, h, figure):
        formulas = [f]
        while len(formulas) < order:
            formulas.append(formulas[-1].diff(x) + formulas[-1].diff(y) * f)
        found = [figure(float(each.xreplace({x: at, y: value}))) for each in formulas]
        return found, sum(figure(d * h**n / factorial(n)) for n, d in enumerate(found, 1))

    return step


def pair(text, _, figure, result):
    if "y''" in text:
        slopes, z0 = [z, formula(text, "$y'' = ")], number(text, "y'(0) = ")
    else:
        slopes, z0 = [formula(text, f"${u}' = ") for u in "yz"], number(text, "z(0) = ")
    f, h = as_callable(slopes, "x y z"), number(text, "h = ")
    u, ks = np.array([number(text, "y(0) = "), z0]), [np.zeros(2)]
    for share in (0, 0.5, 0.5, 1):
        ks.append(np.array([figure(h * s) for s in f(share * h, *(u + share * ks[-1]))]))
    y1, z1 = map(float, u + (ks[1] + 2 * ks[2] + 2 * ks[3] + ks[4]) / 6)
    return {"stages1": np.array(ks[1:]).tolist(), "y1": y1, "z1": z1, "dy1": z1}


def adams_bashforth(text, given, figure, result):
    f, x0, h = as_callable(formula(text, "$y' = "), "x y"), float(given["x0"]), float(given["h"])
    ys = list(map(float, given["y"]))
    for _ in range(2):
        slopes = [figure(f(x0 + n * h, value)) for n, value in enumerate(ys)]
        ys.append(result(ys[-1] + h * float(np.dot(slopes[-4:], (-9, 37, -59, 55))) / 24))
    return {"slopes": slopes[1:4], "predicted1": ys[4], "slope1": slopes[4], "predicted2": ys[5]}


@cache
def approximations(text, steps):
    f, _, y0 = start(text)
    found = [sympy.Integer(y0)]
    for _ in range(steps):
        terms = sympy.Add.make_args(sympy.expand(f.subs(y, found[-1])))
        primitive = sum(sympy.integrate(term, x, manual=True) for term in terms)
        found.append(sympy.expand(found[0] + primitive - primitive.subs(x, 0)))
    return found


def picard(text, given, figure, result):
    found = approximations(text, given["steps"])
    value = float(found[-1].subs(x, float(given.get("at", 0))))
    return {f"y{n}": each for n, each in enumerate(found)} | {"value": value}


def lipschitz(text, _, figure, result):
    limits = {v: (int(a), int(b)) for a, v, b in re.findall(r"(-?\d) \\le (.) \\le (\d)", text)}
    xs, ys = np.linspace(*limits["x"], 61), np.linspace(*limits.get("y", (0, 2 * np.pi)), 61)
    values = sympy.lambdify((x, y), formula(text, "y) = ").diff(y))(*np.meshgrid(xs, ys))
    extremes = [float(np.min(values)), float(np.max(values))]
    return {"extremes": extremes, "constant": max(map(abs, extremes))}


def fixed_points(text, _, figure, result):
    phi = formula(text, "phi(x) = ")
    points = sorted(sympy.roots(sympy.together(phi - x).as_numer_denom()[0], x))
    slopes = [phi.diff(x).subs(x, p) for p in points]
    return {"points": points, "derivative": phi.diff(x), "slopes": slopes}


def order(text, _, figure, result):
    phi, p = formula(text, "phi(x) = "), int(number(text, "$p = "))
    constant, power = sympy.cancel(phi.subs(x, p + x) - p).leadterm(x)
    derivatives = [phi.diff(x, n).subs(x, p) for n in (1, 2, 3)]
    return {"derivatives": derivatives, "order": power, "constant": abs(constant)}


def all_roots(text, _, figure, result):
    f, slope = (as_callable(formula(text, "equation $").diff(x, n)) for n in (0, 1))
    rows = [[n + 0.5 for n in range(-20, 20) if f(n) * f(n + 1) < 0]]
    for _ in range(5):
        rows.append([result(r - figure(figure(f(r)) / figure(slope(r)))) for r in rows[-1]])
    return {"x0": rows[0], "x1": rows[1], "roots": rows[-1]}


def power(_, given, figure, result):
    matrix, vector, found = np.array(given["A"], float), np.array(given["x0"], float), {}
    for k in (1, 2, 3):
        product = found[f"y{k}"] = [figure(v) for v in (matrix @ vector).tolist()]
        top = found[f"lambda{k}"] = max(product, key=abs)
        vector = found[f"x{k}"] = [result(v / top) for v in product]
    return found


STUDENTS = {
    "euler-table": stepping(two_stages(0, 0), 5),
    "euler-modified-table": stepping(two_stages(1, 0.5), 5),
    "rk2-three-steps": stepping(two_stages(1, 0.5), 3),
    "rk-midpoint-steps": stepping(two_stages(0.5, 1), 2),
    "taylor-order-two": stepping(series(2), 3),
    "taylor-order-four": stepping(series(4), 2),
    "rk4-table": lambda _, *rest: known.rk4(*rest),
    "rk4-second-order": pair,
    "rk4-pair": pair,
    "adams-bashforth-steps": adams_bashforth,
    "picard-fourth": picard,
    "picard-not-polynomial": picard,
    "lipschitz-constant": lipschitz,
    "fixed-points-exact": fixed_points,
    "convergence-order": order,
    "newton-all-roots": all_roots,
    "power-four-by-four": power,
}


@pytest.mark.parametrize("template", STUDENTS)
def test_honest_work_gets_full_marks(template):
    def work(given, figure, result):
        (question,) = {q.text[0] for q in questions(template, DRAWS) if q.key.given == given}
        return STUDENTS[template](question.text, given, figure, result)

    assert_full_marks(template, work, DRAWS)


@pytest.mark.parametrize(
    ("method", "given"),
    [
        ("taylor", {"f": "y'' = x - y", "y(0)": 1, "y'(0)": 2, "order": 6}),
        ("rk4", {"f": "y'' + y = x", "y(0)": 1, "y'(0)": 2}),
        ("rk4", {"f": "z", "g": "x - y", "x0": 0, "y0": 1, "z0": 2}),
        ("rk4", {"f": "dx/dt = y", "g": "dy/dt = t - x", "x(0)": 1, "y(0)": 2}),
        ("rk4", {"dx/dt": "y", "dy/dt": "t - x", "t0": 0, "x0": 1, "y0": 2}),
    ],
)
def test_two_unknowns_agree_with_scipy(method, given):
    true = solve_ivp(lambda t, u: [u[1], t - u[0]], (0, 1), [1, 2], rtol=1e-10, atol=1e-12)
    result = stepmark.solve(method, **given, h=0.1, at=1).result
    assert result == pytest.approx(true.y[0, -1], abs=2e-6)


def test_picards_exact_integrals_agree_with_sympys_derivatives():
    f = "y*cos(x) + x*exp(-x)*sin(2*x) - y*sin(x)"
    values = stepmark.solve("picard", f=f, x0=0, y0=2, steps=2).values
    first, second = symbolic(values["y1"]), symbolic(values["y2"])
    assert second.subs(x, 0) == 2
    assert abs((second.diff(x) - symbolic(f).subs(y, first)).subs(x, 0.7)) < 1e-12


def test_picard_does_not_wait_for_an_approximation_that_nobody_asked_for(monkeypatch):
    monkeypatch.setattr(closed_form, "SECONDS_IN_HASTE", 0.001)
    assert stepmark.solve("picard", f="x^2/(y^2 + 1)", x0=0, y0=0).given["steps"] == 1


@pytest.mark.parametrize(
    ("method", "given", "result"),
    [
        ("newton-all", {"f": "x^3 - 6x + 4"}, sorted(np.roots([1, 0, -6, 4]))),
        ("newton-all", {"f": "x(x - 1.2)(x - 1.3)"}, [0, 1.2, 1.3]),
        ("newton-all", {"f": "sin(x)", "a": 1, "b": 7}, [np.pi, 2 * np.pi]),
        ("exact-fixed-points", {"phi": "(x^2 - 1)/3"}, sorted(np.roots([1, -3, -1]))),
        ("exact-fixed-points", {"g": "x^3"}, [-1, 0, 1]),
        ("convergence-order", {"phi": "x(x^2 + 6)/(3x^2 + 2)", "p": "sqrt(2)"}, 3),
        ("lipschitz", {"f": "1 + t sin(t y)", "a": 0, "b": 2}, 4),
        ("lipschitz", {"f": "t abs(y)", "a": 1, "b": 2, "c": -3, "d": 4}, 2),
        ("taylor", {"f": "y", "x0": 0, "y0": 1, "order": 2, "steps": 2, "at": 1}, 1.625**2),
    ],
)
def test_solve(method, given, result):
    assert stepmark.solve(method, **given).result == pytest.approx(result, abs=1e-6)


@pytest.mark.parametrize(
    ("method", "given", "cause"),
    [
        ("newton-all", {"f": "sin(x)"}, "more than 8 roots"),
        ("newton-all", {"f": "(x - 1)^2 (x + 2)"}, "double root"),
        ("exact-fixed-points", {"phi": "cos(x)"}, "not one polynomial"),
        ("convergence-order", {"phi": "x^2", "p": 2}, "not a fixed point"),
        ("lipschitz", {"f": "y^2", "a": 0, "b": 1}, "keeps growing"),
        ("lipschitz", {"f": "sqrt(y)", "a": 0, "b": 1, "c": 0, "d": 1}, "unbounded"),
        ("rk4", {"f": "z", "g": "y", "x0": 0, "y0": 1, "h": 0.1}, "y0 and z0"),
        ("taylor", {"f": "y", "x0": 0, "y0": 1, "steps": 2}, "two of h, steps and at"),
    ],
)
def test_refusals_name_the_cause(method, given, cause):
    with pytest.raises(stepmark.StepmarkError, match=cause):
        stepmark.solve(method, **given)


def figures(text):
    return list(map(sympy.Rational, re.findall(r"-?\d+\.?\d*", text)))


def third_root(text):
    found = figures(text)[:2]
    roots = sympy.Poly(formula(text, "roots of $")).nroots()
    return max(roots, key=lambda root: min(abs(root - each) for each in found))


def newtons_constant(text):
    f = formula(text, "for $")
    return abs((x - f / f.diff(x)).diff(x, 2).subs(x, number(text, "$p = ")) / 2)


def middle_interval(text):
    f = as_callable(formula(text, "f(x) = "))
    return sympy.Integer([n for n in range(-20, 20) if f(n) * f(n + 1) < 0][1])


def constant_term(text):
    p = figures(text)[-1]
    return p - formula(text.replace(" + c$", "$"), "phi(x) = ").subs(x, p)


ANSWERS = {
    "fixed-point-larger": lambda text: max(sympy.solve(formula(text, "phi(x) = ") - x)),
    "fixed-point-constant": constant_term,
    "convergence-next-error": lambda text: figures(text)[1] * figures(text)[2] ** figures(text)[0],
    "newton-error-constant": newtons_constant,
    "roots-middle-interval": middle_interval,
    "roots-third-from-two": third_root,
    "power-method-scaled": lambda text: figures(text)[0] / max(figures(text), key=abs),
    "power-method-rate": lambda text: sympy.Rational(*sorted(map(abs, figures(text)))[2:]),
}


@pytest.mark.parametrize("template", ANSWERS)
def test_an_objective_key_agrees_with_a_fresh_answer(template):
    for question in questions(template, 4):
        (box,), answer = question.key.boxes, ANSWERS[template](question.text[0].text)
        key = box.options[LETTERS.index(box.answer)] if box.options else box.answer
        slack = 0.007 if template == "roots-third-from-two" else 0
        assert agrees(key, answer) or abs(read(key.strip("$")) - answer) < slack

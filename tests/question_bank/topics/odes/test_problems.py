from fractions import Fraction
from functools import cache
from math import factorial

import pytest
import sympy

from graders.marking.mark import mark_question
from tests.question_bank.topics.by_hand import as_callable, assert_full_marks, questions, symbolic

x, y, dy = sympy.symbols("x y dy")
DRAWS = 5


@cache
def callable_of(text, names="x y"):
    return as_callable(symbolic(text), names)


def start(given):
    return callable_of(given["f"]), float(given["x0"]), float(given["y0"]), float(given["h"])


@cache
def derivatives_of(f, x0, known):
    ys = [y, dy, *sympy.symbols("d2:6")]
    at = {x: sympy.Rational(x0), **dict(zip(ys, map(sympy.Rational, known), strict=False))}
    formula = symbolic(f)
    for n in range(len(known), 5):
        at[ys[n]] = formula.xreplace(at)
        formula = formula.diff(x) + sum(formula.diff(ys[i]) * ys[i + 1] for i in range(n))
    return [int(at[name]) for name in ys[:5]]


def taylor(given, figure, result):
    known = tuple(given[name] for name in ("y0", "dy0") if name in given)
    found = derivatives_of(given["f"], given["x0"], known)
    values = {"derivatives": found[len(known) :]}
    if "places" in given:
        quotient = figure(0.5 * 10.0 ** -given["places"] / figure(abs(found[4]) / 24))
        return values | {"distance": quotient**0.25}
    h, terms = float(given["at"]) - float(given["x0"]), list(enumerate(found))
    return values | {
        "polynomial": " + ".join(f"({d})(x - {given['x0']})^{n}/{factorial(n)}" for n, d in terms),
        "value": sum(figure(d * figure(h**n / factorial(n))) for n, d in terms),
    }


@cache
def approximations(f, x0, y0, steps):
    found = [sympy.Rational(y0)]
    for _ in range(steps):
        primitive = sympy.Poly(symbolic(f).xreplace({y: found[-1]}), x).integrate()
        found.append((primitive + found[0] - primitive.eval(sympy.Rational(x0))).as_expr())
    return found


def picard(given, figure, result):
    found = approximations(given["f"], given["x0"], given["y0"], given["steps"])
    at, terms = float(given.get("at", 0)), sympy.Poly(found[-1], x).terms()
    value = sum(figure(figure(float(c)) * at**n) for (n,), c in terms)
    return {f"y{n}": each for n, each in enumerate(found)} | {"value": value}


def euler(given, figure, result):
    f, x, y, h = start(given)
    values = {}
    for n in range(given["steps"]):
        y = values[f"y{n + 1}"] = result(y + figure(h * figure(f(x + n * h, y))))
    if "solution" in given:
        values["exact"] = result(callable_of(given["solution"], "x")(x + given["steps"] * h))
        values["error"] = abs(values["exact"] - y)
    return values


def modified_euler(given, figure, result):
    f, x, y, h = start(given)
    values = {}
    for n in (1, 2):
        old = figure(h * figure(f(x, y)))
        x += h
        predicted = result(y + old)
        once = result(y + figure((old + figure(h * f(x, predicted))) / 2))
        y = result(y + figure((old + figure(h * f(x, once))) / 2))
        values |= {f"predicted{n}": predicted, f"corrected{n}": [once], f"y{n}": y}
    return values


def rk2(given, figure, result):
    f, x, y, h = start(given)
    first = figure(f(x, y))
    second = figure(f(x + h, figure(y + h * first)))
    return {"stages1": [h * first, h * second], "y1": y + figure(h / 2 * (first + second))}


def rk4(given, figure, result):
    """With slopes for stages, as many books have it."""
    f, x, y, h = start(given)
    values = {}
    for n in range(1, given["steps"] + 1):
        a = figure(f(x, y))
        b = figure(f(x + h / 2, figure(y + h * a / 2)))
        c = figure(f(x + h / 2, figure(y + h * b / 2)))
        d = figure(f(x + h, figure(y + h * c)))
        x, y = x + h, result(y + figure(h * (a + 2 * b + 2 * c + d) / 6))
        values |= {f"stages{n}": [h * a, h * b, h * c, h * d], f"y{n}": y}
    return values


def compared(given, figure, result):
    found = {f"{m.__name__}_y1": m(given, figure, result)["y1"] for m in (euler, rk2, rk4)}
    exact = euler(given, figure, result)["exact"]
    return found | {"exact": exact, "errors": [abs(exact - each) for each in found.values()]}


def multistep(name):
    def work(given, figure, result):
        ys, values = list(map(float, given["y"])), {}
        f, x0, _, h = start(given | {"y0": ys[0]})
        if len(ys) == 1:
            values = rk4(given | {"y0": ys[0], "steps": 3}, figure, result)
            ys += values.setdefault("starters", [values[f"y{n}"] for n in (1, 2, 3)])
        for step in range(1, given["steps"] + 1):
            slopes = [figure(f(x0 + n * h, y)) for n, y in enumerate(ys)]
            a, b, c, d = slopes[-4:]
            if name == "milne":
                guess = result(ys[-4] + figure(4 * h / 3) * (2 * b - c + 2 * d))
                e = figure(f(x0 + len(ys) * h, guess))
                ys.append(result(ys[-2] + figure(h / 3) * (c + 4 * d + e)))
            else:  # in backward differences
                rise = d + (d - c) / 2 + 5 * (d - 2 * c + b) / 12 + 3 * (d - 3 * c + 3 * b - a) / 8
                guess = result(ys[-1] + figure(h * figure(rise)))
                e = figure(f(x0 + len(ys) * h, guess))
                ys.append(result(ys[-1] + figure(h / 24) * (9 * e + 19 * d - 5 * c + b)))
            values |= {"slopes": slopes[1:4], f"predicted{step}": guess, f"corrected{step}": ys[-1]}
            values |= {f"trial{step}": e, f"slope{step - 1}": d}
        return values

    return work


def the_method_named(template):
    def work(given, figure, result):
        question = next(q for q in questions(template, DRAWS) if q.key.given == given)
        name = "milne" if "Milne" in str(question.text) else "adams"
        return multistep(name)(given, figure, result)

    return work


STUDENTS = {
    "taylor-series": taylor,
    "taylor-away-from-zero": taylor,
    "taylor-second-order": taylor,
    "taylor-range": taylor,
    "picard-approximations": picard,
    "picard-value": picard,
    "picard-away-from-zero": picard,
    "euler-steps": euler,
    "euler-error": euler,
    "euler-modified": modified_euler,
    "rk2-step": rk2,
    "rk4-one-step": rk4,
    "rk4-two-steps": rk4,
    "rk-compared": compared,
    "adams-moulton-step": multistep("adams"),
    "milne-step": multistep("milne"),
    "multistep-from-rk4": the_method_named("multistep-from-rk4"),
    "multistep-two-steps": the_method_named("multistep-two-steps"),
}


@pytest.mark.parametrize("template", STUDENTS)
def test_honest_work_gets_full_marks(template):
    assert_full_marks(template, STUDENTS[template], DRAWS)


@pytest.mark.parametrize(("template", "lower"), [("rk2-step", euler), ("rk4-one-step", rk2)])
def test_a_lower_order_misses_the_value_itself(template, lower):
    for question in questions(template, DRAWS):
        key = question.key
        value = lower(key.given, float, float)["y1"]
        mark = mark_question(key, [""] * (len(key.boxes) - 1) + [f"{value:.4f}"])[-1]
        assert (mark.verdict, mark.share) == ("wrong", 0)


def test_a_slip_in_picards_first_approximation_is_charged_once():
    for question in questions("picard-approximations", DRAWS):
        key = question.key
        slip = symbolic(key.boxes[0].answer) + 7 * x
        integrand = sympy.Poly(symbolic(key.given["f"]).subs(y, slip), x)
        second = integrand.integrate().as_expr() + int(key.given["y0"])
        marks = mark_question(key, [str(slip), str(second)])
        assert [mark.verdict for mark in marks] == ["wrong", "follow-through"]


def test_the_first_approximation_copied_earns_nothing_as_the_second():
    for question in questions("picard-approximations", DRAWS):
        first = question.key.boxes[0].answer
        assert [mark.share for mark in mark_question(question.key, [first, first])] == [1, 0]


def test_nothing_follows_from_a_constant_approximation():
    for question in questions("picard-approximations", DRAWS):
        key = question.key
        marks = mark_question(key, [key.given["y0"], key.boxes[0].answer])
        assert [mark.share for mark in marks] == [Fraction(0), Fraction(0)]

"""Honest students who share no code with the product.

A student is a function `work(given, figure, result)` that returns values by name. It passes each
figure on the way through `figure`, and each step's result through `result`.
"""

from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal
from fractions import Fraction
from functools import cache
from random import Random

import sympy

from generator.drawing import draw
from graders.marking.mark import mark_question
from question_bank.authoring.bank import find


@cache
def questions(template, draws=12):
    return [draw(find(template), Random(f"by hand {n}")) for n in range(draws)]


def symbolic(text):
    return sympy.sympify(text, locals={"log10": lambda u: sympy.log(u, 10), "e": sympy.E})


def as_callable(expression, names="x"):
    return sympy.lambdify(sympy.symbols(names, seq=True), expression, "math")


def rounded(value, places, rule=ROUND_HALF_UP):
    # A calculator works in decimal, to about twelve figures.
    return Decimal(f"{float(value):.12g}").quantize(Decimal(10) ** -places, rule)


def habits(carry):
    """Pairs of (figure, result)."""

    def same(value):
        return value

    def to(places):
        return lambda value: float(rounded(value, places))

    if carry is None:
        return [(same, same)]
    ways = [(to(places), to(places)) for places in (carry, carry + 1, carry + 2)]
    return [(same, same), (same, to(carry)), *ways]


def sheet(key, values, rule=ROUND_HALF_UP):
    """The values as typed into the boxes."""

    def typed(value, decimals):
        if isinstance(value, list | tuple):
            return f"[{', '.join(typed(item, decimals) for item in value)}]"
        if isinstance(value, str | sympy.Basic):
            return str(value)
        if decimals is None:
            return str(value) if isinstance(value, Fraction) else f"{round(value, 11):.12g}"
        return f"{rounded(value, decimals, rule):f}"

    def asked(name):
        value, *indices = name.replace("]", "").split("[")
        value = values[value]
        for index in indices:
            value = value[int(index)]
        return value

    return [typed(asked(box.asks), box.decimals) for box in key.boxes]


def assert_full_marks(template, work, draws=12):
    for question in questions(template, draws):
        key = question.key
        for figure, result in habits(key.carry):
            values = work(key.given, figure, result)
            for rule in (ROUND_HALF_UP, ROUND_DOWN):
                answers = sheet(key, values, rule)
                verdicts = {mark.verdict for mark in mark_question(key, answers)}
                assert verdicts == {"correct"}, (key.given, answers, key.boxes)

"""What a solution prints, for every method that the bank finds."""

import re
from contextlib import suppress
from decimal import ROUND_HALF_EVEN, Decimal
from fractions import Fraction
from functools import cache
from itertools import product
from random import Random

import numpy
import pytest
from msgspec.structs import replace

from generator.drawing.problems import problem_question
from graders.marking.mark import mark_question
from question_bank.authoring.bank import find, methods, templates
from question_bank.authoring.template import Ask, Problem
from question_bank.records.content import Paragraph
from question_bank.records.errors import StepmarkError
from question_bank.solving import work_out
from question_bank.wording import plain
from tests.question_bank.topics.by_hand import questions

LAST_FIGURE = re.compile(r"(?:^|=|\\approx|\\le) ?(-?\d+\.\d+)(?:\\%)?$")


@cache
def drawn_keys():
    keys = (q.key for t in templates().values() for q in questions(t.id, 2))
    return [key for key in keys if key.method]


@cache
def examples(name):
    """Givens from the method's own problems. One that has none borrows what it can work."""
    if own := [key.given for key in drawn_keys() if key.method == name]:
        return own[:4]
    takes, borrowed = methods()[name].givens, []
    for key in drawn_keys():
        given = {k: v for k, v in key.given.items() if k in takes}
        with suppress(StepmarkError):
            borrowed += [given] if len(borrowed) < 4 and work_out(name, given) else []
    borrowed = borrowed or {"round": [{"value": "6.275", "decimals": 2}]}.get(name)
    assert borrowed, f"no problem in the bank has givens that {name} can work"
    return borrowed


def numbers_in(value):
    if isinstance(value, dict):
        value = list(value.values())
    if isinstance(value, list):
        return [number for item in value for number in numbers_in(item)]
    with suppress(ValueError, TypeError):
        return [float(Fraction(value))]
    return []


def to_decimals(value, places):
    return Decimal(f"{value:.13g}").quantize(Decimal(10) ** -places, ROUND_HALF_EVEN)


def concluded(solution):
    """The decimal that ends each piece of mathematics in a conclusion."""
    text = " ".join(b.text for b in solution if isinstance(b, Paragraph) and b.strong)
    ends = (LAST_FIGURE.search(math) for math in text.split("$")[1::2])
    return [Decimal(end[1]) for end in ends if end]


def assert_concludes_rightly(name, given, solution, decimals):
    values = numbers_in(work_out(name, given).values)
    for figure in concluded(solution):
        if float(figure) not in numbers_in(given):
            places = -figure.as_tuple().exponent if methods()[name].exact else decimals
            assert figure in {to_decimals(v, places) for v in values}, (given, decimals, figure)


def own_question(name, given, choices, decimals):
    """Asks for the first value that can be marked fairly, with the fewest places carried."""
    for asks, carry in product(choices, range(decimals, decimals + 5)):
        problem = Problem(
            "Work it.", name, given, [Ask(asks, "It")], decimals, carry, as_given=True
        )
        with suppress(StepmarkError):
            return problem_question(find("power-method"), problem)
    raise AssertionError(f"{name} cannot be set with {given}")


def printed(name, given, decimals=6):
    return " ".join(plain.blocks(work_out(name, given, decimals).solution).split())


@pytest.mark.parametrize("name", methods())
def test_a_conclusion_is_the_right_value_rounded(name):
    rng = Random(name)
    for given in examples(name):
        for decimals in rng.sample(range(1, 9), 4):
            solution = work_out(name, given, decimals).solution
            assert_concludes_rightly(name, given, solution, decimals)


@pytest.mark.parametrize("name", [name for name, m in methods().items() if not m.exact])
def test_a_teachers_own_solution_ends_on_its_key(name):
    rng, tried = Random(name), 0
    for given in examples(name):
        values = work_out(name, given).values
        numeric = [n for n, v in values.items() if numbers_in(v) and not isinstance(v, str)]
        for decimals in rng.sample(range(2, 7), 2) if numeric else ():
            question = own_question(name, given, numeric[::-1], decimals)
            tried += 1
            assert_concludes_rightly(name, given, question.solution, decimals)
            shown = re.findall(r"\d+(?:\.\d+)?", plain.blocks(question.solution))
            rounded = {to_decimals(float(figure), decimals) for figure in shown}
            key = re.findall(r"\d+\.\d+", question.key.boxes[0].answer)
            assert key and set(map(Decimal, key)) <= rounded, (given, decimals)
    assert tried


ROOTS = {
    "x": "1.00,1.05,1.10,1.15,1.20,1.25,1.30",
    "y": "1.0000,1.0247,1.0488,1.0723,1.0954,1.1180,1.1401",
}


@pytest.mark.parametrize(
    ("name", "given", "asks", "right"),
    [
        ("derivative-backward", {**ROOTS, "at": 1.25, "order": 3}, "first", "0.4463"),
        ("trapezoid", {"f": "x sin(x)", "a": 0, "b": "pi", "n": 6}, "value", "3.069"),
        ("power", {"A": "1,6,1;1,2,0;0,0,3", "x0": "1,0,0", "steps": 10}, "lambda10", "4.00003"),
        ("false-position", {"f": "x^4-32", "a": 2, "b": 3, "steps": 2}, "x2", "2.33"),
        ("cholesky", {"A": "3,1;1,5", "b": "1,2"}, "x[0]", "0.2143"),  # 3/14
    ],
)
def test_figures_that_rounded_working_spoils(name, given, asks, right):
    decimals = len(right.partition(".")[2])
    assert str(concluded(work_out(name, given, decimals).solution)[0]) == right
    question = own_question(name, given, [asks], decimals)
    assert str(concluded(question.solution)[0]) == question.key.boxes[0].answer == right


def test_working_that_no_rounding_leaves_right_is_not_rounded():
    text = printed("fixed-point", {"phi": "4x(1 - x)", "x0": "0.3", "steps": 34}, 4)
    x = 0.3
    for _ in range(34):
        x = 4 * x * (1 - x)
    assert "keeps every digit" in text
    assert text.count(f"= {x:.4f}.") == 1


def irrational(given, factor):
    if isinstance(given, list):
        return [irrational(item, factor) for item in given]
    is_number = isinstance(given, str) and numbers_in(given)
    return f"({given})*{factor}" if is_number else given


@pytest.mark.parametrize("name", methods())
def test_an_irrational_given_is_shown_as_a_decimal(name):
    given = examples(name)[0]
    for changed in [*([k] for k in given), list(given)]:
        scaled = given | {k: irrational(given[k], "pi/3") for k in changed}
        try:
            text = printed(name, scaled)
        except StepmarkError as refusal:
            text = str(refusal)
        assert not re.findall(r"(?<![.\d])\d{12,}", text), (scaled, text)


def test_angles_in_a_table():
    given = {"x": "0,pi/6,pi/2", "y": "0,0.5,1", "at": "pi/4"}
    assert "x = 0.7853981634," in printed("lagrange", given)
    assert re.fullmatch(r"0\.523598775598298\d", work_out("lagrange", given).given["x"][1])


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("steps", [12, 13, 16, 60])
@pytest.mark.parametrize("A", [[[1, -2], [-2, 1]], [[1, -3, 0], [-3, 1, 0], [1, 0, 1]]])
def test_the_power_method_when_the_largest_entry_changes_place(A, steps, sign):
    A = sign * numpy.array(A)
    dominant = max(numpy.linalg.eigvals(A), key=abs)
    worked = work_out("power", {"A": A.tolist(), "x0": [1, 0, 0][: len(A)], "steps": steps})
    assert worked.values[f"lambda{steps}"] == pytest.approx(dominant, abs=0.01)
    assert float(concluded(worked.solution)[0]) == pytest.approx(dominant, abs=0.01)


def test_a_stored_key_keeps_the_sign_that_it_was_set_with():
    given = {"A": "1,-2;-2,1", "x0": "1,0", "steps": 6}
    asks = [Ask("lambda4", "Fourth"), Ask("lambda6", "Sixth")]

    def key_for(given):
        problem = Problem("Work it.", "power", given, asks, 3, 5, as_given=True)
        return problem_question(find("power-method"), problem).key

    new, old = key_for(given), key_for(given | {"sign": "entry"})
    old = replace(old, given={k: v for k, v in old.given.items() if k != "sign"})
    assert [box.answer for box in new.boxes] == ["2.929", "2.992"]  # 41/14 and 365/122
    assert [box.answer for box in old.boxes] == ["-2.929", "-2.992"]
    assert [m.verdict for m in mark_question(old, ["2.929", "2.992"])] == ["wrong", "wrong"]
    assert "have not settled" in printed("power", given | {"sign": "entry"})


def test_the_power_method_is_right_or_says_that_it_has_not_settled():
    rng = Random(0)
    for _ in range(60):
        a, b = rng.randint(-5, 5), rng.choice((-4, -3, -2, -1, 1, 2, 3, 4))
        given = {"A": [[a, b], [b, a]], "x0": [1, 0], "steps": rng.randint(2, 30)}
        estimate = work_out("power", given).values[f"lambda{given['steps']}"]
        right = estimate == pytest.approx(max(a + b, a - b, key=abs), rel=0.15)
        assert right or "have not settled" in printed("power", given), given


@pytest.mark.parametrize(
    ("pivoting", "A", "reason"),
    [
        ("total", "0,1;2,5", "The remaining coefficient of largest size is 5."),
        ("partial", "0,1;2,5", "from the diagonal down, the entry of largest size is 2."),
        ("none", "0,1;2,5", "A pivot cannot be zero, so use 2."),
    ],
)
def test_the_reason_for_a_pivot(pivoting, A, reason):
    assert reason in printed("gauss", {"A": A, "b": "1,2", "pivoting": pivoting})

"""What an examiner allows: too few places, a hidden slip, coefficients. And what they do not."""

import math
from fractions import Fraction
from random import Random

import pytest
from msgspec.structs import replace

from graders.marking.mark import mark_question
from question_bank.authoring.template import Ask, Fixed, Problem
from question_bank.records.question import Powers
from tests.graders.marking.samples import drawn, marks, verdicts

ITERATES = [Ask("x2"), Ask("x3"), Ask("x4")]
SECANT = drawn(
    Problem("", "secant", {"f": "x^3 - 5x - 7", "x0": 2, "x1": 4, "steps": 3}, ITERATES, carry=6)
).key


def secant(miscopied=0.0):
    """By a student who copies f(x₂) out by so much, and uses it twice."""
    xs, fs = [2, 4], [-9, 37]
    for _ in range(3):
        xs.append(xs[-1] - fs[-1] * (xs[-1] - xs[-2]) / (fs[-1] - fs[-2]))
        fs.append(xs[-1] ** 3 - 5 * xs[-1] - 7 + (miscopied if len(xs) == 3 else 0))
    return [f"{x:.4f}" for x in xs[2:]]


@pytest.mark.parametrize("miscopied", [0.9, -0.45, 1.2, 2])
def test_a_miscopied_figure_that_is_used_twice_is_charged_once(miscopied):
    assert verdicts(SECANT, *secant()) == ["correct"] * 3
    assert verdicts(SECANT, *secant(miscopied)) == ["correct", "wrong", "follow-through"]


def test_two_unrelated_errors_are_charged_twice():
    rng, (x2, x3, x4) = Random(1), secant()
    excused = 0
    for _ in range(60):
        typed = [f"{float(x) + rng.uniform(0.01, 0.06):.4f}" for x in (x3, x4)]
        excused += verdicts(SECANT, x2, *typed)[2] != "wrong"
    assert excused <= 2


def test_a_key_of_the_first_edition_keeps_its_marks():
    first = replace(SECANT, rules=1)
    assert verdicts(first, *secant(0.9)) == ["correct", "wrong", "wrong"]


def test_working_to_four_places_is_imprecise_and_is_told_so():
    given = {"f": "1/(1 + x)", "a": 0, "b": 48, "n": 4}
    key = drawn(Problem("", "trapezoid", given, [Ask("value")], carry=6, as_given=True)).key
    ordinates = [round(1 / (1 + x), 4) for x in (0, 12, 24, 36, 48)]
    short = 12 * (sum(ordinates) - (ordinates[0] + ordinates[-1]) / 2)
    assert (f"{short:.4f}", key.boxes[0].answer) == ("7.8492", "7.8499")
    (mark,) = mark_question(key, ["7.8492"])
    assert (mark.verdict, mark.share) == ("imprecise", Fraction(1, 2))
    assert "Keep 6 decimal places" in mark.note
    assert verdicts(key, "7.8470") == ["wrong"]


def test_two_places_short_is_imprecise_unless_the_calculator_gives_it_too():
    given = {"f": "x^3 - 2x - 5", "x0": 3, "steps": 3}
    asks = [Ask("x1"), Ask("x2"), Ask("x3")]
    key = drawn(Problem("", "newton", given, asks, true_value=2.0945514815)).key
    assert verdicts(key, "", "2.13", "")[1] == "imprecise"  # for 2.1272
    assert verdicts(key, "", "", "2.09")[2] == "wrong"  # 2.0951, but the root begins so too
    assert verdicts(key, "", "2.1", "")[1] == "wrong"


@pytest.mark.parametrize("first", ["2.0949", "2.0941", "2.0947"])
def test_the_root_with_its_last_digit_changed_earns_a_third_at_most(first):
    given = {"f": "x^3 - 2x - 5", "x0": 3, "steps": 3}
    asks = [Ask("x1"), Ask("x2"), Ask("x3")]
    key = drawn(Problem("", "newton", given, asks, true_value=2.0945514815)).key
    for edition in (key, replace(key, rules=1)):
        assert sum(share for _, share in marks(edition, first, "2.0946", "2.0946")) <= 1


CUBIC = drawn(Fixed("", "2x^3 - x^2 + 4x - 7", "expression")).key


@pytest.mark.parametrize(
    ("typed", "share"),
    [
        ("2x^3 - x^2 + 4x + 7", Fraction(3, 4)),
        ("2x^3 - x^2", Fraction(1, 2)),
        ("x^4 + 2x^3 - x^2 + 4x - 7", Fraction(4, 5)),
        ("x^3 + x^2 + x + 1", 0),
        ("0", 0),
        ("sin(x)", 0),
    ],
)
def test_a_polynomial_earns_credit_by_coefficient(typed, share):
    assert marks(CUBIC, typed) == [("wrong", share)]


@pytest.mark.parametrize(
    ("typed", "share"),
    [
        ("3x^2 - 3x + 1", 1),
        ("1 - 3*x + x*x*3", 1),
        ("(6x^2 - 6x + 2)/2", 1),
        ("x^3 - (x - 1)^3", Fraction(1, 3)),
        ("3x(x - 1) + 1", Fraction(1, 3)),
        ("x^3 - (x^3 - 3x^2 + 3x - 1)", Fraction(1, 3)),
    ],
)
def test_the_form_is_part_of_the_answer_where_it_is_asked_for(typed, share):
    key = drawn(Fixed("", "3x^2 - 3x + 1", "expression")).key
    assert verdicts(key, typed) == ["correct"]
    asked = replace(key, boxes=(replace(key.boxes[0], expanded=True),))
    assert marks(asked, typed)[0][1] == share


def test_a_formula_that_is_to_be_known_earns_nothing_by_coefficient():
    given = {"y": [1, 4, 9, 17, 30], "order": 4, "row": 0, "kind": "forward"}
    asks = [Ask("formula", recalled=True), Ask("value")]
    key = drawn(Problem("", "ordinates", given, asks, decimals=None)).key
    assert marks(key, "y4 - 4y3 + 4y2 - 4y1 + y0", "-17") == [("wrong", 0), ("follow-through", 1)]


def test_a_binary_fraction_without_its_point_is_queried():
    asks = [Ask("whole"), Ask("fraction")]
    key = drawn(Problem("", "to-binary", {"value": "5.3125"}, asks, decimals=None)).key
    assert verdicts(key, "101", "0101") == ["correct", "unreadable"]
    assert verdicts(key, "101", "0.1010") == ["correct", "wrong"]


def test_a_miscopied_entry_of_the_table_is_charged_once():
    x, y = [2, 6, 7, 8], [8, 29, 35, 43]
    asks = [Ask("coefficients", weight=2), Ask("value")]
    key = drawn(Problem("", "inverse-lagrange", {"x": x, "y": y, "target": 39}, asks, 3, 6)).key
    y[3] = 45
    weights = [math.prod((39 - b) / (a - b) for b in y if b != a) for a in y]
    value = sum(weight * each for weight, each in zip(weights, x, strict=True))
    typed = ", ".join(f"{weight:.3f}" for weight in weights)
    assert marks(key, typed, f"{value:.3f}") == [("wrong", Fraction(3, 4)), ("follow-through", 1)]
    assert marks(key, "0.011, -0.369, 1.184, 0.210", "")[0] == ("wrong", 0)


def test_a_miscopied_coefficient_of_the_equation_is_charged_once():
    asks = [Ask("x1"), Ask("x2"), Ask("x3")]
    key = drawn(Problem("", "newton", {"f": "x^3 - 2x - 5", "x0": 3, "steps": 3}, asks)).key

    def iterates(constant):
        xs = [3]
        for _ in range(3):
            xs.append(xs[-1] - (xs[-1] ** 3 - 2 * xs[-1] - constant) / (3 * xs[-1] ** 2 - 2))
        return [f"{x:.4f}" for x in xs[1:]]

    assert verdicts(key, *iterates(8)) == ["wrong", "follow-through", "follow-through"]
    assert verdicts(key, *iterates(7.637)) == ["wrong"] * 3  # no one copies 5 so


def test_one_slip_costs_one_coefficient_of_a_characteristic_polynomial():
    asks = [Ask("polynomial", powers=Powers(3)), Ask("eigenvalues", kind="eigenvalues")]
    given = {"A": [[2, 1, 0], [0, 3, 1], [0, 0, 5]]}
    key = drawn(Problem("", "eigen", given, asks, exact=True)).key
    assert marks(key, "(x - 2)(x - 3)(x - 8)", "2, 3, 8") == [
        ("wrong", Fraction(3, 4)),
        ("follow-through", 1),
    ]
    assert marks(key, "(x - 1)(x - 4)(x - 8)", "1, 4, 8") == [("wrong", 0), ("wrong", 0)]


def test_a_miscopied_argument_may_bring_rounding_into_a_polynomial():
    given = {"x": [-2, 0, 3, 4], "y": [-6, 6, 264, 678]}
    asks = [Ask("d1"), Ask("d2"), Ask("d3[0]"), Ask("polynomial", powers=Powers(3))]
    key = drawn(Problem("", "divided-differences", given, asks, exact=True)).key
    # With −3 for −2: −6 + 4(x + 3) + 13.6667(x + 3)x + 9.7619(x + 3)x(x − 3).
    typed = ["4, 86, 414", "13.6667, 82", "9.7619", "9.7619x^3 + 13.6667x^2 - 42.857x + 6"]
    assert verdicts(key, *typed) == ["wrong", *["follow-through"] * 3]


def test_a_miscopied_tolerance_is_charged_once_though_it_changes_a_count():
    given = {"f": "x*ln(x)", "a": 2, "b": 4, "tolerance": "0.002", "rule": "trapezoid"}
    asks = [Ask("trapezoid_largest"), Ask("trapezoid_h"), Ask("trapezoid_n", strict=True)]
    key = drawn(Problem("", "strips-needed", given, asks, as_given=True)).key
    # With 5 for b: h = √(12 × 0.002/(3 × 0.5)), and 3/h is 23.7.
    assert verdicts(key, "0.5", "0.1265", "24") == ["correct", "wrong", "follow-through"]
    assert verdicts(key, "0.5", "0.1265", "25") == ["correct", "wrong", "wrong"]


def test_a_miscopied_given_is_found_in_four_figure_arithmetic():
    given = {"a": 1, "b": "-62.1", "c": 1, "significant": 4}
    asks = [Ask("radical"), Ask("usual"), Ask("rationalised")]
    key = drawn(Problem("", "small-root", given, asks, decimals=None)).key
    # With 4 for c: √(3856 − 16) = 61.97, then 0.13/2 and 8/124.1.
    assert verdicts(key, "61.97", "0.065", "0.06446") == ["wrong", *["follow-through"] * 2]

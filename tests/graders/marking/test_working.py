"""Several boxes together: ranges, fair draws, follow-through and named mistakes."""

import math
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest

from generator.drawing import draw
from graders.marking.mark import mark_question
from question_bank.authoring.mistakes import COUNTING_MISTAKES, DEGREES
from question_bank.authoring.template import Ask, Fixed, Problem, Template
from question_bank.records.errors import StepmarkError, require
from question_bank.records.exam import Credit
from question_bank.topics.errors.methods.rounding import OVER_APPROXIMATION
from question_bank.topics.roots.methods.newton import SIGN_SLIP
from tests.graders.marking.samples import drawn, marks, verdicts

ROOT = 2.0945514815
NEWTON = Problem(
    "Newton.",
    "newton",
    {"f": "x^3 - 2x - 5", "x0": 3, "steps": 3},
    [Ask("x1"), Ask("x2"), Ask("x3")],
    mistakes=(SIGN_SLIP, *COUNTING_MISTAKES),
    true_value=ROOT,
)
KEY = drawn(NEWTON).key


def onward(x, steps):
    """Newton's iterates after x, written to four decimals."""
    written = []
    for _ in range(steps):
        x = round(x - (x**3 - 2 * x - 5) / (3 * x**2 - 2), 4)
        written.append(f"{x:.4f}")
    return written


def test_the_range_holds_honest_work_and_little_else():
    assert verdicts(KEY, *onward(3, 3)) == ["correct"] * 3
    assert verdicts(KEY, "2.36", "2.1271", "2.09513603") == ["correct"] * 3
    assert verdicts(KEY, "2.3601", "", "") == ["wrong", "blank", "blank"]  # 2.36 is exact
    assert verdicts(KEY, "2.36", "2.1275", "") == ["correct", "wrong", "blank"]


def test_one_slip_is_charged_once():
    assert marks(KEY, "2.6300", *onward(2.63, 2)) == [("wrong", 0), *[("follow-through", 1)] * 2]


def test_two_slips_are_charged_twice():
    assert verdicts(KEY, "2.6300", "2.3000", *onward(2.3, 1)) == ["wrong"] * 2 + ["follow-through"]


def test_follow_through_passes_over_a_blank():
    assert verdicts(KEY, "2.6300", "", onward(2.63, 2)[1]) == ["wrong", "blank", "follow-through"]


def test_the_blueprint_sets_the_credit():
    credit = Credit(follow_through=Fraction(1, 2), imprecise=Fraction(1, 4))
    assert marks(KEY, "2.6300", *onward(2.63, 2), credit=credit)[1][1] == Fraction(1, 2)
    assert marks(KEY, "2.36", "2.127", "", credit=credit)[1] == ("imprecise", Fraction(1, 4))


@pytest.mark.parametrize("everywhere", [f"{ROOT:.4f}", f"{ROOT:.7f}", "2.0945", "2.09", "0", "7"])
def test_one_value_in_every_box_earns_a_third_at_most(everywhere):
    assert sum(share for _, share in marks(KEY, *[everywhere] * 3)) <= 1


def test_a_known_mistake_is_named_and_repeating_it_earns_nothing():
    first, second, _ = mark_question(KEY, ["3.6400", "4.5924", ""])  # x + f/f′, twice
    assert (first.verdict, first.mistake) == ("wrong", "sign slip in Newton's step")
    assert "subtracts" in first.note
    assert (second.verdict, second.share) == ("wrong", 0)


def test_a_calculator_in_degrees_is_named():
    given = {"f": "3x - cos(x) - 1", "x0": 1, "steps": 1}
    key = drawn(Problem("", "newton", given, [Ask("x1")], mistakes=[DEGREES])).key
    angle = math.radians(1)
    (mark,) = mark_question(key, [f"{1 - (2 - math.cos(angle)) / (3 + math.sin(angle)):.4f}"])
    assert "degrees" in mark.note


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"given": {"f": "x^3 - 2x - 5", "x0": 2, "steps": 3}}, "the true value earns too much"),
        ({"given": {"f": "x^2 - 5", "x0": 0, "steps": 3}}, "the method breaks down"),
        ({"given": {"f": "x^2 - 5", "x0": 0.1, "steps": 3}}, "the slope is near zero"),
        (
            {"given": {"f": "x^3 - 2x - 5", "x0": 2.1, "steps": 2}, "asks": [Ask("x2")]}
            | {"true_value": None, "mistakes": COUNTING_MISTAKES},
            "a mistake gets full marks",
        ),
    ],
)
def test_an_unfair_problem_is_refused_with_its_name_and_reason(change, reason):
    with pytest.raises(StepmarkError, match=f"'sample' gave no fair question.*{reason}"):
        drawn(replace(NEWTON, **change))


def test_rejected_draws_are_counted_by_reason():
    numbers = iter([1, 3, 4])

    def even(rng):
        number = next(numbers)
        require(number % 2 == 0, "it is odd")
        return Fixed("", number)

    reasons = Counter()
    question = draw(Template("even", "problem", 1, "", "short", even), Random(0), redraws=reasons)
    assert (question.key.boxes[0].answer, reasons) == ("4", {"it is odd": 2})


def test_rounding_that_a_slip_brings_into_exact_work_is_allowed_for():
    given = {"x": [0, 3, 10], "y": [1, 7, 91]}
    asks = [Ask("d1"), Ask("d2[0]"), Ask("polynomial")]
    key = drawn(Problem("", "divided-differences", given, asks, exact=True)).key
    # 85/7 for 84/7. Then (12.1429 - 2)/10, and 1 + 2x + 1.0143x(x - 3).
    slipped = ["2, 12.1429", "1.0143"]
    assert verdicts(key, *slipped, "1.0143x^2 - 1.0429x + 1")[1:] == ["follow-through"] * 2
    assert verdicts(key, *slipped, "1.0143x^2 - 1.0449x + 1")[2] == "wrong"


def test_a_large_figure_may_magnify_that_rounding():
    given = {"A": [[3, 2, -2], [-6, -5, 6], [6, 3, 3]], "b": [24, -59, 12]}
    asks = [Ask("factors"), Ask("y[1]"), Ask("y[2]")]
    key = drawn(Problem("", "lu", given, asks, exact=True)).key
    # l₂₁ = 1 for -2 makes l₃₂ = 1/7, which is chopped on the sheet but carried as 0.1429.
    slipped = ["1, 2, -7, 8, 0.1428, 5.8568", "-83"]
    assert verdicts(key, *slipped, f"{12 - 48 + 83 * 0.1429:.4f}")[2] == "follow-through"
    assert verdicts(key, *slipped, "-24.1000")[2] == "wrong"


def test_exact_boxes_may_agree_by_chance_after_a_slip():
    asks = [Ask("d1[0]"), Ask("d1[1]"), Ask("d2[0]")]
    key = drawn(Problem("", "differences", {"y": [1, 4, 14]}, asks, decimals=None)).key
    assert verdicts(key, "5", "10", "5") == ["wrong", "correct", "follow-through"]
    assert verdicts(key, "5", "", "5") == ["wrong", "blank", "wrong"]


def test_a_slip_that_makes_a_list_all_one_value_is_still_followed():
    asks = [Ask("d1"), Ask("d2[0]")]
    key = drawn(Problem("", "differences", {"y": [1, 4, 9, 14]}, asks, decimals=None)).key
    assert verdicts(key, "5, 5, 5", "0") == ["wrong", "follow-through"]
    assert verdicts(key, "7, 7, 7", "0") == ["wrong", "wrong"]


def test_a_known_mistake_does_not_pass_as_following_from_a_short_answer():
    asks = [Ask("absolute"), Ask("relative"), Ask("percent")]
    given = {"true": "4.58258", "approx": "4.6"}
    key = drawn(Problem("", "error", given, asks, carry=6, mistakes=[OVER_APPROXIMATION])).key
    last = mark_question(key, ["0.0174", "0.0037", "0.3786"])[2]  # 1.742/4.6, chopped
    assert (last.verdict, last.mistake) == ("wrong", OVER_APPROXIMATION.name)


def test_what_lies_between_two_ways_of_going_on_does_not_follow():
    given = {"x": [0, 1, 2], "y": [1, 2, 1]}  # the integral of y² is 6
    key = drawn(Problem("", "simpson-volume", given, [Ask("value"), Ask("volume")], carry=6)).key
    assert verdicts(key, "6.0100", f"{math.pi / 4 * 6.01:.4f}") == ["wrong", "follow-through"]
    assert verdicts(key, "6.0100", f"{math.pi / 4 * 6.005:.4f}") == ["wrong", "wrong"]


def test_a_decimal_coefficient_does_not_widen_what_follows():
    given = {"f": "x^2 + y", "x0": 0, "y0": 1, "steps": 1, "at": 0.2}
    key = drawn(Problem("", "picard", given, [Ask("y1"), Ask("value")], carry=6)).key
    assert verdicts(key, "1 + x + 0.6667x^3", "1.2053") == ["wrong", "follow-through"]
    assert verdicts(key, "1 + x + 0.6667x^3", "1.2070") == ["wrong", "wrong"]

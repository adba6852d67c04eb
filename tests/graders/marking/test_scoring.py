from fractions import Fraction

import pytest

from graders.results import shown
from question_bank.records.exam import Credit
from question_bank.records.question import Key
from tests.graders.sample import grade, make_exam, number, ones, read_csv, totals, usual_exam


@pytest.mark.parametrize(
    ("rule", "answers", "total", "out_of"),
    [
        ({"answer": 2}, "1,1,1", 4, 4),
        ({"answer": 2}, "7,1,1", 4, 4),
        ({"answer": 2}, "1,,", 2, 4),
        ({"answer": 3}, "1,1,1", 6, 6),
        ({"ceiling": Fraction(5)}, "1,1,1", 5, 5),
        ({"ceiling": Fraction(5)}, "1,1,7", 4, 5),
        ({"ceiling": Fraction(4)}, "1,1,", 4, 4),
        ({"answer": 2, "ceiling": Fraction(3)}, "1,1,1", 3, 3),
    ],
)
def test_choice_and_ceilings_at_their_edges(tmp_path, rule, answers, total, out_of):
    exam = make_exam(tmp_path / "exam", [([2, 2, 2], ones(3), rule)])
    graded = grade(exam, f"student,1,2,3\n001,{answers}\n")
    assert (totals(graded), graded.out_of) == ({"001": total}, out_of)


def test_the_marks_show_the_rule_and_what_was_left_out(tmp_path):
    sections = [([2, 2, 2], ones(3), {"answer": 2}), ([2, 2], ones(2), {"ceiling": Fraction(3)})]
    exam = make_exam(tmp_path / "exam", sections)
    grade(exam, "student,1,2,3,4,5\n001,7,1,1,1,1\n")
    row = read_csv(exam / "marks.csv")[0]
    assert (row["Part A (best 2 of 3)"], row["Part B (at most 3)"]) == ("4", "3")
    assert (row["not_counted"], row["total"]) == ("Q1", "7")


def test_six_sixths_are_full_marks_and_the_top_letter(tmp_path):
    keys = [Key("own", "problem", (number(1, 1),) * 6)]
    scale = (("A", Fraction(100)), ("B", Fraction(50)))
    exam = make_exam(tmp_path / "exam", [([1], lambda n: keys, {})], scale=scale)
    graded = grade(exam, "student,1a,1b,1c,1d,1e,1f\n1,1,1,1,1,1,1\n2,1,1,1,,,\n3,1,1,,,,\n")
    assert [(r.total, r.letter) for r in graded.students] == [
        (1, "A"),
        (Fraction(1, 2), "B"),
        (Fraction(1, 3), ""),
    ]


def test_a_wrong_choice_may_cost_marks_and_a_blank_does_not(tmp_path):
    exam = usual_exam(tmp_path / "exam", credit=Credit(negative=Fraction(1, 4)))
    graded = grade(exam, "student,1,2\n001,A,1.25\n002,,2.25\n")
    assert totals(graded) == {"001": 0.75, "002": 1}


def test_a_total_below_zero_has_the_lowest_letter(tmp_path):
    scale = (("P", Fraction(40)), ("F", Fraction(0)))
    exam = usual_exam(tmp_path / "exam", credit=Credit(negative=Fraction(1, 4)), scale=scale)
    (result,) = grade(exam, "student,1\n001,A\n").students
    assert (result.total, result.letter) == (-0.25, "F")


@pytest.mark.parametrize(
    ("marks", "text"),
    [
        ("4985/10000", "0.499"),
        ("2/3", "0.667"),
        ("-1/4", "-0.25"),
        ("-1/9999", "0"),
        ("100", "100"),
    ],
)
def test_marks_are_rounded_only_to_be_shown(marks, text):
    assert shown(Fraction(marks)) == text

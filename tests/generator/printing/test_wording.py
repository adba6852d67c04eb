"""What a reader of the paper, the sheet and the solutions is told."""

from fractions import Fraction
from random import Random

from generator.drawing import draw
from generator.drawing.accuracy import accuracy_wanted, beside_cells, on_ties
from generator.printing.key_sheets import key_lines
from generator.printing.scan_sheet import PENS, sides
from generator.sheet_plan import specimens
from graders.marking.boxes import as_typed
from graders.sheet.arranging import arrange
from graders.sheet.places import place_for
from question_bank.authoring.bank import find
from question_bank.records.content import Paragraph
from question_bank.records.exam import Exam, Paper, Section, Slot, Student
from question_bank.records.question import Box, Key, Powers, Question


def exam_of(question):
    weights = (1,) * len(question.key.boxes)
    return Exam("Sample", (Section("A", (Slot(1, "t", "problem", "", 1, Fraction(1), weights),)),))


def side_for(template):
    question = draw(find(template), Random(1))
    exam = exam_of(question)
    sheet = arrange(exam, [specimens(find(template))], "a4")
    (side,) = sides(sheet, exam, "0123456789", Paper(Student("S1"), (question,)), PENS["typ"], str)
    return sheet, side


def test_the_instructions_speak_only_of_what_a_side_has():
    series, matrix = side_for("series-sum")[1], side_for("gauss-three")[1]
    assert "absent power or a denominator of 1" in series.guide[0]
    assert "dots" in matrix.guide[0] and "dots" not in series.guide[0]
    assert "bubble" not in series.guide[0] and "power" not in matrix.guide[0]
    assert "will not fit" in matrix.guide[1]
    assert side_for("newton-root-iteration")[1].guide[0] == "Fill one bubble."


def test_l_and_u_have_a_line_each_and_decimal_cells_ask_for_decimals():
    sheet, side = side_for("lu-solution")
    factors = sheet.places[0]
    l21, l31, l32, u22, u23, u33 = (field.label.y for field in factors.fields)
    assert l21 == l31 == l32 < u22 == u23 == u33 and not factors.bars
    assert not [words for words in side.words if "exact, or" in words.note]


def test_a_constant_term_never_has_a_line_to_itself():
    box = Box("expression", "x^4 + 25x", powers=Powers(4))
    for room in range(80, 200, 5):
        fields = place_for("1", [(box, Key("t", "problem", (box,)))], room, False).fields
        assert fields[-1].squares[0].rect.y == fields[-2].squares[0].rect.y
        assert max(field.squares[-1].rect.x for field in fields) < room


def test_places_to_keep_are_not_mentioned_for_work_in_whole_numbers():
    def told(answer):
        boxes = (Box("number", answer, decimals=3),)
        text = (Paragraph("Find it."), Paragraph(accuracy_wanted(boxes, 6)))
        return beside_cells(Question(text, Key("t", "problem", boxes, carry=6), ()))[-1].text

    assert told("12.000") == "Find it."
    assert told("12.125").startswith("Find it. Keep 6 decimal places in the working; round only")


def test_the_key_has_the_questions_letter_and_no_false_digits():
    question = draw(find("eigen-two-by-two"), Random(1))
    (line,) = key_lines(exam_of(question), (question.key,))
    assert "λ^2" in line and "x" not in line
    box = Box("number", "", decimals=4, exact=True)
    assert [as_typed(box, value) for value in (13388 / 3, 58.3125)] == ["4462.6667", "58.3125"]
    drawn = (draw(find("missing-terms-two"), Random(seed)) for seed in range(12))
    answers = "".join(question.key.boxes[0].answer for question in drawn)
    assert "." in answers and "/" not in answers


def test_a_solution_explains_a_tie_that_it_rounds_down():
    boxes = [Box("number", "", decimals=2)]
    assert [bool(on_ties(boxes, [value])) for value in (0.605, 0.615, 0.604)] == [1, 0, 0]

from fractions import Fraction
from itertools import combinations, groupby

import pytest

from generator.blueprint.planning import plan_exam
from generator.sheet_plan import specimens
from graders.sheet.arranging import arrange
from graders.sheet.records import NOWHERE
from question_bank.authoring.grids import down
from question_bank.records.exam import Exam, Section, Slot
from question_bank.records.question import Box, Key


def overlap(a, b):
    across = min(a.x + a.w, b.x + b.w) - max(a.x, b.x)
    return min(across, min(a.y + a.h, b.y + b.h) - max(a.y, b.y)) > 0.03


def check_nothing_overlaps(sheet):
    for side in range(1, sheet.sides + 1):
        places = [place for place in sheet.places if place.side == side]
        rects = [*sheet.markers, sheet.code, sheet.heading, *{p.correction for p in places}]
        for place in places:
            rects += [place.caption, place.unit, *(field.label for field in place.fields)]
            rects += [s.rect for field in place.fields for s in field.squares] or [place.area]
        rects = [rect for rect in rects if rect != NOWHERE]
        assert not [pair for pair in combinations(rects, 2) if overlap(*pair)]
        assert all(6 < r.x < sheet.width - 6 - r.w for r in rects)
        assert all(6 < r.y < sheet.height - 6 - r.h for r in rects)


def columns(questions, boxes):
    """A sheet of questions whose boxes are columns of five."""
    box = Box("vector", "[1, 2, 3, 4, 5]", decimals=2, shape=(5,), grid=down(*"abcde"))
    slots = tuple(
        Slot(n + 1, "t", "problem", "", 1, Fraction(1), (1,) * boxes) for n in range(questions)
    )
    keys = [[Key("t", "problem", (box,) * boxes)]] * questions
    return arrange(Exam("Sample", (Section("A", slots),)), keys, "a4")


@pytest.mark.parametrize("paper", ["a4", "letter"])
def test_calicut_30_takes_three_sides_with_each_question_together(paper):
    plan = plan_exam("calicut-30", "sheet")
    sheet = arrange(plan.exam, list(map(specimens, plan.templates)), paper)
    assert sheet.sides <= 3
    assert [p.box for p in sheet.places] == [name for s in plan.exam.slots for name in s.boxes]
    for _, places in groupby(sheet.places, key=lambda place: place.box.rstrip("abcdefgh")):
        assert len({(place.side, place.correction) for place in places}) == 1
    check_nothing_overlaps(sheet)


def test_a_column_stays_a_column_until_the_sheet_is_crowded():
    def lines(sheet):
        return len({field.squares[0].rect.y for field in sheet.places[0].fields})

    roomy, crowded = columns(15, 3), columns(18, 3)
    assert lines(roomy) == 5
    assert roomy.places[0].fields[0].squares[1].rect[2:] == (5, 7)
    assert crowded.sides <= 3 and lines(crowded) < 5
    check_nothing_overlaps(crowded)


def test_a_question_taller_than_a_side_is_cut_between_its_boxes():
    sheet = columns(1, 26)
    assert sheet.sides == 2
    check_nothing_overlaps(sheet)

"""What becomes of readings in the ledger and the marker. No picture is read here."""

import pytest

from graders.intake import open_intake
from graders.reports.files import write_csv
from graders.scanning.pages import Page, Reading
from graders.scanning.readings import readings_table
from graders.scanning.scans import Scans
from graders.sheet.records import NOWHERE, SHEET, Place, Sheet
from graders.submissions import Decision
from question_bank.records.store import Store
from tests.graders.sample import box, fill_in, grade, listed, totals

SIDES = {"1": 1, "2": 1, "3a": 2, "3b": 2}
BUBBLE, UNREAD = Reading("B", stands=True), Reading("?", "Type it.")
BACK = {"3a": Reading("2.125"), "3b": Reading("[1 ¦ 2 ¦ 3 ¦ 4]")}


@pytest.fixture
def scans(exam):
    places = tuple(Place(name, "number", NOWHERE, NOWHERE, side=n) for name, n in SIDES.items())
    with Store.open(exam) as store:
        store.remember(SHEET, Sheet(210, 297, (), NOWHERE, NOWHERE, NOWHERE, places))
    return Scans(exam)


def give(scans, name, readings, student="001", status="read"):
    scans.hold([Page(name, name, status, student, SIDES[next(iter(readings))], readings)])


def front(second, first=BUBBLE):
    return {"1": first, "2": second}


def waiting(exam):
    return [item.box for item in listed(grade(exam), "scanned")]


@pytest.mark.parametrize(
    ("readings", "waits", "total"),
    [
        (front(Reading("1.25")), [], 6),
        (front(Reading("1.25", "Not clear.")), ["2"], 5),
        (front(Reading("7.25")), ["2"], 5),
        (front(Reading("", stands=True), Reading("C", stands=True)), [], 4),
        (front(Reading("1.25"), Reading("B", "Faint.")), ["1"], 5),
    ],
)
def test_only_what_is_sure_and_right_or_plain_stands(exam, scans, readings, waits, total):
    give(scans, "front", readings)
    give(scans, "back", BACK)
    graded = grade(exam)
    assert [(item.student, item.box) for item in graded.review if item.box] == [
        ("001", name) for name in waits
    ]
    assert (graded.students[0].total, graded.students[0].provisional) == (total, bool(waits))


@pytest.mark.parametrize(
    ("meant", "verdict"), [("OK", "wrong"), ("1.25", "correct"), ("blank", "blank")]
)
def test_review_csv_settles_a_reading_and_later_scans_leave_it_so(exam, scans, meant, verdict):
    give(scans, "front", front(Reading("7.25")))
    grade(exam)
    fill_in(exam, "001", "2", meant=meant)
    give(scans, "back", BACK)
    give(scans, "front", front(Reading("7.25")))
    assert box(grade(exam), "001", "2").verdict == verdict
    assert waiting(exam) == []


@pytest.mark.parametrize("text", ["?", "1.25?", "?1.25", "1?25", "-?", "1.25 or 7.25"])
def test_confirming_what_was_not_read_settles_nothing(exam, scans, text):
    give(scans, "front", front(Reading(text, "Not a figure.")))
    give(scans, "back", BACK | {"3b": Reading(f"[{text} ¦ 2 ¦ 3 ¦ 4]", "Not a figure.")})
    with open_intake(exam) as intake:
        intake.decide(Decision("001", "2", text), meant="ok")
        intake.decide(Decision("001", "3b", f"[{text} ¦ 2 ¦ 3 ¦ 4]"), meant="ok")
    assert [item.box for item in listed(grade(exam), "unreadable")] == ["2", "3b"]


def test_a_missing_side_is_not_a_blank_one_until_the_teacher_says_so(exam, scans):
    give(scans, "front", front(Reading("1.25")))
    assert waiting(exam) == ["3a", "3b"]
    assert "Side 2 of 001" in listed(grade(exam), "page")[0].note
    fill_in(exam, "001", "3a", meant="blank")
    fill_in(exam, "001", "3b", meant="blank")
    graded = grade(exam)
    assert not graded.students[0].provisional
    assert not listed(graded, "page")
    give(scans, "back", BACK | {"3b": UNREAD})
    assert (totals(grade(exam)), waiting(exam)) == ({"001": 4}, ["3b"])


def test_two_pictures_of_a_side_must_agree(exam, scans):
    give(scans, "back", BACK)
    give(scans, "blurred", front(UNREAD), status="blurred")
    give(scans, "front", front(Reading("1.25")))
    assert (waiting(exam), listed(grade(exam), "page")) == ([], [])
    give(scans, "spare", front(Reading("", stands=True)))
    assert waiting(exam) == ["2"]
    assert "again" in listed(grade(exam), "page")[0].note
    scans.discard([4])
    assert (totals(grade(exam)), waiting(exam)) == ({"001": 6}, [])


def test_what_was_read_in_a_discarded_picture_does_not_pass_to_the_next(exam, scans):
    give(scans, "back", BACK)
    give(scans, "another's", front(UNREAD))
    grade(exam)
    fill_in(exam, "001", "2", meant="1.25")
    scans.discard([2])
    give(scans, "their own", front(UNREAD))
    assert waiting(exam) == ["2"]


def test_a_typed_file_settles_only_the_boxes_that_it_fills(exam, scans):
    give(scans, "front", front(Reading("7.25")))
    give(scans, "back", BACK | {"3b": Reading("–", "There is writing beside it.")})
    graded = grade(exam, "student,1,2,3a,3b\n001,B,7.25,2.125,\n")
    assert (box(graded, "001", "2").verdict, waiting(exam)) == ("wrong", ["3b"])


def test_the_readings_csv_carries_no_unchecked_reading_past_the_teacher(exam, scans, tmp_path):
    give(scans, "front", front(Reading("1.25", "Not clear."), Reading("B", "Faint.")))
    give(scans, "back", BACK | {"3b": Reading("[7 ¦ 2 ¦ 3 ¦ 4]")})
    write_csv(tmp_path / "out.csv", readings_table(scans.sheet, grade(exam).students))
    graded = grade(exam, (tmp_path / "out.csv").read_bytes(), forget=["scanned sheets"])
    assert [item.box for item in listed(graded, "unreadable")] == ["1", "2", "3b"]
    assert totals(graded) == {"001": 2}
    assert not scans.account().entries


def test_a_class_with_every_answer_right_is_not_taken_for_the_key(exam, scans):
    for n in (1, 2, 3, 4):
        bubble = Reading("ABCD"[n % 4], stands=True)
        give(scans, f"front {n}", front(Reading(f"{n}.25"), bubble), f"00{n}")
        back = {"3a": Reading(f"{n + 1}.125"), "3b": Reading(f"[{n}, 2; 3, 4]")}
        give(scans, f"back {n}", back, f"00{n}")
    graded = grade(exam, "student,2\n004,9\n")
    assert list(totals(graded).values()) == [6, 6, 6, 5]

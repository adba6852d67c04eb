import re

import stepmark
from graders.grading import mark
from tests.generator.support import blueprint
from tests.graders.sample import TOTALS, WIDE, box, grade, listed, totals
from tests.stepmark.desk.support import field, send, teacher, upload, words

COLLECT, TYPE = "/exams/exam/collect", "/exams/exam/type?student=003"


def drop(desk, *files):
    return send(desk, COLLECT, files=[upload(*file) for file in files])


def test_a_bad_file_is_named_and_holds_up_no_other(desk, exam):
    assert drop(desk, ("notes.txt", "hello"))["error"].startswith("notes.txt has no header")
    drop(desk, ("notes.txt", "hello"), ("form.csv", WIDE))
    page = words(desk.get(COLLECT))
    assert all(text in page for text in ("Read 1 file.", "notes.txt has no", "2 of 4 students in"))
    assert totals(grade(exam)) == TOTALS


def test_a_mended_file_replaces_itself_but_a_namesake_does_not(desk, exam):
    drop(desk, ("answers.csv", WIDE))
    drop(desk, ("answers.csv", WIDE.replace("9.99", "2.25")))
    drop(desk, ("answers.csv", "student,1,2,3a,3b\n003,D,,,\n"))
    graded = mark(exam)
    assert totals(graded) == {"001": 6, "002": 6, "003": 1}
    assert len(graded.held) == 2 and not listed(graded, "repeated")
    assert len(list(exam.glob("received/*/answers.csv"))) == 3


def test_a_file_can_stop_counting(desk, exam):
    drop(desk, ("form.csv", WIDE))
    send(desk, f"{COLLECT}/forget", path=field(desk.get(COLLECT), "path"))
    assert totals(mark(exam)) == {} and (exam / "received/drop/form.csv").exists()


def test_typed_cells_are_kept_marked_and_shown_again(desk, exam):
    send(desk, TYPE, **{"1": "D", "2": "3.25", "3b[0]": "3", "3b[1]": "2"})
    send(desk, TYPE, **{"2": "", "3b[2]": "3", "3b[3]": "4"})
    graded = grade(exam)
    assert totals(graded) == {"003": 3} and box(graded, "003", "2").verdict == "blank"
    assert {item.kind for item in graded.review} == {"absent"}
    page = desk.get(TYPE)
    assert field(page, "3b[1]") == "2"


def test_an_emptied_sheet_is_absent_and_a_blank_one_is_zero(desk, exam):
    send(desk, TYPE, **{"2": "3.25"})
    send(desk, TYPE, **{"2": ""})
    assert totals(mark(exam)) == {}
    send(desk, f"{TYPE}&blank=1")
    assert totals(mark(exam)) == {"003": 0}
    send(desk, "/exams/exam/type/remove?student=003")
    assert totals(mark(exam)) == {}


def test_typing_shows_the_reading_and_never_the_key(desk):
    assert not re.search(r"3\.25|4\.125|Working|checked", desk.get(TYPE).text)
    read = "/exams/exam/type/read?student=003"
    for text, said in (("13/4", "Read as 3.25"), ("15/4", "Read as 3.75")):
        reading = {"cell": "2", "entry": "", "html": said, "readable": True}
        assert send(desk, read, **{"2": text})["readings"]["2"] == [reading]


def test_a_polynomial_is_typed_by_coefficient_as_the_sheet_has_it(tmp_path):
    source = blueprint(tmp_path, ["divided-difference-polynomial"])
    stepmark.build(source, tmp_path / "exam", copies=1, seed=1, pdf=False, solutions=False)
    desk, address = teacher(tmp_path), "/exams/exam/type?student=S001"
    last = re.findall(r'name="(\w+)\[(\d)\]"[^>]*data-entry="term', desk.get(address).text)[-1]
    name, constant = last[0], int(last[1])
    cells = {f"{name}[{constant - n}]": text for n, text in enumerate(["-3", "1+1", "-1/2"])}
    send(desk, address, **cells)
    assert box(mark(tmp_path / "exam"), "S001", name).typed == "-1/2*x^2 + (1+1)*x - 3"
    assert field(desk.get(address), f"{name}[{constant}]") == "-3"


def test_a_typed_box_corrects_a_file_and_leaves_the_rest(desk, exam):
    grade(exam, WIDE)
    assert "given.csv has 9.99" in words(desk.get("/exams/exam/type?student=002"))
    send(desk, "/exams/exam/type?student=002", **{"2": "2.25"})
    graded = mark(exam)
    assert totals(graded)["002"] == 6 and len(listed(graded, "repeated")) == 1


def test_the_next_sheet_is_found_by_number_or_name(desk):
    for claim in ("3", "sample student 3"):
        assert send(desk, "/exams/exam/type/whose", whose=claim)["go"] == TYPE
    assert "Did you mean 003?" in send(desk, "/exams/exam/type/whose", whose="0O03")["error"]

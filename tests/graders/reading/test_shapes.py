"""Every shape of answer file gives the marks of the clean one, or says why not."""

from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

import stepmark.grading
from graders.reading import sources, workbooks
from graders.reading.headings import box_named
from graders.reading.identity import Register
from graders.reading.shapes import SheetReader
from graders.reading.sheets import read_sheets
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Exam, Student
from tests.graders.reading.workbooks import ods, xlsx, zipped
from tests.graders.sample import STUDENTS, TOTALS, WIDE, box, grade, listed, totals, usual_exam

ROWS = [
    ["student", 1, 2, "3a", "3b"],
    [1, "B", 1.25, 2.125, "[1 2; 3 4]"],
    [2, "C", 9.99, 3.125, "[2 2; 3 4]"],
]
TABS = "\r\n".join("\t".join(map(str, row)) for row in ROWS)
FIRST = "question,answer\n1,B\n2,1.25\n3a,2.125\n3b,[1 2; 3 4]\n"
SECOND = "question,answer\n1,C\n2,9.99\n3a,3.125\n3b,[2, 2; 3, 4]\n"
SHAPES = {
    "wide": WIDE,
    "long": "student,question,answer\n001,1,B\n002,Q1,C\n001,2,1.25\n002,2,9.99\n001,3a,2.125\n"
    "002,3(a),3.125\n001,3b,[1 2; 3 4]\n002,3b,[2, 2; 3, 4]\n",
    "teacher's": "Internal test, 2026\n\nSl No,Q 3 b,Name,REG. NO,q1,3(A),Question 2\n"
    "1,[1 2; 3 4],x, 1 ,(b),2.125,1.25\n2,[2 2; 3 4],y,002,Newton,3.125,9.99\n,,,,,,\n\n",
    "bom": WIDE.encode("utf-8-sig"),
    "utf-16": TABS.encode("utf-16"),
    "semicolons": 'student;1;2;3a;3b\n1;B;1,25;2,125;"[1 2; 3 4]"\n2;C;9,99;3,125;"[2 2; 3 4]"\n',
    "sep": "sep=:\n" + TABS.replace("\t", ":"),
    "pasted together": WIDE.replace("\n002", "\nstudent,1,2,3a,3b\n002"),
    "pasted with other columns": "student,1,2,3a,3b\n001,B,1.25,,\nReg No,Q3b,Q3a,Q2,Q1\n"
    "002,[2 2; 3 4],3.125,9.99,C\nstudent,3a,3b\n001,2.125,[1 2; 3 4]\n",
    "a comma after each row": WIDE.replace("]\n", "],\n").replace('"\n', '",\n'),
    "ids under Username": WIDE.replace("student", "Email,Username").replace("\n0", "\n,0"),
    "xlsx renamed": xlsx(ROWS),
    "two worksheets": xlsx(ROWS[:2], [], [ROWS[0], ROWS[2]]),
    "ods": ods(ROWS),
    "zip": zipped(
        {
            "class/001.csv": FIRST,
            "class/late (2).csv": "Roll No,2\n" + SECOND,
            "__MACOSX/class/._001.csv": b"\0\5",
        }
    ),
    "google": '"Timestamp","Username","Total score","1. Which rule? ","1. Which rule?  [Score]",'
    '"1. Which rule?  [Feedback]","2. A root","3a. First approximation ","3b. Matrix"\n'
    '"2026/08/08 6:07:50 PM GMT+5:30","Sample1@example.org","0 / 0","B","-- / 0","",'
    '"1.25","2.125","[1 2;\n3 4]"\n'
    '"2026/08/08 6:08:50 PM GMT+5:30","sample2@example.org","0 / 0","C","-- / 0","",'
    '"9.99","3.125","[2 2; 3 4]"\n',
    "microsoft": "ID,Start time,Completion time,Email,Name,Total points,Quiz feedback,"
    "Register Number,1,Points - 1,Feedback - 1,2,3a,3b\n"
    "3,8/8/26 9:00:00,8/8/26 9:30:00,anonymous,,,,001,B,0,,1.25,2.125,[1 2; 3 4]\n"
    "4,8/8/26 9:00:00,8/8/26 9:31:00,anonymous,,,,002,C,0,,9.99,3.125,[2 2; 3 4]\n",
    "a form that asks": WIDE.replace("student", "What is your register number? "),
    "a form that numbers what it asks": WIDE.replace(
        "student,1,2", "1. What is your register number?,1. Name,2. Give your answer"
    ),
    "names under Student": WIDE.replace("student", "Student,Reg No").replace("\n0", "\nA B,0"),
    "canvas classic": "name,id,sis_id,section,section_id,section_sis_id,submitted,attempt,"
    "80411: 1. Which rule?,1.0,80412: Q2,1.0,80413: 3a. Root,2.0,80414: 3(b),2.0,"
    "n correct,n incorrect,score\n"
    "A,4,001,S,7,,2026-08-08 12:07:50 UTC,1,B,0.0,1.25,0.0,2.125,0.0,[1 2; 3 4],0.0,0,4,0.0\n"
    "B,3,002,S,7,,2026-08-08 12:08:50 UTC,1,C,0.0,9.99,0.0,3.125,0.0,[2 2; 3 4],0.0,0,4,0.0\n",
    "canvas new": "Name,ID,SISID,SectionIDs,Submitted,ElapsedTime,Attempt,"
    + "".join(f"ItemID,ItemType,{name}. Give it,EarnedPoints,Status," for name in ROWS[0][1:])
    + "OverallScore\n"
    + "".join(
        f"A,9,00{n},7,,60,1,{''.join(f'5,essay,{typed},0,Graded,' for typed in answers)}0\n"
        for n, *answers in ROWS[1:]
    ),
    "moodle": "Surname,First name,Email address,State,Started on,Completed,Time taken,Grade/6.00,"
    "Question 1,Response 1,Response 2,Response 3\n"
    "One,S,sample1@example.org,Finished,-,8 August 2026 6:07 PM,1 min,0,Which?,Newton,1.25,"
    "part 1: 2.125; part 2: [1 2; 3 4]\n"
    "Two,S,sample2@example.org,Finished,-,8 August 2026 6:09 PM,1 min,0,Which?,Newton,-,"
    "part 1: 3.125; part 2: [2 2; 3 4]\n",
}


@pytest.mark.parametrize("shape", SHAPES)
def test_each_shape_gives_the_same_marks_and_nothing_to_review(exam, shape):
    graded = grade(exam, SHAPES[shape])
    assert totals(graded) == TOTALS
    assert [(i.kind, i.student) for i in graded.review] == [("absent", "003"), ("absent", "004")]


@pytest.mark.parametrize(
    ("heading", "name"),
    [
        *(
            (heading, "14a")
            for heading in ("Q14a", "14(a)", "Q 14 a", "14.a", "14 a) Root", "Q.14A")
        ),
        *((heading, "7") for heading in ("7. A root", "7.0", "Q07", "Response 7", "7) f(x)")),
        *((heading, None) for heading in ("2026", "1st year", "1.5", "7 [Score]", "Remarks")),
    ],
)
def test_headings_name_boxes(heading, name):
    assert box_named(heading) == name


@pytest.mark.parametrize("state", ["-", "Not started", "Not yet started"])
def test_someone_who_never_attempted_moodles_quiz_is_absent(exam, state):
    graded = grade(exam, SHAPES["moodle"] + f"Three,S,sample3@example.org,{state}" + ",-" * 8)
    assert totals(graded) == TOTALS
    assert [item.student for item in listed(graded, "absent")] == ["003", "004"]


def test_moodles_dash_is_no_attempt_at_a_question(exam):
    second = grade(exam, SHAPES["moodle"]).students[1]
    assert [question.attempted for question in second.questions] == [True, False, True]


def test_a_hidden_worksheet_is_named_and_not_read(exam):
    draft = [ROWS[0], [1, "A", 7, 7, "[7 7; 7 7]"]]
    graded = grade(exam, xlsx(ROWS, draft, finish=lambda sheet: sheet.hide()))
    assert totals(graded) == TOTALS
    assert ["hidden worksheet, 'Sheet2'" in item.note for item in listed(graded, "file")] == [True]


def test_a_number_that_is_no_date_is_read_whatever_its_format(exam):
    styled = {"C2": (-1e12, "d-mmm"), "D2": (-2.5, "d-mmm"), "C3": (1e20, "[h]:mm")}
    graded = grade(exam, xlsx(ROWS, styled=styled))
    cells = [("001", "2"), ("001", "3a"), ("002", "2")]
    assert [float(box(graded, *cell).typed) for cell in cells] == [-1e12, -2.5, 1e20]


def test_a_panic_in_the_workbook_library_is_a_fault_of_that_file(exam, monkeypatch):
    monkeypatch.setattr(workbooks, "_prepared", lambda source: source.data)  # as for an XLS
    bad = xlsx(ROWS, styled={"C2": (-1e12, "d-mmm")})
    graded = grade(exam, zipped({"bad.xlsx": bad, "good.csv": WIDE}))
    assert totals(graded) == TOTALS
    assert "bad.xlsx has a cell that cannot be read" in listed(graded, "file")[0].note


def test_one_bad_file_in_a_folder_does_not_stop_the_rest(tmp_path):
    exam = usual_exam(tmp_path / "exam", [Student("BSC/21/007"), Student("BSC/21/008")])
    (folder := tmp_path / "in").mkdir()
    (folder / "answers_bsc_21_007.csv").write_bytes(FIRST.encode())
    (folder / "BSC_21_008.csv").write_bytes(b"Reg. No: BSC/21/007\n" + SECOND.encode())
    (folder / "scan.pdf").write_bytes(b"%PDF-1.4")
    graded = stepmark.grading.grade(exam, folder, feedback="none", report=False)
    assert totals(graded) == {"BSC/21/007": 6}
    assert [item.file for item in listed(graded, "file")] == ["in/scan.pdf"]
    assert "named for BSC/21/008" in listed(graded, "unknown-student")[0].typed


@pytest.mark.parametrize("row", ["003,D,3,25,4.125,[3 2; 3 4]", "003,D,3,25,4.125,"])
def test_a_row_that_has_slipped_is_not_marked_under_the_wrong_headings(exam, row):
    graded = grade(exam, WIDE + row)
    assert totals(graded) == TOTALS | {"003": 0}
    assert [(i.box, i.row) for i in listed(graded, "unreadable")] == [
        (name, 4) for name in ("1", "2", "3a", "3b")
    ]


def test_a_file_of_one_slipped_row_is_not_taken_for_a_habit(exam):
    assert len(listed(grade(exam, "student,2,3a\n001,1,25,\n"), "unreadable")) == 2


def test_an_answer_split_into_a_column_with_no_heading_is_not_marked_by_its_first_half(exam):
    graded = grade(exam, xlsx([["student", "question", "answer"], [1, 2, 1, 25], [1, 1, "B"]]))
    assert [(item.box, item.typed) for item in listed(graded, "unreadable")] == [("2", "1 | 25")]
    assert totals(graded) == {"001": 1}
    graded = grade(exam, xlsx([ROWS[0], [*ROWS[1], 7], [*ROWS[2], 8]]))
    assert "row 2, 3" in listed(graded, "unknown-column")[0].note


def test_ditto_marks_do_not_join_rows(exam):
    graded = grade(exam, 'student,1,2,3a\n001,B,",2.125\n002,C,2.25,7\n003,D,",4.125\n')
    assert totals(graded) == {"001": 3, "002": 2, "003": 3}


def test_a_percentage_in_a_workbook_is_read_as_it_was_typed(exam):
    styled = {"C2": (0.0125, "0.00%"), "D2": (0.02125, "0.000%"), "C3": (9.99, '0.00"%"')}
    graded = grade(exam, xlsx(ROWS, styled=styled))
    cells = [("001", "2"), ("001", "3a"), ("002", "2")]
    assert [box(graded, *cell).typed for cell in cells] == ["1.25%", "2.125%", "9.99"]
    row = (
        '<table:table-row><table:table-cell office:value-type="float" office:value="1"/>'
        '<table:table-cell office:value-type="percentage" office:value="0.0125">'
        "<text:p>1%</text:p></table:table-cell></table:table-row>"
    )
    assert box(grade(exam, ods([["student", 2]], row)), "001", "2").typed == "1.25%"


def test_an_unclosed_quotation_mark_spoils_no_other_row(exam):
    graded = grade(exam, WIDE.replace("\n001", '\n003,D,"3.25,4.125,[3 2; 3 4]\n001'))
    assert totals(graded).items() >= TOTALS.items()
    assert box(graded, "003", "3b").verdict == "correct"


def test_a_lone_decimal_comma_in_a_file_of_points_is_not_guessed(exam):
    graded = grade(exam, WIDE.replace("2.125", '"2,125"'))
    assert box(graded, "001", "3a").verdict == "unreadable"


def test_two_columns_for_one_box_must_agree(exam):
    graded = grade(exam, "student,2,Q2\n001,1.25,\n002,2.25,7\n")
    assert [box(graded, s, "2").verdict for s in ("001", "002")] == ["correct", "unreadable"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (xlsx(ROWS, finish=lambda s: s.write_formula("C2", "=-x", None, "#NAME?")), "#NAME?"),
        (ods([ROWS[0], [1, "B", "#NAME?"]]), "#NAME?"),
        (xlsx(ROWS, finish=lambda s: s.write_datetime("C2", date(2026, 4, 5))), "date"),
        (xlsx([ROWS[0], [1, "B", 46215]]), "12 July 2026"),
        (WIDE.replace("1.25", "1" * 200_000), "longer than 10,000"),
    ],
    ids=["xlsx error", "ods error", "date", "serial", "long cell"],
)
def test_a_damaged_cell_is_unreadable_with_its_place_and_cause(exam, content, cause):
    (item,) = listed(grade(exam, content), "unreadable")
    assert (item.student, item.box, item.file, item.row) == ("001", "2", "given.csv", 2)
    assert cause in item.note


@pytest.mark.parametrize(
    "content",
    ["student,1,2,7,8,9\n001,B,1,1,1,1\n", "student,1\nx,A\ny,A\nz,A\n"],
    ids=["other boxes", "other students"],
)
def test_answers_to_another_exam_are_called_out(exam, content):
    assert listed(grade(exam, content), "other-exam")[0].file == "given.csv"


def test_answers_to_another_build_are_called_out(tmp_path):
    exam = usual_exam(tmp_path / "exam", [Student(f"s{n}") for n in range(16)])
    rows = "".join(f"s{n},77.25,78.125\n" for n in range(16))
    assert "0 of its 32" in listed(grade(exam, "student,2,3a\n" + rows), "other-exam")[0].note


FAR = (
    '<table:table-row table:number-rows-repeated="999999"><table:table-cell office:value="1" '
    'table:number-columns-repeated="999" office:value-type="float"/></table:table-row>'
)
REFUSED = {
    "is empty": b"",
    "no header": b"001,B,1.25\n",
    "no column of student ids": b"Name,1,2\nSample,B,1.25\n",
    "none of this exam's boxes": b"student,name\n001,Sample\n",
    "damaged zip": xlsx(ROWS)[:500],
    "cannot be opened as a workbook": zipped({"xl/workbook.xml": "<"}),
    "hidden worksheet": xlsx([], ROWS, finish=lambda sheet: sheet.hide()),
    "zip inside": zipped({"a.zip": zipped({"b.zip": zipped({"001.csv": FIRST})})}),
    "spans more": xlsx(ROWS, finish=lambda sheet: sheet.write("XFD1048576", 1)),
    "spans more than": ods(ROWS, FAR),
    "unzips to more": zipped({"001.csv": "0" * 200_000}),
    "is larger than": b"0" * 200_000,
}


@pytest.mark.parametrize("message", REFUSED)
def test_a_file_that_cannot_be_used_is_refused_by_name(exam, monkeypatch, message):
    monkeypatch.setattr(sources, "LARGEST_FILE", 100_000)
    monkeypatch.setattr(sources, "LARGEST_UNZIPPED", 100_000)
    with pytest.raises(StepmarkError, match=f"given.csv.*{message}"):
        grade(exam, REFUSED[message])


def test_a_zip_is_never_written_to_disk(exam, tmp_path, monkeypatch):
    monkeypatch.chdir(exam)
    assert totals(grade(exam, zipped({"../001.csv": FIRST}))) == {"001": 6}
    assert not list(tmp_path.rglob("001.csv"))


@given(st.lists(st.sampled_from([*',;"\n\r\t\0 1a', "student", "question,answer", "\ufeff"])))
def test_any_text_is_read_or_refused(pieces):
    try:
        for sheet in read_sheets(sources.Source("any", "".join(pieces).encode())):
            assert SheetReader(sheet, Exam("", ()), Register(STUDENTS)).read().name == "any"
    except StepmarkError as error:
        assert str(error).startswith("any ")

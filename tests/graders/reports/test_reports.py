import io
import re
import zipfile
from fractions import Fraction
from html import unescape

import pytest
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

from graders.marking.scoring import Scheme
from graders.reports.files import replacing
from graders.reports.statistics import cronbach_alpha, item_figures, mastery, spread
from graders.submissions import Rules
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Student
from question_bank.records.store import Store
from tests.graders.sample import WIDE, grade, make_exam, ones, read_csv, usual_exam

HOSTILE = '<script>alert(1)</script> #panic("x") $ ] \\ */ @a'
# Scores 111, 110, 100 and 000.
LADDER = "student,1,2,3\n1,1,1,1\n2,1,1,7\n3,1,7,\n4,7,7,7\n"


def words(path):
    page = path.read_text(encoding="utf-8").partition("<body>")[2]
    return " ".join(unescape(re.sub("<[^>]*>", " ", page)).split())


def scheme_of(exam):
    with Store.open(exam) as store:
        return Scheme(store.exam(), Rules())


def test_marks_keep_ids_as_text_and_absence_as_empty(tmp_path):
    students = [Student("001", "=1+1", set="A"), Student("002", "Zoë", set="B"), Student("003")]
    exam = usual_exam(tmp_path / "exam", students)
    grade(exam, WIDE)
    assert (exam / "marks.csv").read_bytes().decode().splitlines() == [
        "\ufeffstudent,name,set,status,total,out_of,percentage,Part A,Q1,Q2,Q3",
        "001,'=1+1,A,marked,6,6,100,6,1,1,4",
        "002,Zoë,B,marked,5,6,83.33,5,1,0,4",
        "003,,,absent,,,,,,,",
    ]
    data = (exam / "marks.xlsx").read_bytes()
    rows = CalamineWorkbook.from_filelike(io.BytesIO(data)).get_sheet_by_index(0).to_python()
    assert rows[1] == ["001", "=1+1", "A", "marked", 6, 6, 100, 6, 1, 1, 4]
    assert b"<f>" not in zipfile.ZipFile(io.BytesIO(data)).read("xl/worksheets/sheet1.xml")


def test_nothing_typed_becomes_a_formula_in_the_review_list(exam):
    grade(exam, "student,2,3a,=x\n001,=cmd|'x'!A0,?;=cmd|x,\n@SUM(1),1,,\n")
    cells = [cell for row in read_csv(exam / "review.csv") for cell in row.values()]
    assert "'=cmd|'x'!A0" in cells
    assert not [cell for cell in cells if re.search("^[=+@-]|;=", cell)]


def test_the_statistics_match_values_worked_on_paper(tmp_path):
    exam = make_exam(tmp_path / "exam", [([1, 1, 1], ones(3), {})])
    results, scheme = grade(exam, LADDER).students, scheme_of(exam)
    figures = item_figures(scheme, results)
    assert [item.facility for item in figures] == [0.75, 0.5, 0.25]
    # Question 1 against the rest (2, 1, 0, 0): 0.75 / sqrt(0.75 × 2.75).
    expected = [(3 / 11) ** 0.5, 0.5**0.5, (3 / 11) ** 0.5]
    assert [item.discrimination for item in figures] == pytest.approx(expected)
    # 3/2 × (1 − (3/16 + 4/16 + 3/16) / (5/4))
    assert cronbach_alpha(scheme, results) == pytest.approx(0.75)
    assert mastery(figures) == {1: 0.625, 2: 0.25}
    assert spread(results) == [1, 0, 0, 1, 0, 0, 1, 0, 0, 1]


def test_a_question_left_by_choice_is_not_a_failure(tmp_path):
    sections = [([1], ones(1), {}), ([1, 1], ones(2), {"answer": 1})]
    exam = make_exam(tmp_path / "exam", sections)
    results, scheme = grade(exam, LADDER).students, scheme_of(exam)
    last = item_figures(scheme, results)[2]
    assert (last.students, last.facility) == (3, pytest.approx(Fraction(1, 3)))
    # Two items, 1110 and 1100: 2 × (1 − (3/16 + 4/16) / (11/16))
    assert cronbach_alpha(scheme, results) == pytest.approx(8 / 11)


def test_the_report_counts_options_and_mistakes_and_finds_borrowed_answers(exam):
    answers = WIDE + "003,A,-3.25,,\n004,B,2.25,3.125,[2, 2; 3, 4]\n"
    grade(exam, answers.replace(",[2, 2; 3, 4]", ',"[2,2;3,4]"'), report=True)
    text = words(exam / "report.html")
    assert "Newton ✓ 2 Simpson 2 Euler 0 Gauss 0" in text
    assert "sign slip You lost the minus sign. 1" in text
    assert "004 Sample Student 4 002 2, 3a, 3b" in text
    assert "this is a small class" in text
    assert not re.search("(src|href)=|<script", (exam / "report.html").read_text(encoding="utf-8"))


@pytest.mark.parametrize("rows", ["", "001,,\n", "001,B,1.25\n002,C,2.25\n003,D,3.25\n"])
def test_a_class_with_no_spread_still_has_a_report(exam, rows):
    grade(exam, "student,1,2\n" + rows, report=True)
    assert f"{len(rows.splitlines())} student" in words(exam / "report.html")


def test_feedback_has_the_question_the_answer_the_mistake_and_the_solution(tmp_path):
    exam = usual_exam(tmp_path / "exam", [Student("B/1", HOSTILE)])
    typed = HOSTILE.replace('"', '""')
    grade(exam, f'student,2,3a\nB/1,-1.25,"{typed}"\n', feedback="pdf", report=True)
    page = exam / "feedback" / "B_1.html"
    pdf = " ".join(sheet.extract_text() for sheet in PdfReader(page.with_suffix(".pdf")).pages)
    for text in (words(page), " ".join(pdf.split())):
        for part in ("Question for", "Wrong", "lost the minus sign", "Working 1.", "provisional"):
            assert part in text
        assert text.count("#panic(") >= 2
    for path in (page, exam / "report.html"):
        assert b"<script" not in path.read_bytes()


def test_a_large_class_leaves_the_extras_for_later(exam, monkeypatch):
    monkeypatch.setattr("graders.reports.handouts.LARGE_CLASS", 1)
    graded = grade(exam, WIDE, feedback="auto", report=None)
    assert "--report --feedback html" in graded.warnings[0]
    assert not (exam / "feedback").exists() and not (exam / "report.html").exists()
    assert not grade(exam, feedback="html", report=True).warnings
    assert sorted(path.name for path in (exam / "feedback").iterdir()) == ["001.html", "002.html"]
    assert len([warning for warning in grade(exam).warnings if "earlier run" in warning]) == 2


@pytest.mark.parametrize(
    ("fault", "raised"),
    [(OSError(28, "No space left"), StepmarkError), (KeyboardInterrupt(), KeyboardInterrupt)],
)
def test_a_write_that_is_cut_short_leaves_the_earlier_file_whole(tmp_path, fault, raised):
    (path := tmp_path / "marks.csv").write_bytes(b"earlier")
    with pytest.raises(raised), replacing(path) as scratch:
        scratch.write_bytes(b"half")
        raise fault
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"earlier"]

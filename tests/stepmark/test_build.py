import os
import re
import subprocess
import sys

import pytest
from pypdf import PdfReader

from generator.printing import volumes
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Student
from stepmark.building import add_students, build, make_pdfs
from tests.generator.support import LATEX, blueprint, contents, pages, papers, rows, run

CLASS = [Student(f"R{n}", f"Sample Student {n}") for n in (3, 1, 2)]


@pytest.fixture
def out(tmp_path):
    return tmp_path / "exam"


@pytest.fixture
def small(tmp_path):
    return blueprint(tmp_path)


def test_the_folder_has_its_files_and_papers_give_nothing_away(small, out):
    result = run("build", small, "--copies", 2, "--out", out, "--seed", "hush-hush")
    assert result.stdout.startswith("Built 2 papers of 2 questions, out of 4.")
    files = contents(out)
    each = [
        f"{d}/S00{n}.{f}" for d in ("papers", "solutions") for n in "12" for f in ("pdf", "tex")
    ]
    shared = ["answers.csv", "exam.sqlite", "keys/key.csv", "keys/key.pdf", "print.pdf"]
    assert sorted(files) == sorted([*each, *shared, "answers.xlsx"])
    assert rows(out / "answers.csv")[:2] == [["student", "name", "1", "2"], ["S001", "", "", ""]]
    source = files["papers/S001.tex"].decode()
    total = str(sum(map(int, re.search(r"Add \$(\d+)\$ and \$(\d+)\$", source).groups())))
    assert rows(out / "keys/key.csv")[1][3] == total
    for secret in (total, "Carry where needed", "hush-hush"):
        assert secret not in source + "".join(pages(out / "papers/S001.pdf"))
    assert total in pages(out / "solutions/S001.pdf")[0]
    assert total in pages(out / "keys/key.pdf")[0]


def test_papers_depend_on_the_seed_and_not_on_the_rosters_order(small, tmp_path):
    def drawn(name, students, seed):
        return papers(build(small, tmp_path / name, students=students, seed=seed, pdf=False).folder)

    assert drawn("a", CLASS, 1) == drawn("b", CLASS[::-1], "1") != drawn("c", CLASS, 2)
    assert drawn("d", CLASS, None) != drawn("e", CLASS, None)


def test_papers_do_not_depend_on_workers_or_on_pythons_hashing(tmp_path, out):
    source = blueprint(tmp_path, section="[[section]]\nmarks = 1\nkind = 'objective'\ncount = 3")
    build(source, tmp_path / "here", copies=16, seed=5, pdf=False)
    words = f"--copies 16 --seed 5 --no-pdf --jobs 2 --out {out.name}".split()
    subprocess.run(
        [sys.executable, "-m", "stepmark", "build", source, *words],
        cwd=tmp_path,
        env=os.environ | {"PYTHONHASHSEED": "77"},
        check=True,
    )
    assert papers(out) == papers(tmp_path / "here")


@pytest.mark.parametrize("engine", ["typst", LATEX])
def test_pages_are_numbered_and_each_merged_paper_starts_a_sheet(tmp_path, out, engine):
    source = blueprint(tmp_path, ["sample-double"] * 30, "paper = 'letter'")
    build(source, out, students=CLASS[:2], engine=engine, solutions=False)
    merged = pages(out / "print.pdf")
    assert len(merged) == 8
    for start, id_ in ((0, "R3"), (4, "R1")):
        for number, page in enumerate(merged[start : start + 3], 1):
            assert re.search(rf"{id_} ?page {number} of 3$", page)
            assert page.count("Twice") == page.count("(D)")
        assert "Answer sheet" in merged[start + 2]
        assert merged[start + 3] == ""
    assert PdfReader(out / "print.pdf").pages[3].mediabox[2:] == [612, 792]


def test_a_large_class_is_merged_in_volumes_that_late_entrants_extend(small, out, monkeypatch):
    monkeypatch.setattr(volumes, "VOLUME", 2)
    build(small, out, copies=3, solutions=False)
    first = (out / "print.pdf").stat().st_mtime_ns
    add_students(out, copies=2)
    names = ("print.pdf", "print-2.pdf", "print-3.pdf", "keys/key-2.pdf")
    held = [sorted(set(re.findall(r"S00(\d)", " ".join(pages(out / name))))) for name in names]
    assert held == [["1", "2"], ["3", "4"], ["5"], ["3", "4"]]
    assert (out / "print.pdf").stat().st_mtime_ns == first


@pytest.mark.parametrize("engine", ["typst", LATEX])
def test_names_print_as_typed_or_are_left_off_with_a_warning(small, out, engine):
    odd = Student("BSC/21/007", r"Zoë & % # $ \ < > #panic() \stop")
    unknown = Student("=1+1", "Sample \U00010450\U0010fffd")
    built = build(small, out, students=[odd, unknown], engine=engine, solutions=False)
    assert odd.name in pages(out / "papers/BSC_21_007.pdf")[0]
    (warning,) = built.warnings
    assert unknown.name in warning
    assert re.match(r"Name: ?Number: =1\+1", pages(out / "papers/_1_1.pdf")[0])
    assert rows(out / "answers.csv")[2][0] == "'=1+1"


@pytest.mark.parametrize(
    ("settings", "section", "place"),
    [
        ("course = 'Sample \U0010fffd'", "", "blueprint's course"),
        ("", "[[section.question]]\ntext = 'Add \U0010fffd'\nanswer = 1", "Question 3"),
    ],
)
def test_wording_that_would_print_as_empty_boxes_is_refused(
    tmp_path, out, settings, section, place
):
    with pytest.raises(StepmarkError, match=f"{place}.* cannot be printed"):
        build(blueprint(tmp_path, settings=settings, section=section), out, copies=1)


def test_students_in_a_set_share_a_paper(small, out):
    built = build(small, out, copies=5, sets=2, pdf=False)
    drawn = [paper.questions for paper in papers(out).values()]
    assert drawn[0] == drawn[2] == drawn[4] != drawn[1] == drawn[3]
    assert [row[2] for row in rows(out / "answers.csv")] == ["set", *"ABABA"]
    assert built.warnings == ()
    (late,) = add_students(out, copies=1).students
    assert (late, papers(out)["S006"].questions) == (Student("S006", set="B"), drawn[1])


def test_the_same_paper_twice_is_warned_of_though_options_are_shuffled(tmp_path, out):
    own = "[[section.question]]\ntext = 'Pick one.'\noptions = [1, 2, 3, 4]\nanswer = 1"
    result = run(
        "build", blueprint(tmp_path, [], section=own), "--copies", 3, "--out", out, "--no-pdf"
    )
    assert "same paper: S001 and S002 and S003." in result.stderr


def test_a_late_entrant_gets_the_paper_they_would_have_had(small, out, tmp_path):
    build(small, tmp_path / "whole", students=CLASS, seed=1, pdf=False)
    build(small, out, students=CLASS[1:], seed=1)
    before = contents(out / "papers")
    small.unlink()
    assert add_students(out, students=CLASS).students == (CLASS[0],)
    assert papers(out) == papers(tmp_path / "whole")
    assert before.items() < contents(out / "papers").items()
    assert [row[0] for row in rows(out / "answers.csv")] == ["student", "R1", "R2", "R3"]
    assert len(rows(out / "keys/key.csv")) == 4
    assert "Sample Student 3" in pages(out / "print.pdf")[4]
    with pytest.raises(StepmarkError, match="already has a paper"):
        add_students(out, students=[Student("r 1")])


def test_a_student_whose_name_was_taken_for_their_id_gets_no_second_paper(small, out):
    build(small, out, students=[Student(CLASS[0].name)], pdf=False)
    assert add_students(out, students=CLASS[:2]).students == (CLASS[1],)


def test_a_late_entrant_leaves_a_filled_sheet_alone(small, out):
    build(small, out, copies=1, pdf=False)
    (out / "answers.csv").write_bytes(b"student;1\nS001;B\n")
    assert "give both files" in run("add", out, "--copies", 1).stderr
    assert (out / "answers.csv").read_bytes() == b"student;1\nS001;B\n"
    assert rows(out / "answers-late.csv")[1:] == [["S002", "", "", ""]]


def test_pdfs_can_be_made_later_from_the_store(small, out, tmp_path):
    build(small, tmp_path / "whole", copies=2, seed=1)
    build(small, out, copies=2, seed=1, pdf=False, solutions=False)
    assert not list(out.rglob("*.pdf")) and not (out / "solutions").exists()
    (out / "papers/S001.tex").write_bytes(b"edited")
    assert "2 students" in run("pdf", out).stdout
    assert contents(out).keys() == contents(tmp_path / "whole").keys()
    for name in ("print.pdf", "solutions/S002.pdf"):
        assert pages(out / name) == pages(tmp_path / "whole" / name)
    assert (out / "papers/S001.tex").read_bytes() == b"edited"
    assert make_pdfs(out).students == ()


@pytest.mark.parametrize(
    ("who", "message"),
    [
        ({}, "Say who sits"),
        ({"students": CLASS, "copies": 2}, "Say who sits"),
        ({"students": [Student("a1"), Student("A1")]}, "Duplicate student id a1"),
        ({"copies": 1, "chapters": [21]}, "no chapter 21"),
        ({"copies": 1, "engine": "latex"}, "Install MiKTeX"),
    ],
)
def test_a_bad_request_makes_nothing(small, out, monkeypatch, who, message):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(StepmarkError, match=message):
        build(small, out, **who)
    assert list(out.parent.iterdir()) == [small]

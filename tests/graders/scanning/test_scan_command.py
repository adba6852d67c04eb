import json

import cv2
import numpy as np
import pypdfium2
from click.testing import CliRunner
from PIL import Image

import stepmark
from benchmarks.handwriting.__main__ import marked, reviewed, typed_instead
from benchmarks.handwriting.camera import photograph
from benchmarks.handwriting.sheets import Pen, sit
from graders.intake import open_intake
from graders.scanning import scans
from graders.scanning.pages import Page, Reading
from graders.submissions import Decision
from stepmark.cli import main
from tests.graders.scanning.sample import Sheet, copy_of


def scan(*words, code=0):
    result = CliRunner().invoke(main, ["scan", *map(str, words), "--jobs", "1"])
    assert result.exit_code == code, result.output
    return json.loads(result.stdout) if "--json" in words else result.output


def test_photographs_earn_what_typing_does_once_they_are_reviewed(tmp_path):
    blueprint = tmp_path / "exam.toml"
    blueprint.write_text(
        'title = "Sample"\n[[section]]\ntitle = "A"\nkind = "objective"\ncount = 4\nmarks = 1\n'
        '[[section]]\ntitle = "B"\nmarks = 6\ntemplates = ["newton-polynomial", "lu-solution"]\n',
        encoding="utf-8",
    )
    built = tmp_path / "built"
    stepmark.build(blueprint, out=built, copies=1, seed="1", solutions=False)
    exam, rng = copy_of(built, tmp_path), np.random.default_rng(3)
    fates = {"right": 0.5, "wrong": 0.3, "blank": 0.1, "corrected": 0.1}
    (side,), answers = sit(exam, "S001", Pen(rng), fates)
    (tmp_path / "photo.jpg").write_bytes(photograph(side, rng, 1800))
    found = scan(exam, tmp_path / "photo.jpg", "--json")
    assert [(page["status"], page["student"]) for page in found["pages"]] == [("read", "S001")]
    assert found["students"][0]["provisional"]
    assert 0 < len(found["review"]) < len(answers)
    meant = {("S001", written.place.box): written for written in answers}
    typed, scanned = typed_instead(built, meant), reviewed(exam, meant)
    assert {name: (box.marks, box.verdict) for name, box in scanned.items()} == {
        name: (box.marks, box.verdict) for name, box in typed.items()
    }


def test_follow_through_is_worked_again_after_a_correction(tmp_path):
    blueprint, exam = tmp_path / "exam.toml", tmp_path / "exam"
    blueprint.write_text(
        'title = "Sample"\n[[section]]\ntitle = "A"\nmarks = 4\n[[section.question]]\n'
        'text = "Take two steps."\nmethod = "newton"\n'
        'given = { f = "x^2 - 2", x0 = 1, steps = 2 }\ndecimals = 4\n'
        'asks = ["x1", "x2"]\n',
        encoding="utf-8",
    )
    stepmark.build(blueprint, out=exam, copies=1, seed="1", solutions=False)
    # From a first step of 1.6, in place of 1.5, the second is (1.6 + 2/1.6)/2.
    readings = {"1a": Reading("1.6000"), "1b": Reading("1.4250")}
    scans.Scans(exam).hold([Page("digest", "photo", "read", "S001", 1, readings)])
    boxes = marked(exam)
    assert (boxes["S001", "1a"].unchecked, boxes["S001", "1b"].verdict) == (True, "follow-through")
    with open_intake(exam) as intake:
        intake.decide(Decision("S001", "1a", "1.6000"), meant="1.5000")
    boxes = marked(exam)
    assert (boxes["S001", "1a"].verdict, boxes["S001", "1b"].unchecked) == ("correct", True)


def test_every_page_is_accounted_for_and_the_teacher_can_assign_one(built, tmp_path):
    exam, folder = copy_of(built, tmp_path), tmp_path / "scans"
    folder.mkdir()
    sheet = Sheet(exam, "S002").write("2", "-2.375").write("3", "4", "16")
    sheet.fill(sheet.choice).cover(sheet.layout.code)
    for name in ("a.png", "b.png"):
        cv2.imwrite(str(folder / name), sheet.page[::-1, ::-1])
    (folder / "c.txt").write_text("notes", encoding="utf-8")
    found = scan(exam, folder, "--json")
    assert [page["status"] for page in found["pages"]] == ["no-code", "repeated", "refused"]
    assert (found["students"], found["unscanned"]) == ([], ["S001", "S002"])
    assert "S009" in scan(exam, "--assign", "1=S009", code=1)
    found = scan(exam, "--assign", "1=S002", "--discard", "3", "--json")
    assert [(s["student"], s["total"], s["provisional"]) for s in found["students"]] == [
        ("S002", 3, False)
    ]
    assert [item["kind"] for item in found["review"]] == ["absent"]
    assert [change["after"] for change in found["changes"]] == [3]

    stepmark.grade(exam, feedback="pdf")
    assert (exam / "feedback/S002.html").read_text("utf-8").count("data:image/jpeg") == 4
    with pypdfium2.PdfDocument(exam / "feedback/S002.pdf") as pdf:
        images = [pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]
        assert sum(len(list(page.get_objects(images))) for page in pdf) == 4


def test_what_cannot_be_done_is_said_plainly(built, tmp_path, monkeypatch):
    exam = copy_of(built, tmp_path)
    assert "no file or folder" in scan(exam, tmp_path / "lost.pdf", code=1)
    assert "answers.csv is not a PDF" in scan(exam, exam / "answers.csv", code=1)
    assert "as 7=S001" in scan(exam, "--assign", "S001", code=2)
    monkeypatch.setattr(scans, "find_spec", lambda name: None)
    assert "`scan` extra" in scan(exam, exam / "print.pdf", code=1)


def test_pencil_that_black_and_white_has_lost_is_not_taken_for_a_blank(built, tmp_path):
    exam, sheet = copy_of(built, tmp_path), Sheet(built)
    sheet.pen.shade = 0.9
    sheet.fill(sheet.choice)
    sheet.pen.shade = 0.3
    grey = Image.fromarray(sheet.write("2", "-2.375").page)
    grey.save(tmp_path / "grey.png")
    grey.convert("1", dither=Image.Dither.NONE).save(tmp_path / "stark.pdf")
    assert "Black and white can lose pencil" in scan(exam, tmp_path / "stark.pdf")
    assert [box for (_, box), result in marked(exam).items() if result.unchecked] == ["2", "3", "4"]
    found = scan(exam, tmp_path / "grey.png", "--json")
    assert [page["status"] for page in found["pages"]] == ["replaced", "read"]
    assert [(s["total"], s["provisional"]) for s in found["students"]] == [(2, False)]

import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from pypdfium2 import PdfDocument

from generator import sheet_plan
from graders.sheet.codes import Code, read_code
from graders.sheet.records import stored_sheet
from question_bank.records.exam import Student
from question_bank.records.store import Store
from stepmark.building import add_students, build, make_pdfs
from tests.generator.support import LATEX, blueprint, pages, papers, run

PIXELS = 10  # to a millimetre
OWN = """
[[section.question]]
text = "Give minus seven twelfths."
answer = "-7/12"
[[section.question]]
text = "Give a half."
answer = 0.5
decimals = 2
[[section.question]]
text = "Differentiate $\\\\sin x$."
kind = "expression"
answer = "cos(x)"
"""


def marks(exam):
    return json.loads(run("key", exam, "--cells").stdout)


def picture(pdf, page, pixels=PIXELS):
    with PdfDocument(pdf) as document:
        drawn = document[page - 1].render(scale=pixels * 25.4 / 72, grayscale=True)
        return drawn.to_numpy().squeeze().copy()


def ink(image, x, y, w, h):
    top, bottom, left, right = (round(PIXELS * at) for at in (y, y + h, x, x + w))
    return (image[top:bottom, left:right] < 160).mean()


@pytest.fixture(scope="module", params=["typst", LATEX])
def engine(request):
    return request.param


@pytest.fixture(scope="module", params=["a4", "letter"])
def exam(request, engine, tmp_path_factory):
    folder = tmp_path_factory.mktemp("sheet")
    source = blueprint(folder, settings=f"paper = '{request.param}'", section=OWN)
    student = Student("BSC/21/007", "Sample Student")
    return build(source, folder / "exam", students=[student], engine=engine, solutions=False).folder


def test_the_marks_spell_the_right_answers(exam):
    spelt = {}
    for mark in marks(exam):
        assert list(mark) == ["student", "box", "page", "x", "y", "w", "h", "char"]
        spelt[mark["box"]] = spelt.get(mark["box"], "") + mark["char"]
    total = papers(exam)["BSC/21/007"].questions[1].key.boxes[0].answer
    assert spelt == {"1": "●", "2": total, "3": "-712", "4": "050"}


def test_each_mark_lies_in_an_empty_cell_that_is_printed_just_there(exam):
    (page,) = {mark["page"] for mark in marks(exam)}
    image = picture(exam / "papers/BSC_21_007.pdf", page)
    for mark in marks(exam):
        x, y, w, h = (mark[name] for name in "xywh")
        inset = 1 if mark["char"] == "●" else 0.35
        assert ink(image, x + inset, y + inset, w - 2 * inset, h - 2 * inset) == 0
        for middle in ((x, y + h / 2), (x + w, y + h / 2), (x + w / 2, y), (x + w / 2, y + h)):
            assert ink(image, middle[0] - 0.15, middle[1] - 0.15, 0.3, 0.3) > 0.3
    with Store.open(exam) as store:
        for x, y, w, h in stored_sheet(store).markers:
            assert ink(image, x + 0.15, y + 0.15, w - 0.3, h - 0.3) == 1
            assert ink(image, x - 2, y - 2, w + 4, h + 4) == pytest.approx(25 / 81, abs=0.02)


def test_the_code_survives_a_copy_of_a_copy(exam):
    zxing, ndimage = pytest.importorskip("zxingcpp"), pytest.importorskip("scipy.ndimage")
    image, rng = picture(exam / "papers/BSC_21_007.pdf", 2, 6)[:300], np.random.default_rng(0)
    for _ in range(2):
        seen = ndimage.gaussian_filter(ndimage.rotate(image, 1, cval=255, order=1), 0.8)
        image = np.where(seen + rng.normal(0, 12, seen.shape) < 140, 0, 255).astype(np.uint8)
    with Store.open(exam) as store:
        code = Code(store.identity(), 1, "BSC/21/007")
    assert [read_code(found.text) for found in zxing.read_barcodes(image)] == [code]


def test_the_accuracy_is_at_the_box_and_not_under_the_question(exam):
    questions, sheet = pages(exam / "papers/BSC_21_007.pdf")
    assert "2 decimal" not in questions and questions.count("accuracy shown") == 1
    assert "(2 decimals)" in sheet and "(exact)" in sheet


def test_a_draw_that_would_overrun_its_cells_is_drawn_again(tmp_path, monkeypatch):
    (tmp_path / "wide.py").write_text(
        "from question_bank.authoring.template import Fixed, problem\n"
        "@problem('wide', 1, 'Wide', 'short')\n"
        "def wide(rng):\n"
        "    n = rng.choice([rng.randint(1, 9), rng.randint(10**8, 10**9)])\n"
        "    return Fixed(f'Copy {n}.', n)\n"
    )
    (tmp_path / "exam.toml").write_text(
        "title = 'Sample'\ninclude = 'wide.py'\n[[section]]\nmarks = 1\ntemplates = ['wide']"
    )
    drawn = sheet_plan.specimens
    monkeypatch.setattr(
        sheet_plan, "specimens", lambda t: [k for k in drawn(t) if len(k.boxes[0].answer) == 1]
    )
    out = build(tmp_path / "exam.toml", tmp_path / "exam", copies=12, seed=1, pdf=False).folder
    assert {len(p.questions[0].key.boxes[0].answer) for p in papers(out).values()} == {1}


def test_sets_and_late_entrants_have_the_same_sheet_but_for_its_heading(tmp_path):
    source = blueprint(tmp_path, ["sample-double", "sample-sum", "eigen-two-by-two"])
    out = build(source, tmp_path / "exam", copies=2, sets=2, pdf=False, solutions=False).folder
    before = marks(out)
    add_students(out, students=[Student("Late", set="")])
    make_pdfs(out, solutions=False)
    first, *others = (picture(pdf, 2, 3)[100:-45] for pdf in sorted(out.glob("papers/*.pdf")))
    assert len(others) == 2 and all((first == other).all() for other in others)
    assert [mark for mark in marks(out) if mark["student"] != "Late"] == before


@pytest.mark.parametrize("kept", ["page", "paper"])
def test_a_layout_from_the_first_release_still_prints(tmp_path, engine, kept):
    (tmp_path / "layout").mkdir()
    for path in Path(__file__).with_name("first_layout").glob(f"{kept}.*"):
        shutil.copy(path, tmp_path / "layout")
    source = blueprint(tmp_path, settings="layout = 'layout'", section=OWN)
    out = build(source, tmp_path / "exam", copies=1, engine=engine, solutions=False).folder
    printed, cells = " ".join(pages(out / "papers/S001.pdf")), run("key", out, "--cells")
    assert "Answer sheet" in printed and "2 decimal" in printed
    if kept == "paper":
        assert cells.stdout == "" and "<< answer_sheet >>" in cells.stderr
    else:
        assert len(json.loads(cells.stdout)) > 10


def test_a_practice_set_has_no_cells(tmp_path):
    run("practice", "--chapter", 3, "--count", 1, "--out", tmp_path / "set", "--no-pdf")
    assert "practice set" in run("key", tmp_path / "set", "--cells").stderr

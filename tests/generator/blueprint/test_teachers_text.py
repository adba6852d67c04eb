"""A teacher's LaTeX, macros and pictures, from the blueprint to every output."""

import base64
import re
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from msgspec.structs import replace
from pypdf import PdfReader

import stepmark
from generator.blueprint.planning import plan_exam
from generator.recipe import RECIPE, Recipe
from question_bank.records.errors import StepmarkError
from question_bank.records.store import Store
from question_bank.wording.typst_pdf import typst_png
from tests.generator.support import pages, papers, run

CREST = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">%s<circle r="4"/></svg>'
GRAPH = typst_png("#set page(width: 30pt, height: 20pt, fill: blue)")
SOURCE = re.compile(r"\\[a-zA-Z(\[]|\$[^0]|\*\*[a-z]|\|-|!\[|```|## ")
TEMPLATE = r"""
from stepmark import Fixed, problem

@problem("mine", chapter=1, title="Mine")
def mine(rng):
    return Fixed(%s, 1)
"""


@pytest.fixture
def folder(tmp_path):
    inside = tmp_path / "course"
    inside.mkdir()
    (inside / "crest.svg").write_text(CREST % "", encoding="utf-8")
    (inside / "graph.png").write_bytes(GRAPH)
    return inside


def asking(folder, text, settings=""):
    path = folder / "exam.toml"
    question = f"[[section.question]]\ntext = '''{text}'''\nanswer = 1"
    path.write_text(f"title = 'T'\n{settings}\n[[section]]\nmarks = 1\n{question}", "utf-8")
    return path


def including(folder, text):
    (folder / "mine.py").write_text(TEMPLATE % text, encoding="utf-8")
    path = folder / "exam.toml"
    path.write_text(
        "title = 'T'\ninclude = 'mine.py'\nmacros = '\\def\\who{Euler}'\n"
        "[[section]]\nmarks = 1\ntemplates = ['mine']",
        encoding="utf-8",
    )
    return path


def test_thirty_lecturers_questions_leave_no_source_on_any_page(folder):
    blueprint = shutil.copy(Path(__file__).with_name("lecturers.toml"), folder)
    out = stepmark.build(blueprint, folder / "exam", copies=1, seed=1).folder
    assert run("export", "pages", out, "--out", folder / "pages").exit_code == 0
    page = (folder / "pages/S001.html").read_text(encoding="utf-8")
    assert (page.count("data:image/png"), page.count("data:image/svg+xml;base64")) == (3, 2)
    texts = [re.sub(r"(?s)<(script|style).*?</\1>|<.*?>", "", page)]
    texts.append(" ".join(pages(out / "papers/S001.pdf")))
    if shutil.which("pdflatex"):
        command = ["pdflatex", "-interaction=batchmode", "-halt-on-error", "S001.tex"]
        subprocess.run(command, cwd=out / "papers", capture_output=True, check=True)
        texts.append(" ".join(pages(out / "papers/S001.pdf")))
    for text in texts:
        assert not SOURCE.search(text)
        assert all(words in text for words in ("Gauss–Seidel", "Cramér", "% the start"))
        assert not any(words in text for words in ("hidden answer", "last year", "checked"))


def test_pictures_outlive_their_files_and_the_process_that_read_them(folder):
    blueprint = asking(folder, "See ![A graph](graph.png)", "crest = 'crest.svg'")
    out = stepmark.build(blueprint, folder.parent / "exam", copies=1, solutions=False).folder
    shutil.rmtree(folder)
    (out / "answers.csv").write_text("student,1\nS001,1\n", encoding="utf-8")
    script = (
        "import stepmark, sys; stepmark.add_students(sys.argv[1], copies=1);"
        "stepmark.grade(sys.argv[1], sys.argv[1] + '/answers.csv')"
    )
    subprocess.run([sys.executable, "-c", script, out], check=True, cwd=Path(__file__).parents[3])
    assert len(PdfReader(out / "papers/S002.pdf").pages[0]["/Resources"]["/XObject"]) >= 1
    feedback = (out / "feedback/S001.html").read_text(encoding="utf-8")
    assert base64.b64encode(GRAPH).decode() in feedback
    assert 'alt="A graph"' in feedback and 'alt="Crest"' in feedback


def test_an_untouched_exam_with_pictures_is_replaced_and_not_kept_aside(folder):
    blueprint = asking(folder, "![](graph.png)")
    for force in (False, True):
        built = stepmark.build(blueprint, folder / "exam", copies=1, pdf=False, force=force)
    assert not built.warnings


def test_moodle_has_each_picture_and_figure_beside_the_text_that_shows_it(folder):
    blueprint = asking(folder, r"\includegraphics{crest} $\text{Euler's 5\%}$")
    with blueprint.open("a", encoding="utf-8") as file:
        file.write("\n[[section]]\nmarks = 4\ntemplates = ['newton-polynomial']")
    run("export", "moodle", blueprint, "--variants", 1, "--out", folder / "quiz.xml")
    own, newton = (q for q in ElementTree.parse(folder / "quiz.xml").getroot() if q.find("name"))
    assert r"\text{Euler's 5%}" in own.findtext("questiontext/text")
    for field in (own.find("questiontext"), newton.find("generalfeedback")):
        (file,) = field.findall("file")
        assert f'src="@@PLUGINFILE@@/{file.get("name")}"' in field.findtext("text")
        assert base64.b64decode(file.text).startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("name", "contents", "message"),
    [
        ("../outside.png", None, "is outside the blueprint's folder"),
        ("..%2Foutside.png", None, "is outside the blueprint's folder"),
        ("C:/outside.png", None, "is outside the blueprint's folder"),
        ("grahp.png", None, "Did you mean graph.png?"),
        ("exam.toml", None, "is not a PNG, JPEG or SVG"),
        ("cut.png", GRAPH[:60], "is damaged"),
        ("big.png", GRAPH + bytes(6 * 2**20), "is over 5 MB"),
        ("link.svg", (CREST % '<image href="../outside.png"/>').encode(), "from another file"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_picture_must_be_a_sound_one_in_the_blueprints_folder(folder, name, contents, message):
    (folder.parent / "outside.png").write_bytes(GRAPH)
    if contents:
        (folder / name).write_bytes(contents)
    for text, settings, place in (
        (f"![]({name})", "", "question 1, text"),
        ("x", f"crest = '{name}'", "crest"),
    ):
        with pytest.raises(StepmarkError, match=f"{place}: The picture .*{re.escape(message)}"):
            plan_exam(asking(folder, text, settings), "1")


def test_a_link_to_a_picture_elsewhere_is_refused(folder):
    (folder.parent / "outside.png").write_bytes(GRAPH)
    (folder / "link.png").symlink_to(folder.parent / "outside.png")
    with pytest.raises(StepmarkError, match="outside the blueprint's folder"):
        plan_exam(asking(folder, "![](link.png)"), "1")


def test_a_python_template_has_the_macros_and_pictures_and_is_checked(folder):
    text = r"'\\who: \\includegraphics{' + rng.choice(['graph.png', 'crest.svg']) + '}'"
    out = stepmark.build(including(folder, text), folder / "exam", copies=6, seed=1, pdf=False)
    texts = {paper.questions[0].text[0].text for paper in papers(out.folder).values()}
    assert {(text[:6], text[-4:-1]) for text in texts} == {("Euler:", "png"), ("Euler:", "svg")}
    with pytest.raises(StepmarkError, match=r"question 1 on the paper: In 'mine': \\cite cannot"):
        plan_exam(including(folder, r"r'See \cite{a}'"), "1")


def test_a_late_entrant_joins_an_older_exam_whose_wording_would_now_be_refused(folder):
    out = stepmark.build(asking(folder, "See"), folder / "exam", copies=1, solutions=False).folder
    with Store.open(out) as store:
        recipe = store.recall(RECIPE, Recipe)
        questions = {"own-1-1": {"text": r"See \cite{a}", "answer": "1"}}
        older = replace(recipe.sources, questions=questions, preamble=None)
        store.remember(RECIPE, replace(recipe, sources=older))
    stepmark.add_students(out, copies=1)
    assert r"See \cite{a}" in pages(out / "papers/S002.pdf")[0]


def test_a_question_taller_than_a_page_runs_on_to_the_next(folder):
    text = r"\includegraphics[width=14cm]{graph}" * 3 + "The end."
    out = stepmark.build(asking(folder, text), folder / "exam", copies=1, solutions=False).folder
    assert "The end." in pages(out / "papers/S001.pdf")[1]

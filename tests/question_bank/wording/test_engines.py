"""What Typst and pdflatex make of the markup."""

import re
import shutil
import subprocess

import pytest
import typst as typst_engine

from question_bank.records.content import Formula, Paragraph, Table
from question_bank.wording import latex, typst
from question_bank.wording.formula.symbols import ATOMS
from tests.question_bank.wording import sampler

EVERYTHING = (
    *sampler.SAMPLER,
    Paragraph(" ".join(f"${spelling}$" for spelling in ATOMS)),
    Table(("n", "x"), tuple((str(n), f"{n}.0625") for n in range(90))),
    Formula(tuple(f"x &= {n}.03125" for n in range(70))),
)
WORD = re.compile(r'xMax="([\d.]+)" yMax="([\d.]+)">(.*?)</word>')


def need(program):
    if not shutil.which(program):
        pytest.skip(f"{program} is not installed")


def by_typst(folder, blocks=EVERYTHING):
    body = f"{typst.escape(sampler.HOSTILE)}\n\n{typst.blocks(blocks)}"
    source = f'#set page("a4", margin: 2cm)\n{typst.PREAMBLE}{body}'
    pdf, warnings = typst_engine.compile_with_warnings(source.encode(), ignore_system_fonts=True)
    assert not warnings
    (folder / "page.pdf").write_bytes(pdf)


def by_pdflatex(folder, blocks=EVERYTHING):
    need("pdflatex")
    letters = " ".join(c for c in map(chr, range(0x2300)) if not latex.unprintable(c))
    (folder / "page.tex").write_text(
        r"\documentclass{article}\usepackage[a4paper,margin=2cm]{geometry}\pagestyle{empty}"
        rf"{latex.PREAMBLE}\begin{{document}}{latex.escape(sampler.HOSTILE)}\par "
        rf"{latex.blocks(blocks)}{latex.escape(letters)}\end{{document}}",
        encoding="utf-8",
    )
    command = ["pdflatex", "-interaction=batchmode", "page.tex"]
    subprocess.run(command, cwd=folder, capture_output=True, check=False)
    log = (folder / "page.log").read_text(encoding="latin-1")
    assert not re.findall(r"^(?:!|Overfull|Missing character).*", log, re.MULTILINE)


@pytest.mark.parametrize("compile_in", [by_typst, by_pdflatex])
def test_everything_is_set_within_the_margins_and_text_stays_text(compile_in, tmp_path):
    compile_in(tmp_path)
    need("pdftotext")

    def extracted(option):
        command = ["pdftotext", option, tmp_path / "page.pdf", "-"]
        return subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout

    text = extracted("-raw").replace(" ", "")
    assert text.splitlines()[0] == sampler.HOSTILE.replace(" ", "")
    assert all(last in text for last in ("13.123456", "89.0625", "69.03125", "“rule”costs$5"))
    words = WORD.findall(extracted("-bbox"))
    assert max(float(right) for right, _, _ in words) < 595 - 55
    assert max(float(bottom) for _, bottom, _ in words) < 842 - 45


def word_boxes(folder):
    need("pdftotext")
    command = ["pdftotext", "-bbox", folder / "page.pdf", "-"]
    listing = subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout
    found = re.findall(r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<', listing)
    return {word: tuple(map(float, box)) for *box, word in reversed(found)}


@pytest.mark.parametrize("compile_in", [by_typst, by_pdflatex])
def test_columns_are_even_and_stacked_fractions_are_apart(compile_in, tmp_path):
    table = Table((), (("x", "71", "72", "73"), ("y", "5", "-123.4567", "6")))
    fractions = (Paragraph(r"$\dfrac{81}{82}$"), Paragraph(r"$\dfrac{83}{84}$"))
    compile_in(tmp_path, (table, *fractions))
    at = word_boxes(tmp_path)
    assert at["72"][0] - at["71"][0] == pytest.approx(at["73"][0] - at["72"][0], abs=0.5)
    assert at["83"][1] - at["82"][1] > 10


@pytest.mark.parametrize(
    ("source", "markup"),
    [
        ("ab/2", r'$a b class("normal",\/)2$'),
        (r"\frac{a,b}{c;d}", r"$frac(a\,b,c\;d)$"),
        ("x_1(t)", r"$x_(1)\(t\)$"),
        (r"[0,1)\lfloor x\rfloor", r"$\[0\,1\)\⌊x\⌋$"),
        ("a<-b", r"$a\<−b$"),
    ],
)
def test_typst_is_given_none_of_its_own_shorthand(source, markup):
    assert typst.math(source) == markup


def test_latex_is_written_afresh_from_the_tree():
    assert latex.math(r"\alpha x≤5% \text{#1}") == r"$\alpha x\le 5\%\text{\#1}$"


def test_tex_owns_up_to_what_it_cannot_set():
    assert latex.unprintable(sampler.UNICODE + sampler.HOSTILE) == set()
    assert latex.unprintable("Anu അന 李") == {"李"}
    assert latex.escape("A李") == "A?"

import io
import shutil

import pytest
from pypdf import PdfReader

import stepmark
from generator.printing.layouts import PageSetup
from generator.printing.tex_programs import find_program, latex_pdf
from question_bank.records.errors import StepmarkError, TypesetError
from question_bank.records.exam import Student
from question_bank.wording import latex
from tests.generator.support import blueprint, pages


def need(program):
    if not shutil.which(program):
        pytest.skip(f"needs {program}")


def note(body):
    return PageSetup().fill("note.tex", preamble=latex.PREAMBLE, title="", footer="", body=body)


@pytest.mark.parametrize("program", ["xelatex", "lualatex"])
def test_unicode_engines_keep_every_letter_of_a_name(program):
    need(program)
    pdf = latex_pdf(note(latex.escape("Carries ¼ Łukasz Zoë അനു प्रसाद")), program)
    assert "Carries ¼ Łukasz Zoë" in pages(io.BytesIO(pdf))[0]
    fonts = PdfReader(io.BytesIO(pdf)).pages[0]["/Resources"]["/Font"]
    names = " ".join(fonts[name]["/BaseFont"] for name in fonts)
    assert "Malayalam" in names and "Devanagari" in names


def test_a_fault_is_told_in_a_line_and_not_printed(capsys):
    need("latexmk")
    with pytest.raises(TypesetError, match="latexmk cannot set the page: Undefined control"):
        latex_pdf(note(r"\nonsense"), "latexmk")
    assert not capsys.readouterr().out


def test_the_program_is_chosen_from_those_installed(monkeypatch):
    monkeypatch.setattr(shutil, "which", {"pdflatex", "lualatex"}.__contains__)
    assert (find_program("latex"), find_program("latex", scripts=True)) == ("pdflatex", "lualatex")
    for absent in ("xelatex", "latexmk"):
        with pytest.raises(StepmarkError, match=f"needs {absent}, which is not installed"):
            find_program(absent)


def test_the_tex_keeps_a_name_that_pdflatex_must_leave_out(tmp_path):
    need("pdflatex")
    settings = {"students": [Student("A1", "അനു")], "engine": "pdflatex", "solutions": False}
    built = stepmark.build(blueprint(tmp_path), tmp_path / "exam", **settings)
    assert "shows only the id A1" in built.warnings[0]
    assert "അനു" in (built.folder / "papers/A1.tex").read_text(encoding="utf-8")

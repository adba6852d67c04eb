"""Small blueprints, and ways to look into an exam folder."""

import csv
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner
from pypdf import PdfReader

from question_bank.records.store import Store
from stepmark.cli import main

EXAMPLES = Path(__file__).parents[2] / "examples"
SAMPLES = Path(__file__).with_name("sample_templates.py")
LATEX = pytest.param(
    "latex", marks=pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
)


def blueprint(folder, templates=("sample-double", "sample-sum"), settings="", section=""):
    path = folder / "exam.toml"
    path.write_text(
        f"title = 'Sample test'\ninclude = '{SAMPLES}'\n{settings}\n"
        f"[[section]]\nmarks = 2\ntemplates = {list(templates)}\n{section}",
        encoding="utf-8",
    )
    return path


def papers(exam):
    with Store.open(exam) as store:
        return {student.id: store.paper(student.id) for student in store.students()}


def pages(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(pdf).pages]


def rows(path):
    return list(csv.reader(path.read_text(encoding="utf-8-sig").splitlines()))


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def run(*words):
    return CliRunner().invoke(main, list(map(str, words)), catch_exceptions=False)

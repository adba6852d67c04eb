"""LaTeX source in, PDF out, with the teacher's own TeX."""

import re
import shutil
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from question_bank.records.errors import StepmarkError, TypesetError

_SECONDS = 300  # MiKTeX may fetch packages the first time


def find_pdflatex() -> str:
    program = shutil.which("pdflatex")
    if program is None:
        raise StepmarkError(
            "--engine latex needs pdflatex, which is not installed. Install MiKTeX (Windows), "
            "MacTeX (macOS) or texlive-latex-recommended and lmodern (Debian, Ubuntu), or leave "
            "out --engine: the default needs no TeX."
        )
    return program


def latex_pdf(source: str) -> bytes:
    command = [find_pdflatex(), "-interaction=batchmode", "-halt-on-error", "-no-shell-escape"]
    with TemporaryDirectory() as scratch:
        page = Path(scratch, "page.tex")
        page.write_text(source, encoding="utf-8")
        # The first run only counts the pages and measures the tables.
        _run([*command, "-draftmode"], page)
        _run(command, page)
        return page.with_suffix(".pdf").read_bytes()


def _run(command: list[str], page: Path) -> None:
    try:
        run = subprocess.run(
            [*command, page.name], cwd=page.parent, input=b"", capture_output=True, timeout=_SECONDS
        )
    except subprocess.TimeoutExpired as error:
        raise TypesetError("pdflatex did not finish. Try without --engine latex.") from error
    if run.returncode:
        log = page.with_suffix(".log")
        told = (log.read_bytes() if log.exists() else run.stderr).decode(errors="replace")
        fault = re.search(r"^! (.*)", told, re.MULTILINE)
        cause = (fault[1] if fault else told[-200:]).strip().rstrip(".") or "it was stopped"
        cure = " Install that package, or leave out --engine." if "not found" in cause else ""
        raise TypesetError(f"pdflatex cannot set the page: {cause}.{cure}")

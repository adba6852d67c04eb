"""LaTeX source in, PDF out, with the teacher's own TeX."""

import io
import re
import shutil
from contextlib import redirect_stdout, suppress
from functools import cache
from pathlib import Path
from subprocess import CalledProcessError
from tempfile import TemporaryDirectory

from question_bank.records.errors import StepmarkError, TypesetError
from question_bank.records.pictures import PICTURES, pictures_in
from question_bank.wording import latex
from question_bank.wording.latex_text import SCRIPT_COMMAND, scripts_in
from question_bank.wording.picture_files import as_pdf

# Each program, quickest first: its flag for a run that makes no PDF, and latexmk's flag for it.
_PROGRAMS = {
    "pdflatex": ("-draftmode", "-pdf"),
    "xelatex": ("-no-pdf", "-xelatex"),
    "lualatex": ("-draftmode", "-lualatex"),
}
_FLAGS = ("-halt-on-error", "-no-shell-escape")


def find_program(choice: str, scripts: bool = False) -> str:
    """The choices `latex` and `latexmk` take what is installed. Indian `scripts` need Unicode."""
    wanted = [choice] if choice in _PROGRAMS else list(_PROGRAMS)
    installed = [program for program in wanted if shutil.which(program)]
    if installed and (choice != "latexmk" or shutil.which(choice)):
        return min(installed, key=lambda program: scripts and program == "pdflatex")
    raise StepmarkError(
        f"--engine {choice} needs {choice if installed else wanted[0]}, which is not installed. "
        "Install MiKTeX (Windows), MacTeX (macOS) or TeX Live (Linux), or leave out --engine: the "
        "default needs no TeX."
    )


def write_pictures(source: str, folder: Path) -> None:
    """Where a .tex in this folder looks for them. Workers may each write the same bytes."""
    for picture in pictures_in(source):
        file = (folder / PICTURES / picture.name).with_suffix(".pdf")
        file.parent.mkdir(exist_ok=True)
        with suppress(FileExistsError), file.open("xb") as new:
            new.write(as_pdf(picture.name))


def latex_pdf(source: str, choice: str = "latex") -> bytes:
    program = find_program(choice, scripts=f"{SCRIPT_COMMAND}{{" in source)
    draft, by_latexmk = _PROGRAMS[program]
    # The first run only counts the pages and measures the tables.
    runs = [(choice, by_latexmk)] if choice == "latexmk" else [(program, draft), (program,)]
    with TemporaryDirectory() as scratch:
        page = Path(scratch).resolve() / "page"  # TeX cannot read the ~ of Windows' short names
        write_pictures(source, page.parent)
        for command in runs:
            _run(source, page, *command)
        return page.with_suffix(".pdf").read_bytes()


def unprintable(text: str, choice: str) -> bool:
    """Whether this computer's TeX lacks some letter of the text."""
    return bool(latex.unprintable(text)) or not all(_has_font(choice, s) for s in scripts_in(text))


@cache
def _has_font(choice: str, script: str) -> bool:
    trial = rf"\let\smlacking\undefined\begin{{document}}x{SCRIPT_COMMAND}{{{script}}}{{}}"
    try:
        latex_pdf(rf"\documentclass{{article}}{latex.PREAMBLE}{trial}\end{{document}}", choice)
    except TypesetError:
        return False
    return True


def _run(source: str, page: Path, program: str, *flags: str) -> None:
    from pylatex import Document

    document = Document()
    document.dumps = lambda: source  # the layout has written all of it
    said = io.StringIO()
    try:
        with redirect_stdout(said):  # PyLaTeX prints all that a failed run said
            document.generate_pdf(
                str(page), compiler=program, compiler_args=[*flags, *_FLAGS], clean=False
            )
    except (CalledProcessError, UnicodeDecodeError) as error:
        log = page.with_suffix(".log")
        told = log.read_bytes().decode(errors="replace") if log.exists() else said.getvalue()
        fault = re.search(r"^! (.*)", told, re.MULTILINE)
        cause = (fault[1] if fault else told[-200:]).strip().rstrip(".") or "it was stopped"
        cure = " Install that package, or leave out --engine." if "not found" in cause else ""
        raise TypesetError(f"{program} cannot set the page: {cause}.{cure}") from error

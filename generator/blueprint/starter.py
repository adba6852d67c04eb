"""The files that a teacher starts from."""

from pathlib import Path

import templates
from generator.blueprint.settings import PATTERNS, pattern_names
from generator.printing.layouts import EDITABLE, LAYOUTS
from generator.toml_file import hint, read_text
from question_bank.records.errors import StepmarkError

STARTER = Path(templates.__file__).parent / "starter"


def write_starter(folder: Path, pattern: str | None, layout: bool) -> list[str]:
    """Return a warning for each file that was there already, and so is left as it is."""
    if pattern is not None and pattern not in pattern_names():
        raise StepmarkError(f"There is no pattern {pattern!r}. {hint(pattern, pattern_names())}")
    if folder.is_file():
        raise StepmarkError(f"{folder} is a file. Give the name of a folder.")
    source = read_text(PATTERNS / f"{pattern}.toml" if pattern else STARTER / "exam.toml")
    heading, first, sections = source.partition("\n[[section]]")
    settings = read_text(STARTER / "settings.toml")
    files = {"class.csv": read_text(STARTER / "class.csv")}
    if layout:
        settings = settings.replace("# layout =", "layout =")
        files |= {f"layout/{name}": read_text(LAYOUTS / name) for name in EDITABLE}
    files["exam.toml"] = f"{heading}\n{settings}{first}{sections}"
    present = [name for name in files if (folder / name).exists()]
    if "exam.toml" in present and (pattern or not layout):
        raise StepmarkError(
            f"{folder / 'exam.toml'} is there already, and is left as it is. "
            "Give the name of a new folder: stepmark init new-exam"
        )
    for name in files.keys() - present:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(files[name], encoding="utf-8")
    return [f"{folder / name} is there already, and is left as it is." for name in present]

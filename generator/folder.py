"""An exam folder appears whole or not at all, and never at the cost of a teacher's files."""

import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from glob import escape
from pathlib import Path

from generator.filenames import file_names, unused
from generator.key_sheets import blank_sheet, long_sheet
from generator.store import STORE_NAME, Store
from generator.volumes import volume_name, volumes
from question_bank.errors import StepmarkError

PAPERS, SOLUTIONS, KEYS, ANSWERS = "papers", "solutions", "keys", "answers.csv"
_LITTER = {".DS_Store", "Thumbs.db", "desktop.ini"}  # left by merely looking into a folder


def check_target(out: Path, force: bool) -> None:
    if out.exists() and not out.is_dir():
        raise StepmarkError(f"{out} is a file. Give --out the name of a new folder.")
    if (out / STORE_NAME).is_file():
        if not force:
            raise StepmarkError(
                f"{out} already holds an exam. Name a new folder, or give --force to replace it."
            )
    elif out.is_dir() and any(path.name not in _LITTER for path in out.iterdir()):
        raise StepmarkError(
            f"{out} has files in it and is not an exam folder, so it will not be replaced. "
            "Give --out the name of a new folder."
        )


@contextmanager
def workshop(out: Path) -> Iterator[Path]:
    """A scratch folder on the same disk as `out`, from which files can be moved at a stroke."""
    out = out.resolve()
    prefix = f".{out.name}.unfinished-"
    scratch = out.parent / f"{prefix}{secrets.token_hex(4)}"
    scratch.mkdir(parents=True)
    try:
        yield scratch
        for abandoned in out.parent.glob(f"{escape(prefix)}*"):  # by a power cut, say
            shutil.rmtree(abandoned, ignore_errors=True)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def move_files(scratch: Path, out: Path) -> None:
    """The store goes last, since it is what makes a folder an exam."""
    for path in sorted(scratch.rglob("*"), key=lambda path: path.name == STORE_NAME):
        if path.is_file():
            target = out / path.relative_to(scratch)
            target.parent.mkdir(exist_ok=True)
            path.replace(target)


def install(scratch: Path, out: Path, force: bool) -> list[str]:
    """Put the new exam in place. An old one that was worked in is kept, with a warning."""
    check_target(out, force)  # again: a long build gives time for things to change
    (scratch / STORE_NAME).touch()  # any file newer than the store has been edited
    place = out.resolve()
    if not place.exists():
        scratch.rename(place)
        return []
    if not (place / STORE_NAME).exists():
        move_files(scratch, place)
        return []
    disposable = _as_built(place)
    old = unused(place.with_name(f"{place.name}-old"))
    place.rename(old)
    try:
        scratch.rename(place)
    except BaseException:
        old.rename(place)
        raise
    if not disposable:
        return [f"The exam that was in {out} had answers or other work in it. It is kept in {old}."]
    shutil.rmtree(old, ignore_errors=True)
    return []


def _as_built(folder: Path) -> bool:
    """Whether every file is one that the build wrote, unchanged since."""
    try:
        with Store.open(folder) as store:
            exam, students = store.exam(), store.students()
        if (folder / ANSWERS).read_bytes() not in (
            blank_sheet(exam, students),
            *(long_sheet(exam, student) for student in students[:1]),
        ):
            return False
    except (StepmarkError, OSError):
        return False
    stems = file_names(student.id for student in students).values()
    ours = {STORE_NAME, ANSWERS, f"{KEYS}/key.csv"} | {
        f"{part}/{stem}.{form}"
        for part in (PAPERS, SOLUTIONS)
        for stem in stems
        for form in ("pdf", "tex")
    }
    ours |= {f"{name}.{form}" for name in ("worksheet", SOLUTIONS) for form in ("pdf", "tex")}
    for number, _ in volumes(students):
        ours |= {volume_name("print", number), volume_name(f"{KEYS}/key", number)}
    built = (folder / STORE_NAME).stat().st_mtime
    return all(
        path.relative_to(folder).as_posix() in ours and path.stat().st_mtime <= built
        for path in folder.rglob("*")
        if not path.is_dir() and path.name not in _LITTER
    )

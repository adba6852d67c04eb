"""An exam folder appears whole or not at all, and never at the cost of a teacher's files."""

import secrets
import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from glob import escape
from itertools import product
from pathlib import Path

from generator.printing.key_sheets import blank_sheet, blank_workbook, long_sheet
from generator.printing.paper_files import KEYS, PAPERS, SOLUTIONS
from generator.printing.volumes import volume_name, volumes
from generator.recipe import RECIPE, Recipe
from question_bank.records.errors import StepmarkError
from question_bank.records.pictures import PICTURES
from question_bank.records.store import STORE_NAME, Store
from question_bank.system.filenames import file_names, unused
from question_bank.system.renaming import rename

ANSWERS, WORKBOOK = "answers.csv", "answers.xlsx"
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
    """All of them or none. The store goes last, since it is what makes a folder an exam."""
    files = [path for path in sorted(scratch.rglob("*")) if path.is_file()]
    with ExitStack() as undo:
        for number, path in enumerate(sorted(files, key=lambda path: path.name == STORE_NAME)):
            target, earlier = out / path.relative_to(scratch), scratch / f"earlier-{number}"
            with _writing(target):
                target.parent.mkdir(exist_ok=True)
                if target.exists():
                    shutil.copy2(target, earlier)
                rename(path, target)
            undo.callback(_put_back, earlier, target)
        undo.pop_all()


def _put_back(earlier: Path, target: Path) -> None:
    if earlier.exists():
        rename(earlier, target)
    else:
        rename(target, earlier)


@contextmanager
def _writing(place: Path) -> Iterator[None]:
    """The system's own message would name a scratch path."""
    try:
        yield
    except PermissionError as error:
        what = "a file in it" if place.is_dir() else "it"
        raise StepmarkError(
            f"{place} cannot be written ({error.strerror}), so nothing was changed. If {what} is "
            "open in another program, close it and run the command again."
        ) from error


def discard(out: Path) -> None:
    """Moved first, so that a file which is open cannot leave it half deleted."""
    with workshop(out) as scratch, _writing(out):
        rename(out, scratch / "discarded")


def install(scratch: Path, out: Path, force: bool) -> list[str]:
    """Put the new exam in place. An old one that was worked in is kept, with a warning."""
    check_target(out, force)  # again: a long build gives time for things to change
    (scratch / STORE_NAME).touch()  # any file newer than the store has been edited
    place = out.resolve()
    if not place.exists():
        with _writing(out):
            rename(scratch, place)
        return []
    if not (place / STORE_NAME).exists():
        move_files(scratch, place)
        return []
    disposable = as_built(place)
    old = unused(place.with_name(f"{place.name}-old"))
    with _writing(out):
        rename(place, old)
        try:
            rename(scratch, place)
        except BaseException:
            rename(old, place)
            raise
    if not disposable:
        return [f"The exam that was in {out} had answers or other work in it. It is kept in {old}."]
    shutil.rmtree(old, ignore_errors=True)
    return []


def as_built(folder: Path) -> bool:
    """Whether every file is one that the build wrote, unchanged since."""
    try:
        with Store.open(folder) as store:
            exam, students = store.exam(), store.students()
            if store.recall(RECIPE, Recipe).worked_in:
                return False
        if (folder / ANSWERS).read_bytes() not in (
            blank_sheet(exam, students),
            *(long_sheet(exam, student) for student in students[:1]),
        ):
            return False
        workbook = folder / WORKBOOK
        if workbook.exists() and workbook.read_bytes() != blank_workbook(exam, students):
            return False
    except (StepmarkError, OSError):
        return False
    stems = file_names(student.id for student in students).values()
    ours = {STORE_NAME, ANSWERS, WORKBOOK, f"{KEYS}/key.csv"} | {
        f"{part}/{stem}.{form}"
        for part in (PAPERS, SOLUTIONS)
        for stem in stems
        for form in ("pdf", "tex")
    }
    ours |= {f"{name}.{form}" for name in ("worksheet", SOLUTIONS) for form in ("pdf", "tex")}
    for number, _ in volumes(students):
        ours |= {volume_name("print", number), volume_name(f"{KEYS}/key", number)}
    for part, picture in product((PAPERS, SOLUTIONS), exam.pictures):
        ours.add(f"{part}/{PICTURES}/{Path(picture.name).stem}.pdf")
    built = (folder / STORE_NAME).stat().st_mtime
    return all(
        path.relative_to(folder).as_posix() in ours and path.stat().st_mtime <= built
        for path in folder.rglob("*")
        if not path.is_dir() and path.name not in _LITTER
    )

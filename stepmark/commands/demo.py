"""`stepmark demo`: the whole round, from a blueprint to marks, on a simulated class."""

import hashlib
import shutil
import sys
from pathlib import Path

import click

import templates
from generator.folder import discard
from question_bank.records.exam import Student
from stepmark import building, grading
from stepmark.commands import paper_options as options
from stepmark.commands.grade import summary
from stepmark.simulation import write_simulated_answers

BLUEPRINT = Path(templates.__file__).parent / "demo" / "exam.toml"
CLASS = [Student(f"S{n:03}", f"Sample Student {n}") for n in range(1, 31)]
SEED = "demo"
ANSWERS, NOTICE = "simulated-answers.csv", "SIMULATED.txt"
SIMULATED = "The students are samples and their answers are simulated. The marking is real."


@click.command()
@click.argument("folder", metavar="[DIR]", type=options.PATH, default="demo")
@options.jobs
def demo(folder: Path, jobs: int) -> None:
    """Build an example exam in DIR, have a simulated class sit it, and mark their answers.

    DIR is `demo` by default.
    """
    if _is_untouched_demo(folder):
        discard(folder)
    again = (folder / NOTICE).is_file()  # and worked in, so the build keeps it aside
    built = building.build(BLUEPRINT, folder, students=CLASS, seed=SEED, force=again, jobs=jobs)
    options.warn(built.warnings)
    shutil.copyfile(BLUEPRINT, folder / "exam.toml")
    write_simulated_answers(folder, folder / ANSWERS, SEED)
    graded = grading.grade(folder, folder / ANSWERS)
    (folder / NOTICE).write_bytes(_notice(folder))

    first = CLASS[0].id
    click.echo(f"{summary(graded)}\n\n{SIMULATED} Open these:")
    options.list_files(
        [
            (folder / "exam.toml", "the blueprint from which every paper was drawn"),
            (folder / "papers" / f"{first}.pdf", "one student's paper"),
            (folder / "solutions" / f"{first}.pdf", "its worked solutions"),
            (folder / ANSWERS, "what the class typed"),
            (folder / "feedback" / f"{first}.html", "one student's marked answers"),
            (folder / "marks.xlsx", "everyone's marks"),
            (folder / "report.html", "the class report"),
        ]
    )
    command = f"{options.quoted(_program())} serve {options.quoted(folder)}"
    click.echo(f"To open the desk on it in your browser, and set an exam of your own: {command}")


def _program() -> Path:
    """`make demo` runs a copy that is not on the path."""
    started = Path(sys.argv[0])
    hidden = started.stem == "stepmark" and not shutil.which("stepmark")
    return started if hidden else Path("stepmark")


def _is_untouched_demo(folder: Path) -> bool:
    notice = folder / NOTICE
    if not notice.is_file() or folder.is_symlink() or Path.cwd().is_relative_to(folder.resolve()):
        return False
    return notice.read_bytes() == _notice(folder)


def _notice(folder: Path) -> bytes:
    """With a checksum of all else in the folder: a file's times cannot tell whose it is."""
    checksum = hashlib.sha256()
    for path in sorted(set(folder.rglob("*")) - {folder / NOTICE}):
        checksum.update(bytes(path.relative_to(folder)))
        checksum.update(path.read_bytes() if path.is_file() else b"")
    return f"{SIMULATED}\n\nChecksum of this folder as made: {checksum.hexdigest()}\n".encode()

"""`stepmark.grade`: one call for all that `graders` does with an exam folder."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path

from graders.grading import Grading, publish
from graders.intake import open_intake
from graders.reports.handouts import Feedback, Handouts
from graders.submissions import Keep
from question_bank.records.store import Store
from question_bank.system.parallel import Crew
from stepmark.progress import track


def grade(
    exam_folder: str | PathLike[str],
    *files: str | PathLike[str],
    forget: Iterable[str | PathLike[str]] = (),
    drop: Iterable[int] = (),
    give: Iterable[int] = (),
    restore: Iterable[int] = (),
    keep: Keep | None = None,
    feedback: Feedback = "auto",
    report: bool | None = None,
    jobs: int = 1,
) -> Grading:
    """Add these answer files to those held, mark them all, and write the results in the folder.

    `drop`, `give` and `restore` take question numbers; `keep` says which of a student's repeated
    submissions counts. These and the decisions in review.csv hold for later calls too. Left to
    themselves, HTML feedback and the report are written unless the class is very large.
    """
    folder = Path(exam_folder)
    with open_intake(folder) as intake:
        intake.rule(set(drop), set(give), set(restore), keep)
        intake.add_files([*map(Path, files)], [*map(Path, forget)])
    handouts = Handouts(feedback, report)
    if feedback == "pdf":
        from generator.recipe import RECIPE, Recipe  # slow to load

        with Store.open(folder) as store:
            handouts = Handouts(feedback, report, store.recall(RECIPE, Recipe).page.paper)
    graded = publish(folder, handouts, Crew(jobs, track))
    graded.warnings[:0] = intake.warnings
    return graded

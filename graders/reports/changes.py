"""Each total that differs from the last run, and why. No mark changes in silence."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

from msgspec import Struct

from graders.collecting.collation import Collation
from graders.collecting.ledger import Ledger
from graders.results import Change, StudentResult, shown
from graders.submissions import PAPER, ROWS, Decision, Rules
from question_bank.records.exam import Student

LAST_RUN = "last run"  # its name in the ledger
_MOST_NAMED = 8


class Run(Struct, frozen=True):
    """What a run gave, and all that it depended on. Stored in the ledger."""

    release: str  # empty if it is not known
    totals: dict[str, str]  # exact fractions, for those who sat
    answers: dict[str, dict[str, str]]
    decisions: list[Decision]
    rules: Rules
    rounded: bool = False  # the totals were read back from the marks sheet


def last_run(ledger: Ledger) -> Run | None:
    return ledger.recall(LAST_RUN, Run)


def record_run(ledger: Ledger, run: Run) -> None:
    ledger.remember(LAST_RUN, run)


def totals_of(results: Sequence[StudentResult]) -> dict[str, str]:
    return {result.student.id: str(result.total) for result in results}


def answers_of(collation: Collation) -> dict[str, dict[str, str]]:
    return {
        student: {box: text for box, row in rows.items() if (text := row.submission.answers[box])}
        for student, rows in collation.origins.items()
    }


def changes_since(
    last: Run | None, run: Run, students: Sequence[Student], collation: Collation
) -> list[Change]:
    if last is None:
        return []
    decided = _decided(last, run)
    absences = {item.student: item for item in collation.notices if item.kind == "absent"}
    changes = []
    for student in (student.id for student in students):
        before, after = (
            Fraction(one.totals[student]) if student in one.totals else None for one in (last, run)
        )
        if before == after or (last.rounded and after and before == Fraction(shown(after))):
            continue
        causes = list(decided.get(student, ()))
        if student in last.answers and after is None:
            item = absences.get(student)
            said = item and item.file and f"{item.file} row {item.row} says absent"
            causes.append(said or "no row of theirs counts any more")
        elif after is not None:
            causes += _answers(student, last, run, collation)
            causes += _rulings(last.rules, run.rules) if before is not None else ()
        if last.release != run.release:
            causes.append(
                f"the upgrade from stepmark {last.release} to {run.release}"
                if last.release
                else "the earlier total is from the marks sheet, with no record of its answers"
            )
        reason = "; ".join(causes) or "the same answers were marked differently"
        changes.append(Change(student, before, after, reason))
    return changes


def _answers(student: str, last: Run, run: Run, collation: Collation) -> Iterator[str]:
    origin, now = collation.origins[student], run.answers[student]
    before = last.answers.get(student)
    if before is None:
        files = list(dict.fromkeys(row.sheet.name for row in origin.values()))
        yield from [f"new answers in {_named(files)}"] if files else ()
        return
    by_file = defaultdict(list)
    for box in now | before:
        if now.get(box) != before.get(box):
            by_file[origin[box].sheet.name if box in origin else ""].append(box)
    for file, boxes in by_file.items():
        what = f"{'box' if len(boxes) == 1 else 'boxes'} {_named(boxes)}"
        yield f"{what} changed, as in {file}" if file else f"{what} no longer in any file"


def _rulings(before: Rules, after: Rules) -> Iterator[str]:
    for number in sorted(before.questions | after.questions):
        if before.questions.get(number) != after.questions.get(number):
            yield f"question {number} was {after.questions.get(number, 'restored')}"
    if before.keep != after.keep:
        yield f"the {after.keep} submission is kept"


def _decided(last: Run, run: Run) -> Mapping[str, list[str]]:
    """For each student, the teacher's decisions that were made, changed or taken back."""
    causes: dict[str, dict[str, None]] = defaultdict(dict)
    for word in sorted(set(last.decisions) ^ set(run.decisions), key=lambda word: word.subject):
        what = {"": "whose row it is", ROWS: "which row counts", PAPER: "which paper they sat"}
        cause = f"your decision on {what.get(word.box, f'box {word.box}')}"
        causes[word.student or word.meant][cause] = None
    return {student: list(found) for student, found in causes.items()}


def _named(names: list[str]) -> str:
    more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    return ", ".join(names[:_MOST_NAMED]) + more

"""Students whose answers fit another paper better than their own."""

import hashlib
from collections.abc import Iterator, Sequence

from msgspec import Struct
from msgspec.json import encode

from graders.collecting.collation import Collation
from graders.collecting.holding import Held
from graders.collecting.trial import KeysOf
from graders.marking.whole_class import ClassMarks
from graders.reports.borrowed import LEAST_BOXES, BorrowedAnswers, telling
from graders.results import Option, ReviewItem, StudentResult

SWAPS = "swapped papers"  # their name in the ledger
_LEAST_CHOICES = 10
_MOST_COMPARISONS = 250_000


class Swaps(Struct, frozen=True):
    """Kept in the ledger, since the search reads every key and a decision seldom alters it."""

    stamp: bytes  # a digest of all that the search depends on
    found: list[tuple[str, str, int]]  # a student, another paper, and the answers that fit it

    def items(self, collation: Collation) -> Iterator[ReviewItem]:
        for student, paper, count in self.found:
            note = (
                f"{count} answers that are wrong on this student's paper are right on that of "
                f"{paper}. If they sat that paper, put {paper} under `meant`; if they sat their "
                f"own, put {student}. If the row is another student's work, mend the id in the "
                "file."
            )
            rows = collation.origins[student].values()
            file, row = next(((row.sheet.name, row.submission.row) for row in rows), ("", None))
            options = (Option(paper),)
            yield ReviewItem("other-paper", note, student, file=file, row=row, options=options)


def swapped_papers(held: Held, marks: ClassMarks, keys_of: KeysOf, last: Swaps | None) -> Swaps:
    suspects = [result for result in marks.results if not result.paper and _mostly_wrong(result)]
    answers = [(r.student, [(b.typed, b.meant, b.verdict) for b in r.boxes]) for r in suspects]
    stamp = hashlib.sha256(marks.shared + encode([held.students, answers])).digest()
    if last and last.stamp == stamp:
        return last
    return Swaps(stamp, list(_search(held, suspects, keys_of)) if suspects else [])


def _search(
    held: Held, suspects: Sequence[StudentResult], keys_of: KeysOf
) -> Iterator[tuple[str, str, int]]:
    borrowed = BorrowedAnswers(held.exam, suspects)
    letters = {}
    by_choices = len(suspects) * len(held.students) <= _MOST_COMPARISONS
    for owner in held.students:
        keys = keys_of(owner.id)
        borrowed.add(owner, keys)
        if by_choices:
            letters[owner.id] = [box.answer for key in keys for box in key.boxes]
    likenesses = {likeness.student.id: likeness for likeness in borrowed.found()}
    for result in suspects:
        student, likeness = result.student.id, likenesses.get(result.student.id)
        if likeness and len(likeness.boxes) > _figures(result, "correct"):
            yield student, likeness.papers[0], len(likeness.boxes)
        elif found := _by_choices(result, letters):
            yield student, *found


def _figures(result: StudentResult, *verdicts: str) -> int:
    return sum(box.verdict in verdicts and bool(telling(box.typed)) for box in result.boxes)


def _mostly_wrong(result: StudentResult) -> bool:
    """Spares most classes a second reading of every key."""
    verdicts = [box.verdict for box in result.boxes]
    wrong = verdicts.count("wrong") + verdicts.count("follow-through")
    return wrong >= LEAST_BOXES and 2 * wrong > verdicts.count("correct")


def _by_choices(result: StudentResult, letters: dict[str, list[str]]) -> tuple[str, int] | None:
    """A paper on which nine choices in ten are right, where at most half are on their own."""
    chosen = [(place, box) for place, box in enumerate(result.boxes) if box.option]
    own = sum(box.verdict == "correct" for _, box in chosen)
    if len(chosen) < _LEAST_CHOICES or 2 * own > len(chosen):
        return None
    for paper, answers in letters.items():
        right = [box for place, box in chosen if answers[place] == box.option]
        if 10 * len(right) >= 9 * len(chosen):
            return paper, sum(box.verdict != "correct" for box in right)
    return None

"""Which answers count when a student has more than one row, and the conflicts that this leaves."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from graders.collecting.sendings import Sending, earliest_first
from graders.results import Option, ReviewItem, counted
from graders.submissions import Decision, Keep

Origin = dict[str, Sending]  # where each box's answer comes from
_MOST_NAMED = 10


def merge(
    student: str, sendings: list[Sending], keep: Keep, word: Decision | None, doubt: str = ""
) -> tuple[Origin | None, ReviewItem | None]:
    """The answers that count, or None if the student is absent; and any conflict still open.

    `word` is the teacher's last choice among these rows, and `doubt` a reason to ask for one.
    """
    if len(sendings) == 1 and not (word or doubt or sendings[0].sheet.earlier):
        return None if sendings[0].says_absent else _overlay(sendings, keep), None
    standing = [row for row in sendings if not row.submission.deleted]
    deleted = [row for row in sendings if row.submission.deleted]
    rows, in_order = earliest_first([row for row in standing if row.content])
    empty = [row for row in standing if not row.content]
    choices = _choices(deleted + rows)
    label = _label(choices, rows)
    if word and word.typed == label and word.meant not in ("", "ok"):
        return _chosen(word.meant, choices, keep), None

    cut = max((place + 1 for place, row in enumerate(rows) if row.says_absent), default=0)
    counting = rows[cut:] or ([] if cut else empty[-1:])
    origin = _overlay(counting, keep) if counting else None
    if word and word.typed == label:
        return origin, None
    notes = [*_conflicts(rows, cut, origin or {}, keep, in_order), *_erasures(rows, empty, deleted)]
    notes += [doubt] if doubt else []
    notes += ["The rows have changed since you chose among them."] if word else []
    if not notes:
        return origin, None
    last = (rows or sendings)[-1]
    note = " ".join([*notes, _how_to_settle(choices)])
    options = tuple(
        Option(str(number), row.place, tuple(row.submission.answers.items()))
        for number, row in enumerate(choices, 1)
    )
    return origin, ReviewItem(
        "repeated", note, student, "", label, last.sheet.name, last.submission.row, options
    )


def left_out(sent: Mapping[str, Sequence[Sending]]) -> dict[str, str]:
    """A doubt for each student who is missing from a sheet that does most of theirs over again."""
    sizes: Counter[int] = Counter()
    redone: dict[int, Counter[int]] = {}
    names = {}
    held = {
        student: {id(row.sheet): row for row in rows if not row.sheet.earlier and row.filled}
        for student, rows in sent.items()
    }
    for rows in held.values():
        sizes.update(rows.keys())
        for (first, old), (second, new) in combinations(rows.items(), 2):
            if 2 * len(old.filled & new.filled) > len(old.filled) and not old.same_form(new):
                redone.setdefault(first, Counter())[second] += 1
                names[second] = new.sheet.name
    return {
        student: f"{names[second]} gives most of {row.sheet.name} again, but no answers for this "
        f"student, so {row.place} still counts."
        for student, rows in held.items()
        for first, row in rows.items()
        for second, count in redone.get(first, {}).items()
        if 2 * count >= sizes[first] and second not in rows and not row.says_absent
    }


def choice_among_rows(meant: str, label: str) -> str | None:
    """What the teacher wrote, as it is stored; None if it is not one of the choices."""
    meant = meant.lower()
    if meant in ("", "ok", "absent", "blank"):
        return meant
    numbers, count = re.split(r"[\s,;+]+", meant), label.partition(" ")[0]
    known = map(str, range(1, int(count) + 1)) if count.isdecimal() else ()
    return " ".join(numbers) if set(numbers).issubset(known) else None


def _overlay(rows: list[Sending], keep: Keep) -> Origin:
    """Box by box, the latest answer counts. Only a form sent again can erase one by a blank."""

    def strength(row: Sending, box: str) -> tuple[bool, int]:
        return not row.submission.unfinished, row.turn_of(box) * (1 if keep == "latest" else -1)

    weakest, *others = _weakest_first(rows, keep)
    origin = dict.fromkeys(weakest.submission.answers, weakest)
    for row in others:
        for box in row.submission.answers:
            held = origin.get(box)
            if (
                held is None
                or not held.answer(box)
                or row.same_form(held)
                or (row.answer(box) and strength(row, box) >= strength(held, box))
            ):
                origin[box] = row
    return origin


def _weakest_first(rows: list[Sending], keep: Keep) -> list[Sending]:
    ordered = rows if keep == "latest" else rows[::-1]
    return sorted(ordered, key=lambda row: not row.submission.unfinished)


def _conflicts(
    rows: list[Sending], cut: int, origin: Origin, keep: Keep, in_order: bool
) -> Iterator[str]:
    if cut and not all(row.says_absent for row in rows):
        effect = "later answers count" if origin else "their answers do not count"
        yield f"{rows[cut - 1].place} says that this student was absent; {effect}."
    rows = _weakest_first(rows[cut:], keep)
    lost = {b for row in rows for b in row.filled if row.answer(b) != origin[b].answer(b)}
    for winner in dict.fromkeys(origin[box] for box in origin if box in lost):
        boxes = _named([box for box in origin if box in lost and origin[box] is winner])
        why = f"the {keep}" if in_order else f"the {keep} given (the times cannot be put in order)"
        yield f"Sent more than once. {winner.place} counts for {boxes}, as {why}."
    for place, row in enumerate(rows):
        rivals = [other for other in set(origin.values()) if other in rows[:place]]
        rivals = [other for other in rivals if other.filled & row.filled]
        blanks = (box for box in row.submission.answers if not row.answer(box))
        if kept := [box for box in blanks if origin[box] in rivals and origin[box].answer(box)]:
            yield f"{row.place} is blank for {_named(kept)}, where the other answers stand."


def _erasures(rows: list[Sending], empty: list[Sending], deleted: list[Sending]) -> Iterator[str]:
    """Rows that were emptied or deleted, by design or by mishap."""
    for row in deleted[-1:]:
        yield f"{row.place} is not in the file as you last gave it, so it does not count."
    for row in [row for row in rows if row.sheet.earlier][-1:]:
        yield f"Their row was empty when the file was given again, so {row.place} still counts."
    for row in [row for row in empty if any(map(row.same_form, rows))][-1:]:
        yield f"Sent more than once. {row.place} is empty, and was passed over."


def _choices(rows: list[Sending]) -> list[Sending]:
    """In an order that the label fixes, so that a number goes on meaning the same row."""
    return list({row.content: row for row in rows if not row.says_absent}.values())


def _label(choices: list[Sending], rows: list[Sending]) -> str:
    """What the teacher's choice is tied to, so that it lapses when a row comes or changes."""
    absences = [row for row in rows if row.says_absent]
    tag = hashlib.sha256(repr([row.content for row in choices + absences]).encode()).hexdigest()[:6]
    return f"{counted(len(choices), 'row')} #{tag}"


def _chosen(meant: str, choices: list[Sending], keep: Keep) -> Origin | None:
    if meant in ("absent", "blank"):
        return None if meant == "absent" else {}
    numbers = meant.split()
    return _overlay([row for n, row in enumerate(choices, 1) if str(n) in numbers], keep)


def _how_to_settle(choices: list[Sending]) -> str:
    numbered = [f"{n} for {row.place}" for n, row in enumerate(choices, 1)][-_MOST_NAMED:]
    alone = f"; or, to count one row alone, {', '.join(numbered)}" if numbered else ""
    return f"Under `meant` put ok, absent or blank{alone}."


def _named(boxes: list[str]) -> str:
    return ", ".join(boxes[:_MOST_NAMED]) + ", …" * (len(boxes) > _MOST_NAMED)

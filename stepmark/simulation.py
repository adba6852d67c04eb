"""A simulated class, for the demonstration and the benchmark."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from random import Random

from graders.marking.simulated_students import slip_in, work_by_hand
from graders.reports.files import write_csv
from question_bank.maths.numbers import fixed
from question_bank.records.errors import MethodError
from question_bank.records.question import LETTERS, Box, Key
from question_bank.records.store import Store

# How a question goes wrong, when it does.
_FATES = {"mistake": 4, "slip": 3, "short": 1, "blank": 2}


def write_simulated_answers(exam_folder: Path, out: Path, seed: str) -> None:
    with Store.open(exam_folder) as store:
        write_csv(out, _rows(store, seed))


def _rows(store: Store, seed: str) -> Iterator[list[str]]:
    yield ["student", *(name for slot in store.exam().slots for name in slot.boxes)]
    for student in store.students():
        rng = Random(f"{seed} {student.id}")
        skill = rng.triangular(0.15, 1, 0.8)
        keys = store.keys(student.id)
        yield [student.id, *(text for key in keys for text in _attempt(key, skill, rng))]


def _attempt(key: Key, skill: float, rng: Random) -> list[str]:
    if rng.random() < skill:
        return work_by_hand(key, rng)
    (fate,) = rng.choices(list(_FATES), list(_FATES.values()))
    if fate == "slip" and (slips := slip_in(key, rng)):
        with suppress(MethodError, ValueError):  # they got stuck, and left it
            return work_by_hand(key, rng, slips=slips)
    elif fate == "short" and key.method:
        return list(map(_one_place_short, key.boxes))
    elif fate != "blank":
        return _mistaken(key, rng)
    return [""] * len(key.boxes)


def _one_place_short(box: Box) -> str:
    if box.kind != "number" or not box.decimals:
        return box.answer
    return fixed((box.low[0] + box.high[0]) / 2, box.decimals - 1)


def _mistaken(key: Key, rng: Random) -> list[str]:
    first = key.boxes[0]
    if key.kind == "objective" and first.options:
        return [rng.choice(LETTERS[: len(first.options)].replace(first.answer, ""))]
    mistakes = sorted({trap.mistake for box in key.boxes for trap in box.traps})
    if not mistakes:
        return [""] * len(key.boxes)
    made = rng.choice(mistakes)
    return [
        next((trap.answer for trap in box.traps if trap.mistake == made), box.answer)
        for box in key.boxes
    ]

"""A question as steps, each judged by itself. templates/drill/marking.js judges in the same way."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Literal, NamedTuple

from msgspec.structs import replace

from generator.drawing.traps import Trapper
from graders.marking.answers import Answer, hits, near_hits, read_answer, restates, traps_sprung
from graders.marking.boxes import RANGED, filled
from graders.marking.coefficients import is_multiplied_out
from graders.marking.precision import WIDEST_SPAN, two_places_short
from graders.marking.reworking import STUCK
from graders.marking.spread import Spread
from question_bank.authoring.answer_cells import (
    BoxCells,
    box_cells,
    entry_answers,
    shown_answer,
    split_entries,
)
from question_bank.authoring.bank import find_method
from question_bank.authoring.hand import Examiner, Hand
from question_bank.authoring.values import Value, entries, entry_names, look_up
from question_bank.maths.grammar.parse import parse_expression
from question_bank.maths.printing import as_math
from question_bank.maths.typed import is_blank, read_number
from question_bank.records.errors import MethodError, Unreadable
from question_bank.records.question import LETTERS, Box, Key, Question
from stepmark.drill.hints import Help, helps

Outcome = Literal["correct", "imprecise", "wrong"]
NOTES = {
    "short": "Right so far, but give {decimals} decimal places.",
    "rough": "Rounding has spoilt the last figures. Keep {carry} decimal places in the working.",
    "unworked": "This is still to be worked out. Give {decimals} decimal places.",
    "unexpanded": "This is still to be multiplied out, as the question asks.",
}


class Step(NamedTuple):
    box: Box
    cells: BoxCells
    help: Help = Help((), (), ())
    carry: int | None = None
    rough: Box | None = None  # what comes of keeping only as many decimals as the answer has

    @property
    def answer(self) -> str:
        """As wording."""
        box = self.box
        if box.kind == "choice":
            return f"({box.answer}) {box.options[LETTERS.index(box.answer)]}"
        if box.kind == "expression":
            return f"${as_math(parse_expression(shown_answer(box)))}$"
        texts, unit = entry_answers(box), f" {box.unit}".rstrip().replace("$", "\\$")
        if len(box.shape) == 2:
            rows = (texts[n : n + box.shape[1]] for n in range(0, len(texts), box.shape[1]))
            body = " \\\\ ".join(" & ".join(row) for row in rows)
            return f"$\\begin{{bmatrix}} {body} \\end{{bmatrix}}${unit}"
        if self.cells.named and len({cell.label for cell in self.cells.cells}) > 1:
            named = zip(self.cells.cells, texts, strict=True)
            return ", ".join(f"${cell.label} = {text}$" for cell, text in named) + unit
        return box.answer.replace("-", "−") + unit


class Judgement(NamedTuple):
    verdict: Outcome | Literal["blank", "unreadable"]
    note: str = ""  # plain text
    right: Sequence[bool] = ()  # for each entry, or each row of an eigenspace


def only_step(question: Question) -> Step:
    """A short question, which is asked once and without hints."""
    (box,) = question.key.boxes
    return Step(box, box_cells("Answer", box, question.key))


def steps_of(question: Question) -> list[Step]:
    key = question.key
    if key.kind != "problem":
        return [only_step(question)]
    boxes = _reworked(key) if key.method else ((box, None) for box in key.boxes)
    return [
        Step(box, box_cells(f"({chr(ord('a') + n)})", box, key), hints, key.carry, rough)
        for n, ((box, rough), hints) in enumerate(zip(boxes, helps(question), strict=True))
    ]


def _reworked(key: Key) -> Iterator[tuple[Box, Box | None]]:
    """The key knows a mistake that is made throughout. Here it is made afresh at each step."""
    method, examiner = find_method(key.method), Examiner(vetting=False)
    given = method.read(key.given)
    method.run(examiner, given)
    named = {trap.mistake for box in key.boxes for trap in box.traps}
    mistakes = sorted((m for m in examiner.possible if m.name in named), key=lambda m: m.name)
    carried: dict[str, Value] = {}
    for box in key.boxes:
        value, rough = look_up(examiner.values, box.asks), None
        trapper = Trapper(
            method, given, [box], [value], [list(zip(box.low, box.high, strict=True))]
        )
        for mistake in mistakes if carried else ():
            with suppress(*STUCK):
                trapper.set_for(mistake, Hand(mistake=mistake, carried=carried))
        if box.kind in RANGED and box.decimals and (key.carry or 0) > box.decimals:
            with suppress(MethodError):
                (spans,) = Spread(method, given, [box.asks], box.decimals).spans(examiner)
                if all(high - low <= WIDEST_SPAN / 10**box.decimals for low, high in spans):
                    rough = filled(box, value, spans)
        old = {(trap.mistake, trap.answer) for trap in box.traps}
        new = (trap for trap in trapper.boxes()[0].traps if (trap.mistake, trap.answer) not in old)
        yield replace(box, traps=(*box.traps, *new)), rough
        if box.kind in RANGED:
            carried.update(zip(entry_names(box.asks, box.shape), entries(value), strict=True))


def judge(step: Step, typed: str) -> Judgement:
    """As the marker would, if every earlier answer were right."""
    if is_blank(typed):
        return Judgement("blank")
    try:
        answer = _read(step.box, typed)
    except Unreadable as cause:
        return Judgement("unreadable", str(cause))
    right = hits(step.box, answer)
    verdict, note = _verdict(step, answer, right)
    if note in NOTES:
        note = NOTES[note].format(decimals=step.box.decimals, carry=step.carry)
    return Judgement(verdict, note, right)


def _read(box: Box, typed: str) -> Answer:
    """The marker holds some numbers back for the teacher to look at, but here there is none."""
    texts = split_entries(typed) or [typed]
    if box.kind in RANGED and len(texts) == len(box.low):
        with suppress(Unreadable):
            numbers = tuple(map(read_number, texts))
            if not any(number.percent for number in numbers):
                return Answer(numbers)
    return read_answer(box, typed)


def _verdict(step: Step, answer: Answer, right: list[bool]) -> tuple[Outcome, str]:
    box = step.box
    if all(right):
        if box.expanded and answer.expression and not is_multiplied_out(answer.expression):
            return "wrong", "unexpanded"
        return "correct", ""
    near = near_hits(box, answer)
    if box.low and box.decimals:
        near = list(map(max, near, two_places_short(box, answer)))
    if all(near):
        return "imprecise", "short"
    if any(restates(box, number) for number in answer.numbers):
        return "wrong", "unworked"
    if notes := {trap.note for trap in traps_sprung(box, answer)}:
        # Where two mistakes give this value, there is no telling which was made.
        return "wrong", notes.pop() if len(notes) == 1 else ""
    if step.rough and all(map(max, near, hits(step.rough, answer))):
        return "imprecise", "rough"
    return "wrong", ""


def worst(outcomes: Sequence[Outcome]) -> Outcome:
    return max(outcomes, key=("correct", "imprecise", "wrong").index, default="correct")

"""Drawing the questions of one paper."""

from collections.abc import Mapping, Sequence

from generator.drawing import draw
from graders.sheet.filling import holds
from graders.sheet.records import Sheet
from question_bank.authoring.random_numbers import stream
from question_bank.authoring.template import Template
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Exam, Slot
from question_bank.records.question import Key, Question

_TRIES = 20  # for new numbers, where a type is set twice or its answers overrun their cells


def draw_questions(
    exam: Exam,
    templates: Sequence[Template],
    seed: str,
    owner: str,
    *,
    figures: bool = False,
    lent: Mapping[int, Question] | None = None,
    sheet: Sheet | None = None,
) -> tuple[Question, ...]:
    """Each question depends only on the seed, the owner (a student or a set) and its place.

    `lent` has those that are not to be drawn, by number. The answers are to fit `sheet`.
    """
    questions: list[Question] = []
    for slot, template in zip(exam.slots, templates, strict=True):
        if lent and slot.number in lent:
            questions.append(lent[slot.number])
            continue
        rng = stream(seed, owner, slot.number)
        earlier = [q.text for q in questions if q.key.template == template.id]
        try:
            for _ in range(_TRIES):
                question = draw(template, rng, figures=figures, marks=slot.marks)
                _check_boxes(question, slot)
                if question.text not in earlier and (not sheet or holds(sheet, slot, question.key)):
                    break
        except StepmarkError as error:
            raise StepmarkError(f"Question {slot.number}: {error}") from error
        questions.append(question)
    return tuple(questions)


def form(key: Key) -> object:
    """What must be the same for every student."""
    boxes = tuple(
        (b.kind, b.label, b.weight, b.decimals, len(b.options), b.expanded, bool(b.powers))
        for b in key.boxes
    )
    return boxes, key.carry, *(key.given.get(size) for size in ("steps", "n", "order"))


def _check_boxes(question: Question, slot: Slot) -> None:
    if tuple(box.weight for box in question.key.boxes) != slot.weights:
        raise StepmarkError(
            f"the template {slot.template!r} does not always ask for the same boxes, or has been "
            "changed since the exam was built. Every student must have the same boxes: mend the "
            "template, or use the one that built the exam."
        )

"""The sentence that ends a question by saying how accurate its answers must be."""

import re
from collections.abc import Sequence

from msgspec.structs import replace

from question_bank.authoring.answer_cells import entry_answers
from question_bank.authoring.values import Value, entries
from question_bank.maths.arithmetic import to_places
from question_bank.records.content import Blocks, Paragraph
from question_bank.records.question import Box, Question

_WHOLE = re.compile(r"-?\d+(?:\.0+)?")
_TIES = "A tie is rounded to the even digit here. Rounding it the other way is accepted too."
EXACT_ONLY = "Give exact values, not rounded decimals."
RULE = (
    "Round an answer to the accuracy shown at its box, if any, and keep at least as many decimal "
    "places in your working. Give other answers exactly, unless the question says otherwise."
)


def beside_cells(question: Question) -> Blocks:
    """The text for where each box shows its own accuracy. It still says what to keep in working."""
    key, text = question.key, question.text
    last = text[-1].text if text and isinstance(text[-1], Paragraph) else ""
    if not last or last not in (EXACT_ONLY, accuracy_wanted(key.boxes, key.carry)):
        return text
    given = max(box.decimals or 0 for box in key.boxes)
    if key.carry is None or key.carry <= given or all(map(_is_whole, key.boxes)):
        return text[:-1]
    keep = f"Keep {key.carry} decimal places in the working; round only what goes in the boxes."
    if len(text) > 1 and isinstance(before := text[-2], Paragraph) and before.text.endswith("."):
        return (*text[:-2], replace(before, text=f"{before.text} {keep}"))
    return (*text[:-1], Paragraph(keep))


def on_ties(boxes: Sequence[Box], values: Sequence[Value]) -> Blocks:
    """For the end of a solution whose key has 0.60 for 0.605."""
    tied = (
        to_places(entry, box.decimals) != to_places(entry, box.decimals, "up")
        for box, value in zip(boxes, values, strict=True)
        if box.decimals is not None and not box.exact
        for entry in map(float, entries(value))
    )
    return (Paragraph(_TIES),) if any(tied) else ()


def _is_whole(box: Box) -> bool:
    """Whether its answer is whole without having been rounded to that."""
    return box.decimals != 0 and all(map(_WHOLE.fullmatch, entry_answers(box)))


def accuracy_wanted(boxes: Sequence[Box], carry: int | None = None) -> str:
    """Empty when only exact answers count."""
    rounded = [box for box in boxes if box.decimals is not None]
    if not rounded:
        return ""
    decimals = rounded[0].decimals or 0
    places = f"{decimals} decimal place{'' if decimals == 1 else 's'}"
    more = carry is not None and carry > decimals
    if all(box.exact for box in rounded):
        working = f", keeping at least {carry} in the working" if more else ""
        return f"Give exact values, or else round to {places}{working}."
    if len(rounded) < len(boxes):
        what = "exact answers in full, and others"
    else:
        what = "your answers" if len(boxes) > 1 or boxes[0].shape else "your answer"
    if carry is None:
        return f"Give {what} to {places}."
    return (
        f"Give {what} to {places}, keeping at least {carry if more else 'as many'} in the working."
    )

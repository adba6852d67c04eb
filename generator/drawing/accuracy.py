"""The sentence that ends a question by saying how accurate its answers must be."""

from collections.abc import Sequence

from question_bank.records.question import Box

EXACT_ONLY = "Give exact values, not rounded decimals."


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

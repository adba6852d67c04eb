"""Questions whose answers are stated by their author, not worked out by a method."""

from fractions import Fraction
from typing import Any

from msgspec.structs import replace

from generator.drawing.accuracy import EXACT_ONLY, accuracy_wanted
from generator.drawing.choices import trap_for
from generator.drawing.schemes import scheme_blocks
from graders.marking.answers import hits, read_answer
from graders.marking.boxes import filled, nested
from question_bank.authoring.template import Fixed, Template, Written, as_blocks
from question_bank.authoring.values import entries, shape_of
from question_bank.maths import numbers, typed
from question_bank.maths.arithmetic import as_fraction, places_in
from question_bank.maths.magnitudes import readable
from question_bank.maths.polynomial import Polynomial
from question_bank.maths.typed.expression import as_key
from question_bank.maths.typed.units import units_named
from question_bank.records.content import Paragraph
from question_bank.records.errors import StepmarkError, Unreadable
from question_bank.records.question import RULES, Box, Key, Question

_SMALLEST_IN_DECIMALS = 1e-8
_USUAL_MARKS = {"short": 2, "medium": 5, "long": 10}  # for a question that is on no paper


def fixed_question(template: Template, fixed: Fixed) -> Question:
    try:
        box = _box(fixed, fixed.answer)
    except Unreadable as cause:
        raise StepmarkError(
            f"The answer {fixed.answer!r} cannot be read as a {fixed.kind}: {cause}."
        ) from None
    traps = []
    for value, why in fixed.wrong:
        wrong = _box(fixed, value)
        if not all(hits(box, read_answer(box, wrong.answer))):
            traps.append(replace(trap_for(why, wrong.answer), low=wrong.low, high=wrong.high))
    accuracy = accuracy_wanted([box])
    if fixed.tolerance is not None and fixed.decimals is None:
        tiny = fixed.tolerance < _SMALLEST_IN_DECIMALS
        within = readable(fixed.tolerance) if tiny else numbers.decimal(fixed.tolerance, 15)
        accuracy = f"Give your answer to within ${within}$."
    elif fixed.decimals is None and any(places_in(entry) is None for entry in box.low):
        accuracy = EXACT_ONLY
    prose = " ".join(part.text for part in as_blocks(fixed.text) if isinstance(part, Paragraph))
    box = replace(box, traps=tuple(traps), units_named=units_named(prose))
    key = Key(template.id, template.kind, (box,), rules=RULES)
    text = as_blocks(fixed.text) + ((Paragraph(accuracy),) if accuracy else ())
    return Question(text, key, as_blocks(fixed.explanation))


def written_question(template: Template, written: Written, marks: Fraction | None) -> Question:
    solution = scheme_blocks(written.scheme, marks or Fraction(_USUAL_MARKS[template.size]))
    key = Key(template.id, "written", (Box("written", ""),))
    return Question(as_blocks(written.text), key, solution)


def _box(fixed: Fixed, answer: Any) -> Box:
    text = _as_text(answer)
    if fixed.kind == "expression":
        text = as_key(text)
    box = Box(fixed.kind, text, decimals=fixed.decimals)
    if fixed.kind == "expression":
        if not all(hits(box, read_answer(box, text))):
            raise Unreadable("it has no value to compare with")
        return replace(box, exact=fixed.decimals is not None)
    value = _value(fixed.kind, text)
    exact = tuple(map(float, entries(value)))
    if fixed.decimals is None:
        box = replace(box, shape=shape_of(value), low=exact, high=exact)
    else:
        box = filled(box, value)
    slack = [_slack(fixed, entry) for entry in exact]
    low = (min(end, _moved(e, -s)) for end, e, s in zip(box.low, exact, slack, strict=True))
    high = (max(end, _moved(e, s)) for end, e, s in zip(box.high, exact, slack, strict=True))
    return replace(box, low=tuple(low), high=tuple(high)) if any(slack) else box


def _moved(entry: float, slack: float) -> float:
    """Added as fractions, so that 0.1 + 0.2 is 0.3 and a tiny key keeps its digits."""
    return float(as_fraction(entry) + as_fraction(slack))


def _slack(fixed: Fixed, entry: float) -> float:
    if fixed.tolerance is not None:
        return fixed.tolerance
    # An answer that is stated already rounded stands for any longer one that rounds to it.
    if fixed.decimals is not None and places_in(entry, fixed.decimals) is not None:
        return 0.499 * 10.0**-fixed.decimals
    return 0.0


def _as_text(answer: Any) -> str:
    if isinstance(answer, Polynomial):
        return answer.text()
    return nested(answer, lambda entry: entry if isinstance(entry, str) else numbers.typed(entry))


def _value(kind: str, text: str) -> Any:
    if kind == "number":
        return typed.read_number(text, False).value
    if kind == "vector":
        return [number.value for number in typed.read_vector(text, False)]
    return [[number.value for number in row] for row in typed.read_matrix(text, False)]

"""Turns a template's drafts into a question, drawing again until one is fair."""

import inspect
from collections import Counter
from fractions import Fraction
from random import Random

from generator.drawing.choices import choice_question
from generator.drawing.problems import NEEDS_MORE_PLACES, problem_question
from generator.drawing.stated import fixed_question, written_question
from question_bank.authoring.bank import describe_fault
from question_bank.authoring.template import Choice, Fixed, Problem, Template, Written
from question_bank.records.errors import StepmarkError, Unfair
from question_bank.records.question import Question

# Even where nine draws in ten are rejected, this many all fail once in 10²² questions.
MOST_DRAWS = 500
# So many are passed over for needing extra places. After that the method is taken to need them.
_CHOOSY_DRAWS = 3


def draw(
    template: Template,
    rng: Random,
    *,
    figures: bool = False,
    marks: Fraction | None = None,
    redraws: Counter[str] | None = None,
) -> Question:
    """`figures` adds plots to the solution, and `marks` are shared among a scheme's points.

    `redraws` counts the reasons for rejected draws.
    """
    reasons: Counter[str] = Counter()
    for _ in range(MOST_DRAWS):
        try:
            choosy = reasons[NEEDS_MORE_PLACES] < _CHOOSY_DRAWS
            question = _attempt(template, rng, figures, choosy, marks)
        except Unfair as reason:
            reasons[str(reason)] += 1
        else:
            if redraws is not None:
                redraws.update(reasons)
            return question
    commonest = "; ".join(f"{reason} ({count} times)" for reason, count in reasons.most_common(3))
    raise StepmarkError(
        f"The template {template.id!r} gave no fair question in {MOST_DRAWS} draws: {commonest}."
    )


def _attempt(
    template: Template, rng: Random, figures: bool, choosy: bool, marks: Fraction | None
) -> Question:
    try:
        draft = template.draft(rng)
    except StepmarkError:
        raise
    except Exception as fault:  # the template may be a teacher's own code
        code = getattr(inspect.unwrap(template.draft), "__code__", None)
        where = describe_fault(fault, code.co_filename if code else template.id)
        raise StepmarkError(f"The template {template.id!r} failed. {where}") from fault
    match draft:
        case Problem():
            return problem_question(template, draft, figures, choosy)
        case Choice():
            return choice_question(template, draft, rng)
        case Fixed():
            return fixed_question(template, draft)
        case Written():
            return written_question(template, draft, marks)
    raise StepmarkError(
        f"The template {template.id!r} must return a Problem, a Choice, a Fixed or a Written."
    )

"""Finds one miscopied given behind several wrong formulas that are not polynomials.

They have no figures to take slopes of, so each wrong digit is tried.
"""

from collections.abc import Sequence

from graders.marking.answers import hits
from graders.marking.boxes import filled
from graders.marking.finding import Finding
from graders.marking.reworking import Values, Working, fitting
from graders.marking.suspects import Suspects
from question_bank.maths.closed_form import without_sympy


def excuse_later_formulas(working: Working, spoilt: Sequence[Finding]) -> None:
    """The slip is charged to the first, if it gives every one of them just as it was typed."""
    formulas = [f for f in spoilt if f.answer.expression is not None and not f.box.powers]
    if len(formulas) < 2 or formulas[0] is not spoilt[0] or any(f.took_no_work for f in formulas):
        return
    with without_sympy():
        trials = Suspects(working, []).with_each_wrong_digit()
        if any(all(_gives(values, found) for found in formulas) for values in trials):
            for found in formulas[1:]:
                found.follow_unseen([True])


def _gives(values: Values, found: Finding) -> bool:
    value = fitting(found.box, values)
    return value is not None and all(hits(filled(found.box, value), found.answer))

"""Reads an answer that is a formula."""

import re

from question_bank.algebra.expression import Expression
from question_bank.errors import Unreadable
from question_bank.notation.brackets import split
from question_bank.notation.cells import decimal_points, mathematics
from question_bank.notation.clean import Rewrites, rewrite
from question_bank.notation.parse import readings
from question_bank.notation.polynomial_text import plain_polynomial

# Stricter than the label of a number, since x(x - 1) = 0 and sin(x) = x have none.
_LABEL = re.compile(
    r"""(?: \\?phi | [^\W\d_] ) '*
        (?: _?\d+ | _?[nkir](?:\ ?\+\ ?1)? | _?[({](?:\d+|[nkir](?:\ ?\+\ ?1)?)[)}] | _?new )?
        (?: \^[({]\([\w+]+\)[)}] | \^[({][nk]\+1[)}] | (?<=y)\^\(\d\) )?
        (?: \ ?\(\ ?[a-z](?:,\ ?[a-z])?\ ?\) )?
      | dy/dx | det\ ?\([^()]*\) | \|\ ?(?:a\ ?-\ ?x\ ?i|x\ ?i\ ?-\ ?a)\ ?\|
    """,
    re.VERBOSE,
)
_SPELLINGS: Rewrites = (
    (re.compile(r"λ|lamb?da"), "x"),
    (re.compile(r"(?:\+ ?o ?\([^()]*(?:\(\d+\))?\)|[+-]? ?\.{2,})$"), ""),
)
_CURRENT_ITERATE = re.compile(r"x(?:_?[nk]|_[ir]|_?[({][nk][)}]|_\{[ir]\})")


def read_expression(text: str, decimal_comma: bool | None = None) -> tuple[Expression, ...]:
    """Every reading of the formula in a cell, without its `y =` or its `= 0`.

    In `y = x(x + 1) = x^2 + x` each form counts as a reading, so both have to be right.
    """
    if polynomial := plain_polynomial(text):
        return (polynomial,)
    if re.match(r"\s*y[²³]\s*=", text):
        raise Unreadable("the left side could be a power of y or the number of an approximation")
    sides = split(rewrite(mathematics(text), _SPELLINGS), "=")
    labelled = False
    while len(sides) > 1 and _LABEL.fullmatch(sides[0]):
        labelled, sides = True, sides[1:]
    if len(sides) > 1 and "0" in (sides[0], sides[-1]):
        sides.remove("0")
    if len(sides) > 1 and not labelled:
        raise Unreadable("it is an equation, where one formula is wanted")
    forms = (_CURRENT_ITERATE.sub("x", decimal_points(side, decimal_comma)) for side in sides)
    return tuple(dict.fromkeys(reading for form in forms for reading in readings(form)))

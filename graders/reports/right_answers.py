"""A box's right answer as it would be written by hand: with fractions, powers and matrices."""

import math
import re
from functools import lru_cache
from itertools import groupby

from question_bank.authoring.answer_cells import entry_answers
from question_bank.maths import formulas, numbers
from question_bank.maths.expression import variables
from question_bank.maths.function import Function
from question_bank.maths.grammar.parse import ALL_CAPITALS, parse_expression
from question_bank.maths.polynomial import Polynomial, X
from question_bank.maths.printing import as_math
from question_bank.maths.tidy import constant
from question_bank.records.errors import StepmarkError
from question_bank.records.question import LETTERS, Box, Grid, Powers

_FIGURE = re.compile(r"(-?[0-9]+(?:\.[0-9]+)?)(?:[eE]([-+]?[0-9]+))?")
_NOISE = 1e-9


def right_answer(box: Box) -> list[str]:
    """Lines of wording. There are none for an answer that can be shown only as it was typed."""
    if box.kind == "choice":
        return [f"({box.answer}) {box.options[LETTERS.index(box.answer)]}"]
    try:
        if box.kind == "expression":
            return [_inline(formula_of(box.answer, box.powers))]
        typed = entry_answers(box)
        if not _read_rightly(box, typed):
            return []
        entries = list(map(_number, typed))
        return _arranged(box, entries) if box.shape else [_inline(*entries)]
    except (StepmarkError, ValueError):
        return []


def _read_rightly(box: Box, typed: list[str]) -> bool:
    """A teacher's own answer is stored as typed, and `3 -1` or `5 cm` is not a formula."""
    if len(typed) != math.prod(box.shape):
        return False
    for text, low, high in zip(typed, box.low, box.high, strict=False):
        if not _FIGURE.fullmatch(text):
            expression = parse_expression(text, ALL_CAPITALS)
            if variables(expression) or not low - _NOISE <= Function(expression)() <= high + _NOISE:
                return False
    return True


def _arranged(box: Box, entries: list[str]) -> list[str]:
    width, grid = box.shape[-1], box.grid
    rows = [entries[start : start + width] for start in range(0, len(entries), width)]
    if box.space:
        return [_inline(formulas.bracketed(", ".join(row))) for row in rows]
    if grid and (len(rows) == 1 or len(entries) < grid.rows * grid.columns):
        return _labelled(grid, entries)
    if len(rows) > 1:
        return [_inline(formulas.matrix(rows, grid.bar if grid else None))]
    return [", ".join(map(_inline, entries))]


def _labelled(grid: Grid, entries: list[str]) -> list[str]:
    """A line for each row in which they are worked."""
    rows = groupby(zip(grid.entries, entries, strict=True), key=lambda pair: pair[0].row)
    return [", ".join(_inline(f"{at.label} = {entry}") for at, entry in row) for _, row in rows]


def _number(typed: str) -> str:
    figure = _FIGURE.fullmatch(typed)
    if figure is None:
        return formula_of(typed, None)
    return f"{figure[1]} \\times 10^{{{int(figure[2])}}}" if figure[2] else typed


@lru_cache(maxsize=256)
def formula_of(typed: str, powers: Powers | None) -> str:
    """Mathematics, in the question's own letter."""
    expression = parse_expression(typed, ALL_CAPITALS)
    if powers is None:
        return as_math(expression)
    centre = constant(parse_expression(powers.centre))
    if not centre:
        return as_math(expression, {"x": powers.letter})
    shifted = Polynomial.from_expression(expression).of(X + centre)
    base = formulas.added([powers.letter, numbers.exact(-centre)])
    return shifted.math(formulas.bracketed(base), ascending=True)


def _inline(formula: str) -> str:
    """Fractions are too small to read at the size that they take in a line."""
    return f"$\\displaystyle {formula}$" if "\\frac" in formula else f"${formula}$"

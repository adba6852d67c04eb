"""A polynomial's credit by coefficient, and whether it has been multiplied out."""

from collections.abc import Mapping
from contextlib import suppress
from fractions import Fraction
from typing import Any

from graders.marking.answers import Answer
from graders.marking.verdict import Mark
from question_bank.maths.calculus import substitute
from question_bank.maths.exponential_sums import as_sum
from question_bank.maths.expression import Binary, Expression, Negative, Symbol, parts, variables
from question_bank.maths.grammar.parse import parse_expression
from question_bank.maths.rational import NotRational, as_ratio
from question_bank.records.errors import MethodError
from question_bank.records.question import Box

UNEXPANDED_SHARE = Fraction(1, 3)
Coefficients = Mapping[Any, Fraction]  # by the rest of the term


def coefficients_right(box: Box, typed: Expression) -> tuple[int, int]:
    """How many are right, of those that either side has. (0, 1) unless both are sums of terms."""
    key = parse_expression(box.answer)
    counts = [_compared(key, typed, box.decimals)]
    if box.powers and box.powers.centre != "0":
        moved = Binary("+", Symbol("x"), parse_expression(box.powers.centre))
        counts.append(_compared(substitute(key, x=moved), substitute(typed, x=moved), box.decimals))
    return max(counts, key=lambda count: count[0] / count[1])


def _compared(key: Expression, typed: Expression, decimals: int | None) -> tuple[int, int]:
    ours, theirs = _coefficients(key), _coefficients(typed)
    if not ours or not theirs:
        ours, theirs = _of_exponentials(key), _of_exponentials(typed)
    if not ours or not theirs:
        return 0, 1

    def agrees(term: Any) -> bool:
        wanted, given = ours[term], theirs[term]
        return wanted == given or (decimals is not None and abs(wanted - given) * 10**decimals < 1)

    right, count = sum(map(agrees, ours.keys() & theirs.keys())), len(ours.keys() | theirs.keys())
    # One among several is no sign of work: it may be a leading 1, or the y₀ that was given.
    return (0 if right == 1 and count > 2 else right), count


def _coefficients(expression: Expression) -> Coefficients | None:
    with suppress(NotRational, ZeroDivisionError):
        return as_ratio(expression).coefficients()
    return None


def _of_exponentials(expression: Expression) -> Coefficients | None:
    """Where the terms may have exponentials, sines and cosines."""
    with suppress(MethodError, ArithmeticError, ValueError):
        return as_sum(expression)
    return None


def with_its_form(box: Box, answer: Answer | None, mark: Mark) -> Mark:
    """Multiplying out is most of the work, where it is asked for."""
    typed = answer.expression if answer and box.expanded else None
    if typed is None or not mark.share or is_multiplied_out(typed):
        return mark
    note = "This is still to be multiplied out, as the question asks."
    return Mark("wrong", mark.share * UNEXPANDED_SHARE, f"{note} {mark.note}".strip())


def is_multiplied_out(node: Expression) -> bool:
    """Whether it is a sum of single terms. A number may stand outside, as in (x + 1)/2."""
    while isinstance(node, Negative) or (isinstance(node, Binary) and node.operator in "*/"):
        inside = [node.operand] if isinstance(node, Negative) else [node.left, node.right]
        lettered = [part for part in inside if variables(part)]
        if len(lettered) != 1:
            break
        (node,) = lettered
    return _is_sum_of_terms(node)


def _is_sum_of_terms(node: Expression) -> bool:
    if _is_sum(node):
        assert isinstance(node, Binary)
        bracketed = node.operator == "-" and _is_sum(node.right) and variables(node.right)
        return not bracketed and _is_sum_of_terms(node.left) and _is_sum_of_terms(node.right)
    return not any(_is_sum(part) and variables(part) for part in parts(node))


def _is_sum(node: Expression) -> bool:
    return isinstance(node, Binary) and node.operator in "+-"

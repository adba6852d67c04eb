"""Reads an answer that is a formula, in the letters of its key."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache

from question_bank.maths.calculus import substitute
from question_bank.maths.expression import Expression, Symbol, parts
from question_bank.maths.grammar.brackets import split
from question_bank.maths.grammar.letters import FUNCTION_NAMES, LONG_NAME, SHORT_NAMES
from question_bank.maths.grammar.parse import parse_expression, readings, without_commas
from question_bank.maths.grammar.polynomial_text import plain_polynomial
from question_bank.maths.typed.cells import decimal_points, mathematics, plainly
from question_bank.records.errors import Unreadable

# Stricter than the label of a number, since x(x - 1) = 0 and sin(x) = x have none.
_LABEL = re.compile(
    r"""(?: [Δ∇δ] (?:\^?\d | \^[({]\d[)}])? \ ? )*
        (?: phi | [^\W\d_] | ∇ ) '*
        (?: _?\d+ | _?[nkir](?:\ ?\+\ ?1)? | _?[({](?:-?[\d/]+|[nkir](?:\ ?\+\ ?1)?)[)}] | _?new )?
        (?: \^[({]\([\w+]+\)[)}] | \^[({][nk]\+1[)}] | (?<=y)\^\(\d\) )?
        (?: \ ?\(\ ?[a-zλ](?:,\ ?[a-z])?\ ?\) )?
      | dy/dx | det\ ?\([^()]*\) | \|\ ?(?:a\ ?-\ ?[xλ]\ ?i|[xλ]\ ?i\ ?-\ ?a)\ ?\|
    """,
    re.VERBOSE | re.IGNORECASE,
)
_LEFT_OUT_TERMS = re.compile(r"(?:\+ ?o ?\([^()]*(?:\(\d+\))?\)|[+-]? ?\.{2,})$")
_CURRENT_ITERATE = re.compile(r"x(?:_?[nk]|_[ir]|_?[({][nk][)}]|_\{[ir]\})")
_SHORT_NAME = re.compile(
    rf"{FUNCTION_NAMES}|{LONG_NAME}|\\[a-z]+|(?<!_)({'|'.join(SHORT_NAMES)})",
    re.IGNORECASE | re.ASCII,
)
_TIMES_E = re.compile(r"(?<![\d.])([2-9]|[1-9]\d+)(E)(?=[+-]\d)", re.IGNORECASE)
_SHIFT_OPERATOR = re.compile(r"(?<![\d.])E(?![Xx][Pp])|E(?=[\^²³⁻])")
_MAY_BE_X = ("λ", "x_n", "x_k", "x_i", "x_r")


def read_expression(
    text: str, decimal_comma: bool | None = None, key: str = "x"
) -> tuple[Expression, ...]:
    """Every reading of the formula in a cell, without its `y =` or its `= 0`.

    In `y = x(x + 1) = x^2 + x` each form counts as a reading, so both have to be right.
    """
    names = _names(key)
    plain = plainly(text).replace("x²", "x^2").replace("x³", "x^3")
    if "x" in names and (polynomial := plain_polynomial(plain)):
        return (polynomial,)
    if re.match(r"\s*y[²³]\s*=", text):
        raise Unreadable("the left side could be a power of y or the number of an approximation")
    capitals = "".join(sorted(filter(str.isupper, "".join(names))))
    sides = split(_LEFT_OUT_TERMS.sub("", mathematics(text, capitals)), "=")
    labelled = False
    while len(sides) > 1 and _LABEL.fullmatch(sides[0]):
        labelled, sides = True, sides[1:]
    if len(sides) > 1 and "0" in (sides[0], sides[-1]):
        sides.remove("0")
    if len(sides) > 1 and not labelled:
        raise Unreadable("it is an equation, where one formula is wanted")
    forms = (decimal_points(without_commas(side), decimal_comma) for side in sides)
    spellings = (spelling for form in forms for spelling in _spellings(form, key))
    found = (reading for spelling in spellings for reading in readings(spelling, capitals))
    return tuple(dict.fromkeys(_in_letters(reading, names) for reading in found))


def equation_sides(
    text: str, decimal_comma: bool | None = None, key: str = "x"
) -> tuple[Expression, Expression] | None:
    """Of `a - 4b = -115.9`, after any label. None for any other text, or if a side is 0."""
    if "=" not in text:
        return None
    names = _names(key)
    with suppress(Unreadable):
        sides = split(mathematics(text, "".join(sorted(filter(str.isupper, "".join(names))))), "=")
        while len(sides) > 1 and _LABEL.fullmatch(sides[0]) and sides[0] not in names:
            del sides[0]
        if len(sides) == 2 and "0" not in sides:
            left, right = (read_expression(side, decimal_comma, key) for side in sides)
            if len(left) == len(right) == 1:
                return left[0], right[0]
    return None


def as_key(text: str) -> str:
    """A teacher's formula as it is stored, with what could be read in two ways spelt out."""
    others = _SHORT_NAME.sub(" ", text)
    alone = set(re.findall(r"(?<![^\W\d])[a-z](?![a-z_\d])", others))

    def greek(match: re.Match[str]) -> str:  # nu is a product beside both n and u
        return match[0] if not match[1] or set(match[1]) <= alone else SHORT_NAMES[match[1].lower()]

    text = _SHORT_NAME.sub(greek, text)
    if not alone & {"x", "n"}:
        text = re.sub(r"(?<![a-z])xn(?![a-z])", "x_n", text)
    return _TIMES_E.sub(r"\1*\2", text) if _SHIFT_OPERATOR.search(text) else text


@lru_cache(maxsize=4096)
def _names(key: str) -> frozenset[str]:
    return frozenset(part.name for part in parts(parse_expression(key)) if isinstance(part, Symbol))


def _spellings(text: str, key: str) -> Iterator[str]:
    """The text with the key's names spelt as the grammar has them, and then what else it may be."""
    names = _names(key)

    def greek(match: re.Match[str]) -> str:
        letter = SHORT_NAMES.get((match[1] or "").lower(), "")
        return letter if letter in names else match[0]

    text = _SHORT_NAME.sub(greek, text)
    subscripted = sorted((name[0], name[2:].strip("{}")) for name in names if "_" in name)
    if not any(letter == "x" for letter, _ in subscripted) and not names & {*"nk"}:
        text = _CURRENT_ITERATE.sub("x", text)
    for letter, below in subscripted:
        if letter not in names:  # x(n + 1) and xn are then no products
            spaced = " ?".join(map(re.escape, below))
            bare = rf"|{below}" if len(below) == 1 else ""
            pattern = rf"({FUNCTION_NAMES}|\\[a-z]+|pi)|{letter}(?:\( ?{spaced} ?\){bare})"
            text = _outside_words(pattern, f"{letter}_{{{below}}}", text)
    if _SHIFT_OPERATOR.search(key):
        text = _TIMES_E.sub(r"\1*\2", text)
    yield text
    unbracketed = text
    for letter, below in subscripted:  # y_n+1 may be meant for y_{n+1}
        if len(below) > 1:
            start, rest = re.escape(below[0]), re.escape(below[1:])
            pattern = rf"{letter}_(?:{start}|\{{{start}\}}){rest}(?![\w.])"
            unbracketed = re.sub(pattern, f"{letter}_{{{below}}}", unbracketed)
    yield unbracketed
    if "a" in names:
        yield re.sub(r"a(?=sin|cos|tan)", "a ", text)


def _outside_words(pattern: str, spelling: str, text: str) -> str:
    return re.sub(pattern, lambda match: match[1] or spelling, text)


def _in_letters(reading: Expression, names: frozenset[str]) -> Expression:
    """A letter that the key lacks is taken for the key's own, where it can mean no other."""
    meant = {"e": "E"} if "E" in names and "e" not in names else {}
    if "λ" not in names:
        meant["λ"] = "x"
    if "x" not in names and len(stands_for := names.intersection(_MAY_BE_X)) == 1:
        (meant["x"],) = stands_for
    return substitute(reading, **{typed: Symbol(name) for typed, name in meant.items()})

"""Recasts a box as gaps that each take one decimal number, which is all that Moodle can mark."""

import math
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from graders.marking.equality import same_expression
from graders.marking.spread import Span
from question_bank.maths import formulas
from question_bank.maths.arithmetic import Real
from question_bank.maths.calculus import ZERO, differentiate, substitute
from question_bank.maths.expression import Call, Expression, parts, variables
from question_bank.maths.grammar.parse import parse_expression
from question_bank.maths.polynomial import Polynomial
from question_bank.maths.printing import as_math, as_text
from question_bank.maths.tidy import constant
from question_bank.records.errors import MethodError, Unreadable
from question_bank.records.question import Box, Trap

MOST_COEFFICIENTS = 16
MOST_WEIGHT = 100  # of all the gaps, which Moodle takes for the question's default mark
MOST_DIGITS = 13  # Moodle allows a relative error of 1e-14, which would hide any more


class CannotRecast(Exception):
    """The message says why."""


class Gap(NamedTuple):
    span: Span  # one point where the value is exact
    traps: tuple[tuple[Span, str], ...] = ()  # each with its note
    label: str = ""  # mathematics


class Recast(NamedTuple):
    rows: list[list[Gap | str]]  # a string is an entry that is printed, not asked for
    instruction: str = ""  # wording, for the student
    remark: str = ""  # for the teacher

    @property
    def gaps(self) -> list[Gap]:
        return [entry for row in self.rows for entry in row if isinstance(entry, Gap)]


def recast(box: Box) -> Recast:
    match box.kind:
        case "binary":
            return _binary(box)
        case "expression":
            return _coefficients(box)
        case "eigenvector" | "eigenspace":
            return _eigenvectors(box)
    spans = _spans(box, box)
    mistaken = [(_spans(box, trap), trap.note) for trap in box.traps]
    gaps = _gaps(spans, mistaken)
    across = box.shape[-1] if box.shape else 1
    rows: list[list[Gap | str]] = [[*gaps[n : n + across]] for n in range(0, len(gaps), across)]
    if box.kind == "eigenvalues":
        order = "in ascending order, each as often as it is repeated"
        return Recast(rows, f"Here, give them {order}.", "Eigenvalues go in ascending order.")
    return Recast(rows)


def gap_weights(weights: list[int], sizes: list[int]) -> list[list[int]]:
    """Whole numbers for the gaps of boxes with these weights and so many gaps each.

    Each box keeps its share exactly. Its gaps are equal if a small total allows, or differ by 1.
    """
    common = math.gcd(*weights)
    boxes = [(weight // common, size) for weight, size in zip(weights, sizes, strict=True)]
    even = math.lcm(*(size // math.gcd(weight, size) for weight, size in boxes))
    least = max(math.ceil(size / weight) for weight, size in boxes)
    scale = max(least, min(even, MOST_WEIGHT * common // sum(weights)))
    return [[(scale * weight + n) // size for n in range(size)] for weight, size in boxes]


def _spans(box: Box, answer: Box | Trap) -> list[Span]:
    spans = list(zip(answer.low, answer.high, strict=True))
    return sorted(spans) if box.kind == "eigenvalues" else spans


def _points(values: Iterable[Real]) -> list[Span]:
    return [(float(value), float(value)) for value in values]


def _gaps(spans: list[Span], mistaken: list[tuple[list[Span], str]]) -> list[Gap]:
    return [
        Gap(span, tuple((wrong[n], note) for wrong, note in mistaken if len(wrong) == len(spans)))
        for n, span in enumerate(spans)
    ]


def _binary(box: Box) -> Recast:
    if sum(map(str.isdigit, box.answer)) > MOST_DIGITS:
        raise CannotRecast("The binary number has more digits than Moodle can tell apart.")
    mistaken = [(_points([float(trap.answer)]), trap.note) for trap in box.traps]
    gaps = _gaps(_points([float(box.answer)]), mistaken)
    return Recast([[*gaps]], "", "Binary digits are marked as if they were a decimal number.")


def _coefficients(box: Box) -> Recast:
    # Naming the functions in a stated answer could give all of it away.
    split = _with_functions if box.asks else _terms
    terms = split(parse_expression(box.answer))
    if terms is None:
        raise CannotRecast("Moodle cannot mark an expression that is not a polynomial.")
    wrong = [(t, trap.note) for trap in box.traps if (t := split(parse_expression(trap.answer)))]
    # A mistake that only adds a term must have a gap to show in.
    names = list(dict.fromkeys(name for each in (terms, *(t for t, _ in wrong)) for name in each))
    if len(names) > MOST_COEFFICIENTS:
        raise CannotRecast(f"The polynomial has more than {MOST_COEFFICIENTS} coefficients.")
    mistaken = [(_points(t.get(name, 0) for name in names), note) for t, note in wrong]
    gaps = _gaps(_points(terms.get(name, 0) for name in names), mistaken)
    return Recast(
        [
            [gap._replace(label=name or "\\text{constant}")]
            for gap, name in zip(gaps, names, strict=True)
        ],
        "Here, multiply it out and give each coefficient, with $0$ for a term that is absent.",
        "An expression is asked for by its coefficients, and each earns part of the marks.",
    )


def _with_functions(expression: Expression) -> dict[str, Fraction] | None:
    """Also for a polynomial plus multiples of functions such as cos x."""
    calls = {as_text(part): part for part in parts(expression) if isinstance(part, Call)}
    if not calls:
        return _terms(expression)

    def only(kept: str) -> str:
        """With 1 for one function, and 0 for the others."""
        text = as_text(expression)
        for call in sorted(calls, key=len, reverse=True):
            text = text.replace(call, f"({int(call == kept)})")
        return f"({text})"

    rest = rebuilt = only("")
    try:
        terms = _terms(parse_expression(rest))
        for text, call in calls.items():
            multiple = Polynomial.from_expression(parse_expression(f"{only(text)} - {rest}"))[0]
            terms = terms and terms | {as_math(call): multiple}
            rebuilt += f" + ({multiple})*{text}"
        return terms if same_expression(expression, parse_expression(rebuilt)) else None
    except (ValueError, ZeroDivisionError, MethodError, Unreadable):
        return None


def _terms(expression: Expression) -> dict[str, Fraction] | None:
    """Coefficients by their terms, for a polynomial in one variable or a linear form in several."""
    names = sorted(variables(expression)) or ["x"]
    try:
        if len(names) == 1:
            polynomial = Polynomial.from_expression(expression, names[0])
            powers = range(max(polynomial.degree, 0) + 1)
            return {formulas.power(_symbol(names[0]), n): polynomial[n] for n in powers}
        slopes = {_symbol(name): differentiate(expression, name) for name in names}
        slopes[""] = substitute(expression, **dict.fromkeys(names, ZERO))
        terms = {name: c for name, part in slopes.items() if (c := constant(part)) is not None}
    except (ValueError, MethodError):
        return None
    if len(terms) < len(slopes):
        return None
    return {name: c for name, c in terms.items() if c or name}


def _symbol(name: str) -> str:
    return f"{name[0]}_{{{name[1:]}}}" if name[1:].isdigit() else name


def _eigenvectors(box: Box) -> Recast:
    """An eigenspace has just one basis in reduced row echelon form."""
    from sympy import Matrix

    if box.kind == "eigenvector" and len(box.space) > 1:
        raise CannotRecast("Moodle cannot accept any vector of a plane of eigenvectors.")
    basis, pivots = Matrix(box.space).rref(iszerofunc=lambda entry: abs(entry) < 1e-9)
    if len(pivots) == basis.cols:
        raise CannotRecast("Every vector is an eigenvector, so there is nothing to ask.")
    rows: list[list[Gap | str]] = [
        [
            str(round(entry)) if across in pivots else Gap((round(float(entry), 12),) * 2)
            for across, entry in enumerate(row)
        ]
        for row in basis.tolist()
    ]
    return Recast(
        rows,
        "Here, some entries are fixed for you. Give the others.",
        "Eigenvectors have some entries fixed, so that only one answer is right.",
    )

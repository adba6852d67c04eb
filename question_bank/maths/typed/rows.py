"""Rewrites the ways of giving rows and eigenvectors as a plain list or matrix."""

import re
from fractions import Fraction

from question_bank.maths.expression import Binary
from question_bank.maths.grammar.brackets import is_group, outline, split, unwrap
from question_bank.maths.grammar.parse import readings
from question_bank.maths.rational import NotRational, as_ratio
from question_bank.maths.typed.cells import decimal_points
from question_bank.records.errors import Unreadable

_ROW_END = re.compile(r"(;|\n|\] ?,? ?\[|\) ?,? ?\(| and )")
_BAR = re.compile(r"[, ]*(?:\||⋮|\\mid)[, ]*")
_COLON_AS_BAR = re.compile(r"(\d[, ]+-?[\d./]+) ?:")
_ROW_NAME = re.compile(r"^(?:r|row ?)_?\{?\d\}? ?:")
_CONSTANT = r"[a-dkmnp-tα-ω]\d?"
_CONDITION = re.compile(
    rf"[,;]? ?\(?(?:where |for |with )?(?:any |all )?{_CONSTANT} ?(?:≠ ?0|!= ?0|∈ ?r)\)?$"
)
_TRANSPOSE = r"(?: ?(?:'|\^?t\b|\^[({]t[)}]))?"
_MULTIPLE = re.compile(rf"(?:(?<![^\s,;=:+])(?:{_CONSTANT}|span) ?\*? ?)?(\(#*\)){_TRANSPOSE}")


def without_bar(text: str) -> str:
    """Without the bar of an augmented matrix. Two bars in a row are a modulus, and stay."""
    rows = _ROW_END.split(_COLON_AS_BAR.sub(r"\1|", text))
    for place, row in enumerate(rows):
        if len(_BAR.findall(row)) == 1:
            gap = ", " if re.search(r", |,-|,.*,", row) else " "
            rows[place] = _BAR.sub(gap, row)
    return "".join(rows)


def listed_vectors(text: str) -> str:
    """`(1, 0)^T and (0, 1)^T` as `(1, 0); (0, 1)`. Any other text is left as it is."""
    pieces = split(text, r",? and |[,;\n]\s*")
    bare = [re.sub(rf"(?<=[)\]]){_TRANSPOSE}$", "", piece) for piece in pieces]
    if len(bare) > 1 and all(is_group(p) and re.search("[,; ]", p.strip("()[] ")) for p in bare):
        return "; ".join(bare)
    halves = split(text, r",? and ")
    return "; ".join(halves) if len({half.count(",") for half in halves}) == 1 else text


def without_multiples(text: str) -> str:
    """Eigenvectors without their arbitrary constants: `k(1, 2)`, `(k, 2k)`, `a(1, 0) + b(0, 1)`."""
    text = _CONDITION.sub("", re.sub(r"_\{?(\d)\}?", r"\1", text))
    if span := re.fullmatch(r"span ?\{(.*)\}", text):
        text = span[1]
    result, start = "", 0
    for match in _MULTIPLE.finditer(outline(text)):
        group = text[slice(*match.span(1))]
        if match.start() < match.start(1) and len(split(unwrap(group), r"[,;\s]")) > 1:
            before = text[start : match.start()]
            result += (re.sub(r" ?\+ ?$", "; ", before) if result else before) + group
            start = match.end()
    text = result + text[start:]
    letters = set(re.findall(r"(?<![a-z^)\]])[a-z](?![a-z_\d])", text))
    if len(letters) == 1 and re.fullmatch(_CONSTANT, letter := letters.pop()) and "=" not in text:
        entries = split(unwrap(text), ",")
        if all(
            entry == "0" or re.fullmatch(rf"-?[\d.]*{letter}(?:/\d+)?", entry) for entry in entries
        ):
            return ", ".join(
                re.sub(rf"(?<=[\d.]){letter}", "", e).replace(letter, "1") for e in entries
            )
    return text


def equations(text: str, count: int, decimal_comma: bool | None) -> list[list[Fraction]]:
    """The rows of linear equations in x, y, z or x1, x2, …, each with its right side at the end.

    `count` is the number of unknowns, or 0 if the letters must show it. Empty for any other text.
    """
    found = []
    for line in split(unwrap(text), r",? and |[;\n]\s*|, |,(?!\d)"):
        sides = split(_ROW_NAME.sub("", line), "=")
        if len(sides) != 2:
            return []
        try:
            forms = (readings(decimal_points(side, decimal_comma))[0] for side in sides)
            terms = as_ratio(Binary("-", *forms)).coefficients()
        except (Unreadable, NotRational, ZeroDivisionError):
            return []
        if not terms or any(len(term) > 1 for term in terms):
            return []
        found.append(terms)
    used = {term[0] for terms in found for term in terms if term}
    numbered = [f"x{n}" for n in range(1, 10)]
    for unknowns in (["x", "y", "z"], numbered):
        if used and used <= set(unknowns[: count or None]) and count <= len(unknowns):
            last = count or 1 + max(map(unknowns.index, used))
            return [
                [
                    *(terms.get((name,), Fraction(0)) for name in unknowns[:last]),
                    -terms.get((), Fraction(0)),
                ]
                for terms in found
            ]
    return []

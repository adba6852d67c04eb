"""The labels that students put on the entries of a list, and which entry each one means."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from question_bank.maths.grammar.brackets import is_group, outline, split, unwrap
from question_bank.maths.grammar.clean import clean
from question_bank.records.errors import Unreadable

_LABEL = r"(?:[^\W\d]|[∇|])[^,;\n=:]*"
_NEXT_LABEL = (
    re.compile(rf"(.*[^\s,;])[,;\n]\s*(?:and )?({_LABEL})", re.DOTALL),
    re.compile(rf"(.*?[\d)%]) (?:and )?({_LABEL})", re.DOTALL),
)
_PARTS = re.compile(
    r"""(?: (?P<operator>[Δ∇δ]|d(?=[\d^yf]))  \^?[({]?(?P<order>\d?)[)}]? )?
        (?P<stem>[^\W\d_]+?|(?<!^)) (?P<primes>'*)
        (?: \^[({]*(?P<before>\d+|iv)[)}]* )?
        (?: _?[({]?(?P<below>-?\d[\d/.,]*|(?<=[_({])[a-z]|n)[)}]? )?
        (?: \^[({]*(?P<after>\d+)[)}]* )?
        (?: [(\[](?P<at>[^()]*)[)\]] )?
    """,
    re.VERBOSE,
)
_IN_A_ROW = "abcdefghijklmnopqrstuvwxyz αβγδ"


class Name(NamedTuple):
    """`Δ²y₀` is the operator Δ of order 2, on the stem y, with 0 below."""

    stem: str
    operator: str = ""
    order: int = 0
    above: str = ""  # a derivative's order, or an iteration's number
    below: str = ""


def labelled_parts(text: str) -> list[tuple[str, str]]:
    """Each label of `x = 2, y = -1` or `(x, y) = (2, -1)` with its text. Empty if there is none.

    In the second form the first label comes with all the values, and the others with none.
    """
    if "=" not in text and ":" not in text:
        return []
    first, *sides = split(unwrap(text), "[=:]")
    several = split(unwrap(first), r"[,;] ?" if "," in first else r"\s")
    if len(sides) == 1 and len(several) > 1 and (is_group(first) or "," in first):
        if not all(re.fullmatch(_LABEL, outline(label)) for label in several):
            return []
        return list(zip(several, [sides[0], *[""] * (len(several) - 1)], strict=True))
    if not sides or not re.fullmatch(_LABEL, outline(first)):
        return []
    found: list[tuple[str, str]] = []
    working: list[str] = []
    label = first
    for side in sides[:-1]:
        shape = outline(side)
        if match := _NEXT_LABEL[0].fullmatch(shape) or _NEXT_LABEL[1].fullmatch(shape):
            found.append((label, "=".join([*working, side[: match.end(1)]])))
            label, working = side[match.start(2) :], []
        elif not found and not working and re.fullmatch(_LABEL, shape):
            label = side  # the first was a name for the whole list
        else:
            working.append(side)
    found.append((label, "=".join([*working, sides[-1]]).rstrip(",; \n")))
    inside = labelled_parts(found[0][1]) if len(found) == 1 and is_group(found[0][1]) else []
    return inside or found


def name_of(label: str) -> Name:
    text = clean(label).replace(" ", "")
    parts = _PARTS.fullmatch(text)
    if parts is None:
        return Name(re.sub(r"[_{}()\[\]]", "", text))
    above = parts["before"] or parts["after"] or str(len(parts["primes"]) or "")
    return Name(
        parts["stem"],
        parts["operator"] or "",
        int(parts["order"] or bool(parts["operator"])),
        above.replace("iv", "4"),
        (parts["below"] or parts["at"] or "").replace(",", "").replace("_", ""),
    )


def places_by_name(labels: Sequence[str], entries: Sequence[str]) -> list[int] | None:
    """For each entry, the place of the one label that means it. None if there is no telling."""
    typed, wanted = list(map(name_of, labels)), list(map(name_of, entries))
    if len({name.above for name in typed}) == 1 and not any(name.above for name in wanted):
        typed = [name._replace(above="") for name in typed]  # all of one iteration
    operators = {name.operator for name in wanted} - {""}
    if len(operators) == 1:  # a keyboard has no Δ, so people type d or delta
        (meant,) = operators
        typed = [n._replace(operator=meant) if n.operator in ("d", "δ") else n for n in typed]
    for fits in (Name.__eq__, _fits_loosely):
        places = [[at for at, name in enumerate(typed) if fits(name, entry)] for entry in wanted]
        found = [place[0] for place in places if len(place) == 1]
        if len(set(found)) == len(wanted):
            return found
    if _kind_of_list(wanted) and _kind_of_list(typed) == _kind_of_list(wanted):
        return [typed.index(sorted(typed)[sorted(wanted).index(entry)]) for entry in wanted]
    return None


def _fits_loosely(typed: Name, entry: Name) -> bool:
    """Either may lack the subscript, and Δ² will do for Δ²y₀."""
    if (typed.operator, typed.order, typed.above) != (entry.operator, entry.order, entry.above):
        return False
    same_stem = typed.stem == entry.stem or (bool(typed.operator) and typed.stem in ("", "f", "y"))
    return same_stem and (typed.below == entry.below or "" in (typed.below, entry.below))


def _kind_of_list(names: list[Name]) -> list[Name] | None:
    """x, y, z stand for x1, x2, x3, and a Runge–Kutta step's A, B, C, D for k1 to k4."""
    for stem, letters in (("x", "xyz"), ("k", "abcd")):
        numbered = [Name(stem, below=str(n + 1)) for n in range(len(names))]
        lettered = [Name(letter) for letter in letters[: len(names)]]
        if sorted(names) in (numbered, lettered):
            return numbered
    return None


def places_in_order(labels: Sequence[str]) -> tuple[list[int], bool]:
    """Sort labels that have an order of their own, and say whether it is the only usual one.

    It is for x, y, z and for k1, k2. It is not for l21, l31, l32, and m, c have no order at all.
    """
    names, places = list(map(name_of, labels)), list(range(len(labels)))
    if len(set(names)) == 1:
        return places, True
    if len(set(names)) < len(names):
        raise Unreadable("it gives two values for the same entry")
    stems = "".join(name.stem for name in names)
    if sorted(stems) == [*"wxyz"] and len(names) == 4:
        if stems not in ("wxyz", "xyzw"):
            raise Unreadable("it is not clear whether w is the first entry or the last")
        return places, True
    lettered = len(stems) == len(names) and "".join(sorted(stems)) in _IN_A_ROW
    if not lettered and len({name.stem for name in names}) > 1:
        raise Unreadable("its labels do not show which entry is which")
    keys = [(n.stem, n.order, _numbers(n.above), _numbers(n.below)) for n in names]
    if len(set(keys)) < len(keys):
        raise Unreadable("its labels do not show which entry is which")
    varying = sum(len(set(part)) > 1 for part in zip(*keys, strict=True))
    two_subscripts = not lettered and any(re.search(r"^\d\d|x", name.below) for name in names)
    return sorted(places, key=keys.__getitem__), varying == 1 and not two_subscripts


def _numbers(text: str) -> tuple[float, ...]:
    return tuple(map(float, re.findall(r"-?\d+(?:\.\d+)?", text)))

"""Givens that change from student to student, and the `<<name>>` that puts one in the text."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from fractions import Fraction
from random import Random
from typing import Any

from question_bank.authoring.givens import Given
from question_bank.authoring.method import AnyMethod, nearest
from question_bank.maths import formulas, numbers
from question_bank.maths.grammar.parse import parse_expression
from question_bank.maths.tidy import constant
from question_bank.records.errors import StepmarkError, Unreadable
from question_bank.solving.equations import as_printed

PLACEHOLDER = re.compile(r"<<\s*(\w+)\s*>>")
TABLE = "table"  # stands for x and y together
_MATH = re.compile(r"(?<!\\)\$\$.*?\$\$|(?<!\\)\$.*?(?<!\\)\$|\\\(.*?\\\)|\\\[.*?\\\]", re.DOTALL)
_ONE_VALUE = ("f", "at", "h", "ordinates", "near", "a", "b", "x0", "y0")
_SAME_FOR_ALL = ("steps", "n", "order", "ordinates")
_NUMBER = Given("", Fraction)


class FreshNumbers:
    """`vary` has numbers that are no given themselves, such as an equation's coefficients."""

    def __init__(self, method: AnyMethod, given: Mapping[str, Any], vary: Mapping[str, Any]):
        for name in sorted(vary.keys() & {*given, TABLE}):
            raise StepmarkError(f"{name} is taken, so choose another name under vary")
        self._vary = {name: _with_choices(raw, 0) for name, raw in vary.items()}
        self._given = {n: _with_choices(raw, _depth_wanted(method, n)) for n, raw in given.items()}
        self._all = self._vary | self._given
        self.varies = any(map(self._is_drawn, self._all.values()))
        for name in _SAME_FOR_ALL:
            if self._is_drawn(self._given.get(name)):
                raise StepmarkError(f"{name} cannot vary: every student must have as much to do")

    def draw(self, rng: Random) -> tuple[dict[str, Any], dict[str, Any]]:
        """The givens, and all that a text may name. One may use the numbers before it."""
        drawn = {name: _drawn(name, raw, rng) for name, raw in self._all.items()}
        for name in drawn:
            drawn[name] = _filled(drawn[name], drawn)
        return {name: drawn[name] for name in self._given}, drawn

    def check_shown(self, text: str) -> None:
        """A number that a student is not told would be marked wrong."""
        shown = set(PLACEHOLDER.findall(text))
        shown |= {"x", "y"} if TABLE in shown else set()
        for name, raw in self._given.items():
            hidden = {used for used in _names_in(raw) if self._is_drawn(self._all.get(used))}
            if name not in shown and (any(map(_is_choice, _parts(raw))) or hidden - shown):
                raise StepmarkError(
                    f"{name} varies, but the text does not show it. Put <<{name}>> in the text"
                )

    def _is_drawn(self, raw: Any, depth: int = 0) -> bool:
        return any(map(_is_choice, _parts(raw))) or (
            depth < len(self._all)
            and any(self._is_drawn(self._all.get(name), depth + 1) for name in _names_in(raw))
        )


def written_in(text: str, drawn: Mapping[str, Any]) -> str:
    """Wording with each placeholder set as mathematics."""
    formulas_at = [found.span() for found in _MATH.finditer(text)]

    def math(found: re.Match[str]) -> str:
        _check_apart(found)
        if found[1] == TABLE and TABLE not in drawn:
            return _table(drawn)
        shown = _math(_named(found[1], drawn))
        if not any(start < found.start() < end for start, end in formulas_at):
            return f"${shown}$"
        before, after = text[: found.start()].rstrip(), text[found.end() :].lstrip()
        if (
            shown == "1"
            and before[-1] in "$=(+-"
            and re.match(r"[a-z(]|\\(sin|cos|tan|l[no])", after)
        ):
            return ""  # x, not 1x
        alone = before[-1] in "$=([{,&^_" and not after.startswith("^")
        needs_brackets = shown[0] == "-" or bool(re.search(r" [+-] ", shown) and "=" not in shown)
        if needs_brackets and not alone and "array" not in shown:
            return formulas.bracketed(shown)
        return f"{{{shown}}}" if before[-1] in "^_" or before[-1].isalpha() else shown

    return PLACEHOLDER.sub(math, text)


def _depth_wanted(method: AnyMethod, name: str) -> int | None:
    given = method.givens.get(name)
    if given is None:
        return 0 if name in _ONE_VALUE else None
    return 0 if given.item is None else 1 if given.item.item is None else 2


def _with_choices(raw: Any, wanted: int | None) -> Any:
    """A list where one value is wanted is a list to choose from."""
    if not isinstance(raw, list) or wanted is None:
        return raw
    if _depth(raw) > wanted:
        return {"one_of": raw}
    return [_with_choices(item, wanted - 1) for item in raw]


def _depth(raw: Any) -> int:
    return 1 + min(map(_depth, raw), default=0) if isinstance(raw, list) else 0


def _is_choice(raw: Any) -> bool:
    return isinstance(raw, dict)


def _parts(raw: Any) -> Iterator[Any]:
    yield raw
    for part in raw.values() if _is_choice(raw) else raw if isinstance(raw, list) else ():
        yield from _parts(part)


def _names_in(raw: Any) -> set[str]:
    return {n for part in _parts(raw) if isinstance(part, str) for n in PLACEHOLDER.findall(part)}


def _drawn(name: str, raw: Any, rng: Random) -> Any:
    if isinstance(raw, list):
        return [_drawn(name, item, rng) for item in raw]
    if not _is_choice(raw):
        return raw
    if raw.keys() == {"one_of"} and isinstance(raw["one_of"], list) and raw["one_of"]:
        return _drawn(name, rng.choice(raw["one_of"]), rng)
    if {"from", "to"} <= raw.keys() <= {"from", "to", "step"}:
        with suppress(Unreadable):
            first, last, step = (_NUMBER.read(raw.get(end, 1)) for end in ("from", "to", "step"))
            if step > 0 and last >= first + step:
                return first + step * rng.randint(0, (last - first) // step)
    raise StepmarkError(
        f"{name} must vary over a list, or a range of two values or more, such as "
        "{ from = 1, to = 3, step = 0.5 }"
    )


def _filled(raw: Any, drawn: Mapping[str, Any]) -> Any:
    def typed(found: re.Match[str]) -> str:
        _check_apart(found)
        value = _named(found[1], drawn)
        if isinstance(value, list) or PLACEHOLDER.search(str(value)):
            raise StepmarkError(f"{found[0]} must be one number, set before it is used")
        text = value if isinstance(value, str) else numbers.typed(value)
        after_letter = found.string[: found.start()][-1:].isalpha()
        return text if re.fullmatch(r"[\d.]+", text) and not after_letter else f"({text})"

    if isinstance(raw, list):
        return [_filled(item, drawn) for item in raw]
    return PLACEHOLDER.sub(typed, raw) if isinstance(raw, str) else raw


def _check_apart(found: re.Match[str]) -> None:
    if re.search(r"(?:[\d.]|>> *)$", found.string[: found.start()]):
        raise StepmarkError(f"{found[0]} would run into the digits before it. Put a sign between")


def _named(name: str, drawn: Mapping[str, Any]) -> Any:
    if name not in drawn:
        raise StepmarkError(f"<<{name}>> is neither a given nor under vary.{nearest(name, drawn)}")
    return drawn[name]


def _math(raw: Any) -> str:
    if isinstance(raw, list):
        if raw and all(isinstance(row, list) for row in raw):
            return formulas.matrix([list(map(_math, row)) for row in raw])
        return ",\\ ".join(map(_math, raw))
    if not isinstance(raw, str):
        return numbers.exact(_NUMBER.read(raw))
    if ";" in raw and "=" not in raw:
        return _math([row.split(",") for row in raw.split(";")])
    if len(items := re.split("[,;]", raw)) > 1:
        return _math(items)
    with suppress(Unreadable):
        if (number := constant(parse_expression(raw))) is not None:
            return numbers.exact(number)
    return as_printed(raw)


def _table(drawn: Mapping[str, Any]) -> str:
    columns = [_named(name, drawn) for name in "xy"]
    rows = [list(map(_math, c.split(",") if isinstance(c, str) else c)) for c in columns]
    body = " \\\\ ".join(" & ".join([name, *row]) for name, row in zip("xy", rows, strict=True))
    return f"$$\\begin{{array}}{{c|{'r' * len(rows[0])}}} {body} \\end{{array}}$$"

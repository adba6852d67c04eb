"""Decides what things written side by side mean: `3cos2x`, `1/2x`, `e^2x`.

Wherever people write the same thing with two meanings, the code asks the `Reading` which to take.
"""

from collections.abc import Sequence
from enum import Enum, auto
from functools import reduce
from typing import Literal

from msgspec import Struct, field
from msgspec.structs import replace

from question_bank.maths.expression import (
    FUNCTIONS,
    Binary,
    Call,
    Expression,
    Negative,
    Number,
    Symbol,
)
from question_bank.records.errors import Unreadable


class Habit(Enum):
    """A way of writing that departs from the convention."""

    LONG_DIVISOR = auto()  # 1/2x for 1/(2x)
    LONG_EXPONENT = auto()  # e^2x for e^(2x)
    FRACTION_AS_EXPONENT = auto()  # x^1/2 for x^(1/2)
    FRACTION_AS_ARGUMENT = auto()  # sin x/2 for sin(x/2)
    OTHER_ARGUMENT = auto()  # √2x for √(2x), and ln 2 x for x ln 2
    LOST_POWER = auto()  # (x + 1)2 for (x + 1)², as pasting leaves it


class Reading(Struct):
    """The habits that one pass over the text assumes, and those that it found to matter."""

    assumed: frozenset[Habit] = frozenset()
    met: set[Habit] = field(default_factory=set)

    def assumes(self, habit: Habit) -> bool:
        self.met.add(habit)
        return habit in self.assumed


class Group(Struct, frozen=True):
    """Something that was written in brackets."""

    inside: Expression


Operand = Expression | Group


class Factor(Struct, frozen=True):
    base: Operand | str  # a str is the name of a function that has yet to take its argument
    exponent: Operand | None = None
    spaced: bool = False  # a space stands before it


class Run(Struct, frozen=True):
    """Factors with no sign between them."""

    minuses: int
    factors: list[Factor]


_E = Symbol("e")
_ROOTS = ("sqrt", "cbrt")


def bare(operand: Operand) -> Expression:
    return operand.inside if isinstance(operand, Group) else operand


def product(runs: Sequence[Run], signs: Sequence[str], reading: Reading) -> Expression:
    """The runs, joined by the `*` and `/` signs that stood between them."""
    joined: list[tuple[str, Run]] = []
    for sign, run in zip(("*", *signs), runs, strict=True):
        if sign == "/" and _takes_divisor(joined[-1][1].factors, run, reading):
            continue
        joined.append((sign, run))

    result: Expression | None = None
    for sign, run in joined:
        factors = _apply_functions(_lengthen_exponents(run.factors, reading), reading)
        if sign == "/":
            factors = _lengthen_divisor(factors, reading)
        first, *rest = map(_value, factors)
        for _ in range(run.minuses):
            first = Negative(first)
        operator: Literal["*", "/"] = "/" if sign == "/" else "*"
        result = _times(first if result is None else Binary(operator, result, first), *rest)
    assert result is not None
    return result


def _times(*factors: Expression) -> Expression:
    return reduce(lambda left, right: Binary("*", left, right), factors)


def _value(factor: Factor) -> Expression:
    if isinstance(factor.base, str):
        raise Unreadable(f"{factor.base} has nothing to act on: write {factor.base}(x)")
    base = bare(factor.base)
    return base if factor.exponent is None else Binary("^", base, bare(factor.exponent))


def _unsigned(exponent: Operand | None) -> Operand | None:
    return exponent.operand if isinstance(exponent, Negative) else exponent


def _is_one(operand: Operand | None) -> bool:
    return isinstance(operand, Number) and operand.value == 1


def _is_letter(factor: Factor) -> bool:
    return isinstance(factor.base, Symbol) and factor.base != _E


def _takes_divisor(factors: list[Factor], divisor: Run, reading: Reading) -> bool:
    """Move a lone number below the line into the exponent or argument before it, if so meant."""
    below, last = divisor.factors[0], factors[-1]
    if divisor.minuses or len(divisor.factors) > 1 or not isinstance(below.base, Number):
        return False
    if last.exponent is not None and _is_one(_unsigned(last.exponent)):
        if reading.assumes(Habit.FRACTION_AS_EXPONENT):
            factors[-1] = replace(last, exponent=Binary("/", bare(last.exponent), _value(below)))
            return True
        return False
    start = len(factors)
    while start and isinstance(factors[start - 1].base, Number | Symbol):
        start -= 1
    name = factors[start - 1].base if 0 < start < len(factors) else None
    if isinstance(name, str) and name not in _ROOTS and reading.assumes(Habit.FRACTION_AS_ARGUMENT):
        above = _times(*map(_value, factors[start:]))
        factors[start:] = [Factor(Group(Binary("/", above, _value(below))))]
        return True
    return False


def _lengthen_exponents(factors: list[Factor], reading: Reading) -> list[Factor]:
    result = factors[:1]
    for factor in factors[1:]:
        last = result[-1]
        if isinstance(factor.base, Number) and not isinstance(last.base, str):
            if not isinstance(last.base, Group) or last.exponent is not None:
                raise Unreadable("a sign such as +, * or ^ is missing before a number")
            could_be_power = factor.exponent is None and factor.base.value in range(2, 10)
            if could_be_power and reading.assumes(Habit.LOST_POWER):
                result[-1] = replace(last, exponent=factor.base)
                continue
        if (
            last.exponent is not None
            and (last.base == _E or isinstance(last.base, Number))
            and isinstance(_unsigned(last.exponent), Number | Symbol)
            and _is_letter(factor)
            and not factor.spaced
            and reading.assumes(Habit.LONG_EXPONENT)
        ):
            result[-1] = replace(last, exponent=_times(bare(last.exponent), _value(factor)))
        else:
            result.append(factor)
    return result


def _lengthen_divisor(factors: list[Factor], reading: Reading) -> list[Factor]:
    end = 1
    while end < len(factors) and not factors[end].spaced:
        end += 1
    if end > 1 and reading.assumes(Habit.LONG_DIVISOR):
        return [Factor(_times(*map(_value, factors[:end]))), *factors[end:]]
    return factors


def _apply_functions(factors: list[Factor], reading: Reading) -> list[Factor]:
    """Give each function its argument, from the right, so that `ln sin x` works."""
    after: list[Factor] = []
    for factor in reversed(factors):
        if isinstance(factor.base, str) and after:
            name, exponent, first = factor.base, factor.exponent, after[0]
            if exponent is not None and isinstance(power := bare(exponent), Negative):
                if f"a{name}" not in FUNCTIONS or not _is_one(power.operand):
                    raise Unreadable(f"a negative power of {name} could mean its inverse")
                name, exponent = f"a{name}", None
            if isinstance(first.base, Group):
                count, outer = 1, first.exponent
                argument = first.base.inside
            else:
                count, outer = _reach(name, after, reading), None
                argument = _times(*map(_value, after[:count]))
            call = _value(Factor(Call(name, argument), exponent))
            after[:count] = [Factor(call, outer, factor.spaced)]
        else:
            after.insert(0, factor)
    return after


def _reach(name: str, after: list[Factor], reading: Reading) -> int:
    """How many factors belong to a function that has no brackets."""
    count = 1
    while count < len(after) and _is_letter(after[count]):
        count += 1
    if count == 1 < len(after) and isinstance(after[0].base, Number):
        count += isinstance(after[1].base, Group)  # sin 2(x + 1)
    if count == 1:
        return 1
    if name in _ROOTS:
        return count if not after[1].spaced and reading.assumes(Habit.OTHER_ARGUMENT) else 1
    for index in range(1, count):
        doubtful = after[index].spaced or isinstance(after[index].base, Group)
        if doubtful and reading.assumes(Habit.OTHER_ARGUMENT):
            return index
    return count

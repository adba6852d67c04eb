"""A question on its way from the form in which it was asked to the givens that its method takes."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from question_bank.authoring.givens import GAPS, Given
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import AnyMethod
from question_bank.authoring.values import Value
from question_bank.maths import numbers
from question_bank.maths.arithmetic import Real
from question_bank.maths.function import Function
from question_bank.records.errors import MethodError, StepmarkError

RESULT = "result"  # what a box asks for when it wants the final answer, whatever its name


@dataclass
class Request:
    method: AnyMethod
    given: dict[str, Any]
    decimals: int
    fewer_will_do: bool = False  # nobody asked for these decimals
    asks: tuple[str, ...] = ()  # the values wanted, if this is to be set to students
    opening: list[str] = field(default_factory=list)  # wording: what was chosen, and why
    closing: list[str] = field(default_factory=list)  # wording: the test, and the like
    instructions: list[str] = field(default_factory=list)  # the choices that a student must share
    letters: dict[str, str] = field(default_factory=dict)  # the user's, for the method's x and y
    unknowns: list[str] = field(default_factory=list)  # mathematics: those of a system
    quoted: list[str] = field(default_factory=list)  # values that the closing relies on
    tabulated: Function | None = None  # what was given in place of a table
    in_degrees: bool = False
    converged: bool = False  # the steps are as many as the decimals need

    def takes(self, *names: str) -> bool:
        return all(name in self.method.givens for name in names)

    def has(self, *names: str) -> bool:
        given = (self.given.get(name) for name in names)
        return not any(isinstance(raw, str | None) and raw in GAPS for raw in given)

    def lacks(self, name: str) -> bool:
        """Whether the method cannot do without a given that was left out."""
        return self.takes(name) and self.method.givens[name].required and not self.has(name)

    def spare(self, name: str) -> bool:
        """Whether this was given, though the method does not take it."""
        return self.has(name) and not self.takes(name)

    def rename(self, theirs: str, ours: str) -> None:
        if self.spare(theirs):
            self.put(ours, self.given.pop(theirs), theirs)

    def put(self, name: str, value: Any, source: str) -> None:
        """A given that follows from the one called `source`."""
        if self.has(name):
            raise self.fault(f"{source} and {name} say the same thing. Keep one of them")
        self.given[name] = value

    def read(self, name: str, annotation: Any = None) -> Any:
        """A given in the method's own type, or in this one."""
        own = annotation is None
        reader = self.method.givens[name] if own else Given.from_annotation(name, annotation)
        return self.method.read_one(reader, self.given[name])

    def number(self, name: str) -> Fraction:
        return self.read(name, Fraction)  # type: ignore[no-any-return]

    def numbers(self, name: str) -> list[Fraction]:
        if isinstance(raw := self.given[name], Real) or "," not in str(raw):
            with suppress(StepmarkError):
                return [self.number(name)]
        return self.read(name, list[Fraction])  # type: ignore[no-any-return]

    def choose(self, given: Mapping[str, Any], why: str, instruction: str = "") -> None:
        self.given.update(given)
        self.opening.append(why)
        self.instructions += [instruction] if instruction else []

    def values(self, **changes: Any) -> dict[str, Value]:
        """What the method gives as things stand, or with these changes."""
        hand = Hand()
        self.method.run(hand, self.method.read(self.given | changes))
        return hand.values

    def works(self, **changes: Any) -> bool:
        try:
            self.values(**changes)
        except MethodError:
            return False
        return True

    def fault(self, cause: str) -> StepmarkError:
        return StepmarkError(f"{self.method.name}: {cause}.")


def shown(value: Real) -> str:
    return numbers.decimal(value)


def counted(count: int, thing: str) -> str:
    return f"${count}$ {thing}{'' if count == 1 else 's'}"


def whole_steps(length: Fraction, step: Fraction) -> int | None:
    """How many steps make up a length, if they do. A step such as pi/6 is held to 16 figures."""
    count = round(length / step) if step else 0
    return count if count > 0 and abs(length / step - count) < 1e-9 else None

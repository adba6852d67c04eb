"""A method: a function that works a problem through a Hand, and another that explains it."""

import inspect
import re
from collections.abc import Callable, Mapping
from difflib import get_close_matches
from functools import cached_property
from typing import Any, Concatenate, Generic, Literal, ParamSpec, TypeVar

from question_bank.authoring.givens import Given
from question_bank.authoring.hand import Hand
from question_bank.authoring.page import Page
from question_bank.authoring.values import Value
from question_bank.records.errors import MethodError, StepmarkError, Unreadable

P = ParamSpec("P")
Record = TypeVar("Record")
Explainer = TypeVar("Explainer", bound=Callable[..., None])
Givens = Mapping[str, Any]
Kind = Literal["plain", "root", "table", "integral", "system", "eigenvalue", "ode", "boundary"]


class Method(Generic[P, Record]):
    """Its givens are the function's parameters after the hand, read by their annotations."""

    def __init__(
        self, name: str, title: str, work: Callable[Concatenate[Hand, P], Record], exact: bool
    ) -> None:
        self.name = name
        self.title = title
        self.exact = exact
        self._work = work
        self.asked("plain", "")

    def __call__(self, hand: Hand, /, *args: P.args, **kwargs: P.kwargs) -> Record:
        return self._work(hand, *args, **kwargs)

    def explained(self, explain: Explainer) -> Explainer:
        """Decorates `explain(page, record, ...)`, whose further parameters name givens."""
        self._explain = explain
        self._explained_with = list(inspect.signature(explain).parameters)[2:]
        return explain

    def asked(
        self,
        kind: Kind,
        example: str,
        *,
        also: str = "",
        result: str | Callable[[Mapping[str, Value]], Value] = "value",
        usual: Givens | None = None,
        labels: Mapping[str, str | tuple[str, str]] | None = None,
        solves: str = "{f}",
        n_counts: Literal["strips", "points", "neither"] = "strips",
    ) -> None:
        """Says how users ask for this method. `solving.understanding` has what each kind accepts.

        `example` is the givens of a `solve` command, and `also` has other names, between spaces.
        `result` names the final answer: the first of these names that was kept, with `x#` for the
        last of x1, x2, ...; or else the last value kept. `usual` has givens for a user who leaves
        them out: a signature's own defaults cannot change, since stored keys are marked by them.
        `labels` adds to those in `solving.labels`. `solves` is what a root method makes zero,
        and `n_counts` says what an integral's n is the number of.
        """
        self.kind, self.example, self.other_names = kind, example, also.split()
        self.usual, self.labels, self.solves = usual or {}, labels or {}, solves
        self._result, self.n_counts = result, n_counts

    def result(self, values: Mapping[str, Value]) -> Value:
        """The final answer, among the values that a hand kept."""
        return self._result(values) if callable(self._result) else values[self.last_name(values)]

    def last_name(self, values: Mapping[str, Value]) -> str:
        """The name of the result; or of the last value kept, if the result is made of several."""
        for wanted in [] if callable(self._result) else self._result.split():
            pattern = wanted.replace("#", r"\d+")
            if names := [name for name in values if re.fullmatch(pattern, name)]:
                return names[-1]
        return list(values)[-1]

    @cached_property
    def givens(self) -> dict[str, Given]:
        return {
            p.name: Given.from_annotation(p.name, p.annotation, required=p.default is p.empty)
            for p in self._parameters
        }

    @cached_property
    def _parameters(self) -> list[inspect.Parameter]:
        return list(inspect.signature(self._work).parameters.values())[1:]

    def read(self, raw: Givens) -> dict[str, Any]:
        """The givens in the method's own types, with defaults for those left out."""
        for name in raw:
            if name not in self.givens:
                raise StepmarkError(
                    f"{self.name} has no given called {name!r}.{nearest(name, self.givens)} "
                    f"It takes {', '.join(self.givens)}."
                )
        read = {p.name: p.default for p in self._parameters}
        for name, given in self.givens.items():
            if name in raw:
                read[name] = self.read_one(given, raw[name])
            elif given.required:
                raise StepmarkError(f"{self.name} needs {name}, {given.describe()}.")
        return read

    def read_one(self, given: Given, raw: Any) -> Any:
        try:
            return given.read(raw)
        except Unreadable as cause:
            raise self.cannot_use(given.name, cause) from None

    def cannot_use(self, name: str, cause: Unreadable) -> StepmarkError:
        return StepmarkError(f"{self.name} cannot use {name}: {str(cause).rstrip('.')}.")

    def stored(self, raw: Givens) -> dict[str, Any]:
        return {name: self.givens[name].stored(value) for name, value in raw.items()}

    def run(self, hand: Hand, given: Givens) -> Record:
        """Work givens that have been read. The hand holds its values so far if this fails."""
        try:
            return self._work(hand, **given)  # type: ignore[call-arg]
        except ZeroDivisionError:
            raise MethodError(f"{self.name} cannot go on: a divisor is zero.") from None
        except OverflowError:
            raise MethodError(f"{self.name} diverges: the numbers grow too large.") from None

    def explain(self, page: Page, record: Record, given: Givens) -> None:
        self._explain(page, record, **{name: given[name] for name in self._explained_with})


AnyMethod = Method[..., Any]


def method(
    name: str, title: str, *, exact: bool = False
) -> Callable[[Callable[Concatenate[Hand, P], Record]], Method[P, Record]]:
    """`exact` says that `solve` shows the working in fractions, not in rounded decimals."""
    return lambda work: Method(name, title, work, exact)


def nearest(name: str, known: Mapping[str, object]) -> str:
    """A sentence that suggests what was meant, or nothing."""
    close = get_close_matches(name.lower(), list(known), n=1, cutoff=0.5)
    return f" Did you mean {close[0]!r}?" if close else ""

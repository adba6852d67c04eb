"""When no number of steps is given: go on until the places wanted are right."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from question_bank.authoring.hand import Hand
from question_bank.authoring.values import Value, entries
from question_bank.maths import numbers
from question_bank.maths.formulas import listed
from question_bank.records.errors import MethodError
from question_bank.solving.request import RESULT, Request, counted

STILL = 1e-4  # of a unit in the last place wanted: results that move less have reached their limit
FEWEST_PLACES = 2  # that are worth giving, when the places that nobody asked for are out of reach


class Run(NamedTuple):
    """The results after 1, 2, 3, ... steps, as far as they move or the method allows."""

    results: list[list[float]]
    names: list[str]
    doubt: float  # how far the last may be from the limit
    fault: MethodError | None = None  # what ended it

    def steps_for(self, places: int) -> int | None:
        """The first step that agrees with the one before, and with every one after."""
        unit = 10.0**-places
        if not self.doubt < unit:
            return None
        limit, slack = self.results[-1], unit * STILL * 10  # a limit may lie on a tie

        def is_right(result: Sequence[float]) -> bool:
            return len(result) == len(limit) and all(
                abs(a - b) < slack or numbers.fixed(a, places) == numbers.fixed(b, places)
                for a, b in zip(result, limit, strict=True)
            )

        if not all(is_right([v + way * self.doubt for v in limit]) for way in (1, -1)):
            return None
        wrong = [n for n, result in enumerate(self.results, 1) if not is_right(result)]
        steps = max(wrong, default=0) + 2
        return steps if steps <= len(self.results) else None

    def most_places(self, wanted: int) -> int | None:
        return next((p for p in range(wanted, FEWEST_PLACES - 1, -1) if self.steps_for(p)), None)


def run_on(request: Request, count: str = "steps", **changes: Any) -> Run:
    """`count` names the given that is raised. Its own limit bounds the search."""
    still = STILL * 10.0**-request.decimals
    results: list[list[float]] = []
    names: list[str] = []
    given, fault = request.method.read(request.given | changes | {count: 1}), None
    for n in range(1, request.method.givens[count].limits.most + 1):
        try:
            request.method.run(hand := Hand(), given | {count: n})
        except MethodError as error:
            fault = error
            # Ramanujan's method, say, may fail after one number of steps and not after the next.
            if n > 3 or request.method.kind != "root":
                break
            results.append([])
            names.append("")
            continue
        results.append(_watched(request, hand.values))
        names.append(request.method.last_name(hand.values))
        moves = [_distance(results[-1], before) for before in results[-4:-1]]
        if len(moves) == 3 and max(moves) <= max(still, 1e-15 * max(map(abs, results[-1]))):
            return Run(results, names, 0.0)
    return Run(results, names, _doubt(results), fault)


def stop_when_right(request: Request, run: Run | None = None) -> None:
    """Chooses `steps`, and says how one can tell that they are enough."""
    if steps_from_asks(request):
        return
    run = run or run_on(request)
    places, most = request.decimals, len(run.results)
    if not run.steps_for(places):
        reached = run.most_places(places)
        if reached is None:
            raise run.fault or MethodError(
                f"{request.method.name} does not settle in {most} steps. Start elsewhere or use "
                "another method; or give steps, to see what it does."
            )
        if not request.fewer_will_do:
            raise MethodError(
                f"{request.method.name} gets only {reached} decimal places right in {most} steps, "
                f"and can take no more. Ask for {reached}, or give steps."
            )
        places = request.decimals = reached
        request.opening.append(f"The method can give no more than ${places}$ places here.")
    steps = max(run.steps_for(places) or most, _fewest_for_asks(request))
    wanted = counted(places, "decimal place")
    request.choose(
        {"steps": steps},
        f"No number of steps is given, so go on until the first {wanted} stop changing.",
        f"Go on until the result is right to {wanted}.",
    )
    request.converged = True
    request.quoted += run.names[steps - 2 : steps]
    result = entries(request.method.result(request.values()))
    figures = [f"${numbers.fixed(v, places)}$" for v in result]
    request.closing.append(
        f"The test: steps ${steps - 1}$ and ${steps}$ both give {listed(figures)} to {wanted}, "
        "and later steps change nothing there."
    )


def steps_from_asks(request: Request) -> bool:
    """A question that asks for x1 and x2, and not for the result, wants two steps."""
    # A name with no number, such as `value`, does not tell one step from another.
    numbered = [name for name in request.asks if re.match(r"[a-z_]+\d", name)]
    if not numbered or {RESULT, "value"} & set(request.asks):
        return False
    request.given["steps"] = _fewest_for_asks(request)
    return True


def _fewest_for_asks(request: Request) -> int:
    wanted = {name.partition("[")[0] for name in request.asks} - {RESULT}
    if not wanted:
        return 1
    kept: list[str] = []
    for steps in range(1, request.method.givens["steps"].limits.most + 1):
        if wanted <= set(kept := list(request.values(steps=steps))):
            return steps
    missing = listed(sorted(wanted.difference(kept)))
    raise request.fault(f"it never gives {missing}. It gives {', '.join(kept[:8])}, and so on")


def _watched(request: Request, values: Mapping[str, Value]) -> list[float]:
    """The result; and with an eigenvalue its vector, which may turn round at each step."""
    result = list(map(float, entries(request.method.result(values))))
    if request.method.kind == "eigenvalue":
        result += [abs(float(v)) for v in entries(list(values.values())[-1])]
    return result


def _distance(one: Sequence[float], other: Sequence[float]) -> float:
    if not one or len(one) != len(other):
        return math.inf
    return max(abs(a - b) for a, b in zip(one, other, strict=True))


def _doubt(results: Sequence[Sequence[float]]) -> float:
    """What is left to go, if each stretch of steps shrinks the error as the last one did."""
    stride = max(1, len(results) // 5)
    if len(results) <= 2 * stride:
        return math.inf
    last, middle, first = results[-1], results[-1 - stride], results[-1 - 2 * stride]
    near, far = _distance(last, middle), _distance(middle, first)
    latest = _distance(last, results[-2])
    if near < far < math.inf and latest < far:
        return max(near * near / (far - near), latest if stride > 1 else 0.0)
    return 0.0 if max(near, latest) < 1e-12 else math.inf

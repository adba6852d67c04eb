"""A root with no start, with the wrong kind of start, or with no number of steps."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import Literal, NamedTuple

from question_bank.maths import numbers
from question_bank.maths.formulas import listed
from question_bank.maths.function import Function, function
from question_bank.maths.magnitudes import readable
from question_bank.records.errors import MethodError
from question_bank.solving.all_roots import choose_intervals
from question_bank.solving.confirming import confirm
from question_bank.solving.locating import FURTHEST, brackets, first_root, value
from question_bank.solving.notation import letter
from question_bank.solving.rearranging import rearranged
from question_bank.solving.request import Request, shown
from question_bank.solving.stopping import Run, run_on, stop_when_right

MOST_STARTS = 9
_MATH = {"x0": "x_0", "x1": "x_1"}


class Start(NamedTuple):
    given: dict[str, float]
    why: str


def read(request: Request) -> None:
    request.rename(f"{request.letters.get('x', 'x')}0", "x0")
    if request.spare("interval"):
        if len(ends := request.numbers("interval")) != 2:
            raise request.fault("interval must be two numbers, as in interval=1,2")
        del request.given["interval"]
        request.put("a", ends[0], "interval")
        request.put("b", ends[1], "interval")
    if request.takes("x0", "x1") and request.has("a", "b"):
        request.rename("a", "x0")
        request.rename("b", "x1")
    if request.takes("a", "b") and request.has("x0", "x1"):
        request.rename("x0", "a")
        request.rename("x1", "b")


def choose(request: Request) -> None:
    f, run = _equation(request), None
    if f is not None and request.lacks("intervals"):
        choose_intervals(request, f)
    lacking = [name for name in ("a", "b", "x0", "x1") if request.lacks(name)]
    rearranging = f is not None and request.lacks("phi")
    if f is not None and (lacking or rearranging):
        root, where = _root_wanted(request, f)
        if rearranging:
            phi = rearranged(f, root)
            request.choose(
                {"phi": phi.text},
                f"Write $f(x) = {f.math} = 0$ as $x = \\phi(x) = {phi.math}$. Near the root "
                f"$|\\phi'(x)| \\approx {numbers.fixed(abs(phi.derivative()(root)), 2)}$, which is "
                "less than $1$, so the iteration converges.",
                f"Use the form $x = {phi.math}$.",
            )
        if lacking:
            run = _start(request, f, root, where, lacking)
    if f is not None and (spare := list(filter(request.spare, ("a", "b", "near", "root")))):
        for name in spare:
            del request.given[name]
        request.opening.append(f"A start is given, so there is no need for {listed(spare)}.")
    if request.lacks("steps"):
        stop_when_right(request, run)
        if f is not None and request.converged and not request.takes("intervals"):
            confirm(request, f)


def _equation(request: Request) -> Function | None:
    """What the method makes zero. None for a pair of equations, or if it cannot be told yet."""
    if request.takes("phi") and request.spare("f"):
        f: Function = request.read("f", Function)
        del request.given["f"]
        return f
    own = {name: request.read(name) for name in request.given if request.takes(name)}
    texts = {name: request.method.givens[name].stored(each) for name, each in own.items()}
    with suppress(KeyError):
        f = function(request.method.solves.format(**texts))
        return f if f.variables <= {"x"} and not request.takes("y0") else None
    return None


def _root_wanted(request: Request, f: Function) -> tuple[float, str]:
    """With the words that say which it is."""
    hints = [name for name in ("near", "x0", "a", "b") if request.has(name)]
    if request.has("a", "b"):
        a, b = sorted(float(request.number(name)) for name in "ab")
        root = first_root(f, a, 1, b - a)
        root = next((end for end in (a, b) if not value(f, end)), None) if root is None else root
        where = f"between ${shown(a)}$ and ${shown(b)}$"
    elif hints:
        near = float(request.number(hints[0]))
        found = (near if not value(f, near) else first_root(f, near, way) for way in (1, -1))
        root = min((r for r in found if r is not None), key=lambda r: abs(r - near), default=None)
        where = f"nearest to ${shown(near)}$"
    else:
        root, where = _first_root(request, f)
    if root is None:
        raise MethodError(
            f"No root of {f.text} was found {where.replace('$', '')}: it does not change sign "
            "there. Check the equation, or give a start."
        )
    return root, where


def _first_root(request: Request, f: Function) -> tuple[float | None, str]:
    sign = request.read("root", Literal["positive", "negative"]) if request.spare("root") else ""
    request.given.pop("root", None)
    if sign != "negative" and (root := first_root(f, 0, 1)) is not None:
        return root, "that is positive and smallest"
    if sign != "positive" and (root := first_root(f, 0, -1)) is not None:
        but = "" if sign else ", as none is positive"
        return root, f"that is negative and nearest to $0${but}"
    if not sign and not value(f, 0):
        return 0.0, "at $0$, as there is no other"
    low, high = ("0" if sign == s else f"{FURTHEST:.0e}" for s in ("positive", "negative"))
    return None, f"between {'' if low == '0' else '-'}{low} and {high}"


def _start(request: Request, f: Function, root: float, where: str, lacking: list[str]) -> Run:
    """The first start, of those that a student might take, from which the method gets there."""
    given_ends = [float(request.number(n)) for n in "ab" if request.spare(n)]
    for name in ("a", "b", "x0", "near"):
        if request.spare(name):
            del request.given[name]
    tried = []
    for start in islice(_starts(request, f, root, given_ends, lacking), MOST_STARTS):
        tried.append((start, run := _run_from(request, start)))
        arrives = run.doubt < 1 and abs(run.results[-1][0] - root) < 1e-3 * max(1, abs(root))
        if arrives and (request.has("steps") or run.steps_for(request.decimals)):
            break
    else:
        if not tried:
            raise MethodError(
                f"{f.text} touches the axis at {root:.6g} with no change of sign, so no interval "
                "shows that root. Use newton, or give an interval round another."
            )
        start, run = tried[0]
    taken = listed([f"${_MATH.get(name, name)} = {shown(v)}$" for name, v in start.given.items()])
    request.choose(
        start.given,
        f"To find a start, look for the root of $f(x) = {f.math}$ {where}. {start.why} "
        f"So take {taken}.",
        f"Start from {taken.replace('x_', letter(request.letters.get('x', 'x')) + '_')}.",
    )
    return run


def _run_from(request: Request, start: Start) -> Run:
    if not request.takes("steps"):
        return Run([], [], 1.0)
    return run_on(request, "steps", **start.given)


def _starts(
    request: Request, f: Function, root: float, ends: list[float], lacking: list[str]
) -> Iterator[Start]:
    own = [(min(ends), max(ends))] if len(ends) == 2 else []
    intervals = [(a, b) for a, b in own if value(f, a) * value(f, b) < 0] + [*brackets(f, root)]
    for n, (a, b) in enumerate(intervals):
        signs = (
            f"The signs of $f({shown(a)}) = {readable(f(a), 4)}$ and $f({shown(b)}) = "
            f"{readable(f(b), 4)}$ differ, so it lies between."
        ) + (" From a wider interval the method is too slow, or goes astray." if n else "")
        nearer, further = sorted((a, b), key=lambda x: abs(f(x)))
        if len(lacking) == 2:
            yield Start(dict(zip(lacking, (a, b), strict=True)), signs)
        elif lacking == ["x0"] and not request.takes("x1"):
            yield Start({"x0": nearer}, f"{signs} Of the two ends, $f$ is smaller at this one.")
            yield Start({"x0": round((a + b) / 2, 10)}, f"{signs} The midpoint is a safe start.")
        else:
            other = float(request.number({"a": "b", "b": "a", "x0": "x1", "x1": "x0"}[lacking[0]]))
            for end in (nearer, further):
                if value(f, end) * value(f, other) < 0 or (request.takes("x1") and end != other):
                    yield Start({lacking[0]: end}, signs)
    if not intervals and "x0" in lacking:
        why = f"$f$ touches the axis near ${shown(round(root, 2))}$, with no change of sign."
        for gap in (0.2, -0.2, 0.02):
            points = (round(root + gap * n, 1 if abs(gap) > 0.1 else 2) for n in (1, 0.5))
            yield Start(dict(zip(lacking, points, strict=False)), why)

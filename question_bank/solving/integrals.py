"""An integral with `h`, `ordinates` or neither for `n`, or whose integrand is 0/0 at a point."""

from contextlib import suppress
from fractions import Fraction
from itertools import pairwise
from math import isnan

from question_bank.maths.evaluate import UNDEFINED
from question_bank.maths.function import Function
from question_bank.maths.patched import Patched
from question_bank.maths.precise import Working
from question_bank.solving.locating import value
from question_bank.solving.request import Request, counted, shown, whole_steps
from question_bank.solving.tables import read_columns

WIDEST_PANEL = 12  # strips in one application of a rule
_HALVINGS = (2, 4, 8, 16, 32, 64, 128)
_BITS = 2048
_NEARER = (Fraction(1, 10**40), Fraction(1, 10**60))


def read(request: Request) -> None:
    if request.method.n_counts != "strips":
        return
    read_columns(request)
    if request.takes("rows") and request.spare("h") and len(request.numbers("h")) > 1:
        _read_halved_widths(request)
    if request.has("y"):
        _read_table(request)
    elif request.has("f", "x") and not request.has("a", "b"):
        x = request.numbers("x")
        if len(x) < 2 or any(
            whole_steps(at - x[0], x[1] - x[0]) != n for n, at in enumerate(x[1:], 1)
        ):
            raise request.fault("the x's must be equally spaced")
        del request.given["x"]
        for name, given in (("a", x[0]), ("b", x[-1]), ("n", len(x) - 1)):
            request.put(name, given, "x")
    if request.spare("ordinates"):
        count = request.read("ordinates", int)
        _agree(request, "ordinates", count - 1)
        request.opening.append(f"${count}$ ordinates make {counted(count - 1, 'strip')}.")
    if request.spare("h") and request.has("a", "b"):
        a, b, h = map(request.number, "abh")
        if (n := whole_steps(abs(b - a), abs(h))) is None:
            raise request.fault(f"strips of width h = {shown(h)} do not fit between a and b")
        _agree(request, "h", n)
        request.opening.append(f"A width of $h = {shown(h)}$ makes {counted(n, 'strip')}.")


def _read_halved_widths(request: Request) -> None:
    widths = sorted(request.numbers("h"))
    if any(whole_steps(wide, narrow) != 2 for narrow, wide in pairwise(widths)):
        raise request.fault("each h must be half of another")
    request.given["h"] = widths[0]
    request.put("rows", len(widths), "h")


def _agree(request: Request, source: str, n: int) -> None:
    most = request.method.givens["n"].limits.most if request.takes("n") else n
    if not 1 <= n <= most:
        raise request.fault(f"{source} makes {n} strips, and there may be from 1 to {most}")
    if request.has("n") and request.number("n") != n:
        raise request.fault(f"{source} makes {n} strips, but n is {request.given['n']}")
    del request.given[source]
    request.given["n"] = n


def _read_table(request: Request) -> None:
    """Ordinates with their spacing or their limits; or a table, of which these pick a part."""
    told = {name: request.number(name) for name in "ab" if request.has(name)}
    told |= {"h": request.number("h")} if request.spare("h") else {}
    y = request.numbers("y")
    if request.has("n") and not request.has("f") and request.number("n") == len(y) - 1:
        del request.given["n"]
    if not told or request.has("f"):
        return
    if request.has("x"):
        x = request.numbers("x")
    elif len(y) > 1 and ("h" in told or len(told) == 2):
        h = told["h"] if "h" in told else (told["b"] - told["a"]) / (len(y) - 1)
        first = told.get("a", told["b"] - h * (len(y) - 1) if "b" in told else Fraction(0))
        x = [first + n * h for n in range(len(y))]
    else:
        raise request.fault("with the ordinates y, give x, or h, or both a and b")
    a, b = told.get("a", x[0]), told.get("b", x[-1])
    rows = [(at, each) for at, each in zip(x, y, strict=False) if a - 1e-12 <= at <= b + 1e-12]
    if "h" in told:
        rows = [row for row in rows if row[0] == a or whole_steps(row[0] - a, told["h"])]
    ends_fit = len(rows) > 1 and abs(rows[0][0] - a) + abs(rows[-1][0] - b) < 1e-9
    step_fits = "h" not in told or whole_steps(b - a, told["h"]) == len(rows) - 1
    if len(x) != len(y) or not (ends_fit and step_fits):
        raise request.fault(f"the table does not fit the {' and '.join(told)} given")
    if len(rows) < len(x):
        request.opening.append(f"Only ${len(rows)}$ of the table's values are needed.")
    for name in told:
        del request.given[name]
    request.given |= {"x": [at for at, _ in rows], "y": [each for _, each in rows]}


def choose(request: Request) -> None:
    if not request.has("f", "a", "b"):
        return
    f, (a, b) = request.read("f"), sorted(map(request.number, "ab"))
    n = request.read("n") if request.has("n") and request.takes("n") else 2
    limits = _limits(f, a, b, {a + (b - a) * i / (n or 1) for i in range(n + 1)} | {Fraction(0)})
    patched = {"f": Patched(f.expression, limits).typed} if limits else {}
    if request.takes("n") and not request.has("n"):
        (_choose_halvings if request.takes("rows") else _choose_strips)(request, patched)
    if patched and not request.works():
        for at, limit in limits.items():
            request.choose(
                patched,
                f"${f.math}$ has no value at $x = {shown(at)}$, but it tends to ${shown(limit)}$ "
                "there, so that is the ordinate.",
            )


def _choose_strips(request: Request, patched: dict[str, str]) -> None:
    if not request.lacks("n") and request.works(**patched):
        return
    least = request.method.givens["n"].limits.least
    n = next((n for n in range(least, WIDEST_PANEL + 1) if request.works(n=n, **patched)), None)
    # Where none works, 12 suits every rule, so that the fault which is named is the true one.
    request.choose(
        {"n": n or min(WIDEST_PANEL, request.method.givens["n"].limits.most)},
        f"Neither $n$ nor $h$ is given, so apply the rule once, with $n = {n}$.",
        f"Take $n = {n}$.",
    )


def _choose_halvings(request: Request, patched: dict[str, str]) -> None:
    """For Romberg's method. Coarse rows may agree by chance, so the finest must agree as well."""
    if request.has("rows"):
        n = 2 ** (request.read("rows") - 1)
        request.choose(
            {"n": n}, "No $n$ is given, so start from one strip.", "Start from one strip."
        )
        return
    found = {n: request.values(n=n, **patched)["value"] for n in _HALVINGS}
    finest, places = _HALVINGS[-1], request.decimals
    for before, n in pairwise(_HALVINGS):
        if max(abs(found[n] - found[other]) for other in (before, finest)) < 0.5 / 10**places:
            why = f"until two rows end on values that are within ${shown(0.5 / 10**places)}$"
            break
    else:
        if not request.fewer_will_do:
            raise request.fault(f"{finest} strips do not settle {places} places. Ask for fewer")
        why = f"as far as the limit of ${finest}$ strips. The last places may still be wrong"
    request.choose(
        {"n": n},
        f"Neither $n$ nor $h$ is given, so start from one strip, and halve the width {why}.",
        f"Start from one strip, and end with ${n}$.",
    )


def _limits(f: Function, a: Fraction, b: Fraction, points: set[Fraction]) -> dict[float, float]:
    """At those of the points where f has no value, but comes to one from within [a, b]."""
    found = {}
    for at in sorted(points):
        if a <= at <= b and isnan(value(f, float(at))):
            near = [x for gap in _NEARER for x in (at - gap, at + gap) if a < x < b]
            with suppress(*UNDEFINED):
                values = [float(Working(_BITS).value(f.expression, {"x": x})) for x in near]
                if near and max(values) - min(values) < 1e-12:
                    found[float(at)] = round(values[-1], 13) + 0.0
    return found

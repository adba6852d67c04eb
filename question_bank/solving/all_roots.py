"""An equation whose real roots are all wanted, with no intervals to say where they lie."""

from contextlib import suppress

from question_bank.authoring.givens import LARGEST_MATRIX
from question_bank.maths.formulas import listed
from question_bank.maths.function import Function
from question_bank.records.errors import MethodError
from question_bank.solving.locating import FURTHEST, brackets, first_root, value
from question_bank.solving.request import Request, counted, shown

MOST_ROOTS = LARGEST_MATRIX  # the intervals are given as its rows
_APART = 1e-6
_TRIAL_STEPS = 40


def choose_intervals(request: Request, f: Function) -> None:
    """Between a and b, if they are given."""
    low, high, where = -FURTHEST, FURTHEST, "out to $\\pm 10^8$"
    if request.has("a", "b"):
        low, high = sorted(float(request.number(name)) for name in "ab")
        where = f"from ${shown(low)}$ to ${shown(high)}$"
        del request.given["a"], request.given["b"]
    start = min(max(0.0, low), high)
    roots = [x for x in {low, start, high} if _is_lone_zero(f, x)]
    for way, end in ((1, high), (-1, low)):
        x: float | None = start
        while x is not None and len(roots) <= MOST_ROOTS and way * (end - x) > 2 * _APART:
            x = first_root(f, x, way, way * (end - x))
            if x is not None and all(abs(x - root) > _APART for root in roots):
                roots.append(x)
            elif x is not None:
                x += way * 1e-3 * max(1, abs(x))
    if not roots:
        raise MethodError(f"No real root of {f.text} was found between {low:g} and {high:g}.")
    if len(roots) > MOST_ROOTS:
        raise request.fault(f"there are more than {MOST_ROOTS} roots. Give a and b to look between")
    intervals = [_interval(request, f, root) for root in sorted(roots)]
    printed = listed([f"$[{shown(a)}, {shown(b)}]$" for a, b in intervals])
    request.choose(
        {"intervals": intervals},
        f"A search for changes of sign {where} finds {counted(len(roots), 'root')}, in {printed}.",
        f"Start from the midpoint of {'each of ' * (len(roots) > 1)}{printed}.",
    )


def _is_lone_zero(f: Function, x: float) -> bool:
    """Far out, a function such as e⁻ˣ is zero only because a float cannot hold it."""
    return value(f, x) == 0 and value(f, x - 0.01) != 0 != value(f, x + 0.01)


def _interval(request: Request, f: Function, root: float) -> list[float]:
    """The widest from whose midpoint the method reaches this root, and not another."""
    for ends in brackets(f, root):
        with suppress(MethodError):
            (end,) = request.values(intervals=[ends], steps=_TRIAL_STEPS)["roots"]
            if abs(end - root) < 1e-4 * max(1, abs(root)):
                return list(ends)
    raise MethodError(
        f"{f.text} has a root near {round(root, 6):g} that no change of sign shows, such as a "
        "double root. Use newton for it, and give a and b to look elsewhere."
    )

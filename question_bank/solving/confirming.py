"""The proof that a root's places are right: a change of sign within half a unit of it."""

from contextlib import suppress

from question_bank.maths import numbers
from question_bank.maths.function import Function
from question_bank.maths.magnitudes import readable
from question_bank.records.errors import MethodError
from question_bank.solving.locating import value
from question_bank.solving.request import Request, counted


def confirm(request: Request, f: Function) -> None:
    """It takes the place of mere agreement, which a pole or a very flat graph can give too."""
    found = request.method.result(request.values())
    if not isinstance(found, float):
        return
    wanted = request.decimals
    fa, fb = (value(f, end) for end in _ends(found, wanted))
    size = abs(value(f, found))
    if not size <= max(abs(fa), abs(fb)) + 1e-12 or (
        fa * fb > 0 and size > 1e3 * abs(fa - fb) + 1e-9
    ):
        raise MethodError(
            f"{request.method.name} settles at {numbers.fixed(found, wanted)}, but that is no "
            f"root: {f.text} is {value(f, found):.3g} there. Start elsewhere."
        )
    tests = {"f": f}
    with suppress(MethodError):  # at a double root only the slope changes sign
        tests["f'"] = f.derivative()
    for places in range(wanted, 0, -1):
        for name, g in tests.items():
            ga, gb = (value(g, end) for end in _ends(found, places))
            if ga * gb < 0:
                _conclude(request, name, (ga, gb), found, places)
            if ga * gb <= 0:
                return


def _ends(found: float, places: int) -> list[float]:
    figure = float(numbers.fixed(found, places))
    return [round(figure + way * 10.0**-places / 2, places + 1) for way in (-1, 1)]


def _conclude(
    request: Request, name: str, values: tuple[float, float], found: float, places: int
) -> None:
    right = counted(places, "decimal place")
    if places < request.decimals and not request.fewer_will_do:
        raise MethodError(
            f"{request.method.name} gets only {right.replace('$', '')} right, as the graph is "
            f"nearly flat at this root. Ask for {places}, or give steps."
        )
    ends = (numbers.fixed(end, places + 1) for end in _ends(found, places))
    low, high = (f"${name}({x}) = {readable(y, 2)}$" for x, y in zip(ends, values, strict=True))
    request.closing[-1] = (
        f"The test: {low} and {high} differ in sign, so the {'' if name == 'f' else 'multiple '}"
        f"root is ${numbers.fixed(found, places)}$, correct to {right}."
        + " The graph is too flat there to trust more."
        * (places < request.decimals)
    )

"""A boundary problem with its step for its intervals; and a rod with no time step or no count."""

from fractions import Fraction

from question_bank.solving.request import Request, counted, shown, whole_steps
from question_bank.solving.stopping import steps_from_asks, stop_when_right

USUAL_INTERVALS = 4
# The ratios ck/h² at which the formulas are simplest.
_USUAL_RATIOS = {"heat-explicit": Fraction(1, 2), "crank-nicolson": Fraction(1)}


def read(request: Request) -> None:
    if request.takes("x") and request.spare("a") and request.spare("b"):
        request.put("x", [request.given.pop(name) for name in "ab"], "a")
    request.rename("l", "length")
    request.rename("L", "length")
    for name in ("length", "c", "r"):
        if request.takes("k") and request.has(name) and request.number(name) <= 0:
            raise request.fault(f"{name} must be greater than zero")
    if request.spare("h") and request.takes("n"):
        length = _length(request)
        h = request.number("h")
        most = request.method.givens["n"].limits.most
        if not 2 <= (n := whole_steps(length, h) or 0) <= most:
            raise request.fault(f"h must divide {shown(length)} into 2 to {most} equal intervals")
        del request.given["h"]
        request.put("n", n, "h")


def _length(request: Request) -> Fraction:
    if request.takes("length"):
        if request.lacks("length"):
            raise request.fault("give length, that of the rod")
        return request.number("length")
    ends = request.numbers("x") if request.has("x") else []
    if len(set(ends)) != 2:
        raise request.fault("give y at two points, as in y(0)=1 and y(2)=5")
    return max(ends) - min(ends)


def choose(request: Request) -> None:
    if request.lacks("n"):
        intervals = counted(USUAL_INTERVALS, "interval")
        why = f"No step is given, so take {intervals}."
        request.choose({"n": USUAL_INTERVALS}, why, f"Take {intervals}.")
    if request.takes("k"):
        _choose_times(request)
    elif request.lacks("steps"):
        stop_when_right(request)


def _choose_times(request: Request) -> None:
    c = request.number("c") if request.has("c") else 1
    per_ratio = (_length(request) / request.read("n")) ** 2 / c
    if request.spare("r"):
        request.put("k", request.number("r") * per_ratio, "r")
        del request.given["r"]
    elif request.lacks("k"):
        r = _USUAL_RATIOS[request.method.name]
        step = f"$k = {shown(r * per_ratio)}$"
        why = f"No time step is given, so take {step}. Then $r = {shown(r)}$, which is simplest."
        request.choose({"k": r * per_ratio}, why, f"Take {step}.")
    if request.spare("t") and not request.has("at"):
        request.given["at"] = request.given.pop("t")
    if request.spare("at"):
        at, k = request.number("at"), request.number("k")
        if (steps := whole_steps(at, k)) is None:
            raise request.fault(f"steps of k = {shown(k)} miss the time {shown(at)}")
        del request.given["at"]
        request.put("steps", steps, "the time")
    elif request.lacks("steps") and not steps_from_asks(request):
        request.choose({"steps": 1}, "No time is given, so take one step.", "Take one step.")

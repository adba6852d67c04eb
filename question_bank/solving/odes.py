"""An initial-value problem with an end point for its steps, or with its starters as a table."""

from fractions import Fraction

from question_bank.maths.closed_form import in_haste
from question_bank.solving.request import Request, counted, shown, whole_steps
from question_bank.solving.stopping import run_on, steps_from_asks, stop_when_right

STARTERS = 4  # of a multistep method that is given y₀ alone
USUAL_APPROXIMATIONS = 3


def read(request: Request) -> None:
    theirs = request.letters.get("y", "y")
    if theirs == "x" and request.has("x0", "t0"):
        request.given["y0"] = request.given.pop("x0")
    request.rename("t0", "x0")
    request.rename(f"{theirs}0", "y0")
    request.rename(f"{request.letters.get('x', 'x')}0", "x0")
    request.rename("t", "x")
    if request.spare("x") and request.has("x0") and len(request.numbers("x")) == 1:
        request.rename("x", "at")
    if request.takes("y"):
        _read_starters(request)
    stepwise = request.takes("h", "steps")
    counted_out = stepwise and request.has("steps")
    if request.takes("at") and request.has("h", "x0") and not counted_out:
        end = request.number("x0") + request.number("h")
        if not request.has("at") or request.number("at") == end:
            del request.given["h"]
            request.given["at"] = end
    # Taylor's method reaches `at` by one series, unless it is told of steps.
    by_steps = request.spare("at") or counted_out or request.has("h")
    if stepwise and by_steps and request.has("at", "x0"):
        _read_end(request)


def _read_starters(request: Request) -> None:
    if request.spare("y0"):
        later = [name for name in ("y0", "y1", "y2", "y3") if request.spare(name)]
        if later != [f"y{n}" for n in range(len(later))]:
            raise request.fault("a starter is missing. Give y0, y1, y2 and y3")
        request.put("y", [request.given.pop(name) for name in later], "y0")
    if not request.spare("x") or not request.has("y"):
        return
    x = request.numbers("x")
    if len(x) != len(request.numbers("y")):
        raise request.fault(f"x has {len(x)} values, but y has {len(request.numbers('y'))}")
    if any(whole_steps(at - x[0], x[1] - x[0]) != n for n, at in enumerate(x[1:], 1)):
        raise request.fault("the starters' x's must be equally spaced")
    for name, value in zip(("x0", "h"), [x[0], *(at - x[0] for at in x[1:2])], strict=False):
        if request.has(name) and abs(request.number(name) - value) > 1e-12:
            raise request.fault(f"the table makes {name} = {shown(value)}, but another is given")
        request.given[name] = value
    del request.given["x"]


def _read_end(request: Request) -> None:
    """`at` may be several points, as in "find y(0.1) and y(0.2)". The last is the end."""
    x0, points = request.number("x0"), request.numbers("at")
    points.sort(key=lambda at: abs(at - x0))
    del request.given["at"]
    end, known = points[-1], _steps_known(request)
    if end == x0:
        raise request.fault("at is the starting point, where y is already known")
    if has_step := request.has("h"):
        h = request.number("h")
    else:
        told = request.has("steps")
        count = known + (request.read("steps") if told else 1)
        h = (end - x0) / count if told or len(points) == 1 or known else points[0] - x0
        how = "the fewest steps that reach" if not told else f"{counted(count, 'step')} to"
        request.choose(
            {"h": h},
            f"No step is given, so take {how} ${shown(end)}$, with $h = {shown(h)}$.",
            f"Take $h = {shown(h)}$.",
        )
    if h * (end - x0) < 0:
        h = request.given["h"] = -h
        request.opening.append(f"${shown(end)}$ lies the other way, so $h = {shown(h)}$.")
    for at in points:
        if whole_steps(at - x0, h) is None:
            raise request.fault(f"steps of h = {shown(h)} from {shown(x0)} miss at = {shown(at)}")
    _agree(request, steps := round((end - x0) / h) - known, end)
    if has_step:
        beyond = " beyond the starters" if known else ""
        request.opening.append(
            f"It takes {counted(steps, 'step')}{beyond} to reach ${shown(end)}$."
        )


def _steps_known(request: Request) -> int:
    """Those that a multistep method's starters cover."""
    if not request.takes("y") or not request.has("y"):
        return 0
    count = len(request.numbers("y"))
    return (count if count > 1 else STARTERS) - 1


def _agree(request: Request, steps: int, end: Fraction) -> None:
    most = request.method.givens["steps"].limits.most
    if steps < 1:
        raise request.fault(f"at = {shown(end)} must lie beyond the starters")
    if steps > most:
        raise request.fault(f"it takes {steps} steps to reach at, and {most} is the most. Raise h")
    if request.has("steps") and request.read("steps") != steps:
        raise request.fault(f"it takes {steps} steps to reach at, but another number is given")
    request.given["steps"] = steps


def choose(request: Request) -> None:
    counts_corrections = request.lacks("corrections")
    if counts_corrections:
        request.given["corrections"] = 1
    if request.lacks("steps") and not steps_from_asks(request):
        if request.takes("h"):
            request.choose({"steps": 1}, "No end point is given, so take one step.")
        else:
            request.values(steps=1)  # there is no answer without it, so it is not hurried
            with in_haste():
                (_approximate if request.has("at") else _take_usual_approximations)(request)
    if counts_corrections:
        run = run_on(request, "corrections")
        count = run.steps_for(request.decimals)
        until = "by when the places wanted have stopped changing"
        request.choose(
            {"corrections": count or len(run.results)},
            "The number of corrections is not given, so repeat the corrector "
            f"${count or len(run.results)}$ times, {until if count else 'which is the most'}.",
            f"Apply the corrector ${count or len(run.results)}$ times in each step.",
        )


def _take_usual_approximations(request: Request) -> None:
    failing = (n for n in range(2, USUAL_APPROXIMATIONS + 1) if not request.works(steps=n))
    steps = next(failing, USUAL_APPROXIMATIONS + 1) - 1
    why = "the usual number" if steps == USUAL_APPROXIMATIONS else "as the next was not found"
    request.choose(
        {"steps": steps},
        f"No number of steps is given, so make {counted(steps, 'approximation')}, {why}.",
        f"Make {counted(steps, 'approximation')}.",
    )


def _approximate(request: Request) -> None:
    """Picard's integrals may run out long before its values settle."""
    run = run_on(request)
    if run.fault is None or run.most_places(request.decimals):
        stop_when_right(request, run)
        return
    steps = len(run.results)
    request.choose(
        {"steps": steps},
        f"No number of steps is given, and no approximation was found beyond step ${steps}$. That "
        "is too soon to tell how many places are right.",
        f"Make {counted(steps, 'approximation')}.",
    )

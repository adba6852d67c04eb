"""The ways in which papers write a given: `y(0)=1`, `dy/dx=...`, `x=0(0.2)1`, `30°`, `t0`."""

import math
import re
from fractions import Fraction

from question_bank.authoring.by_hand import MOST_PLACES
from question_bank.authoring.givens import LONGEST_LIST, Given
from question_bank.maths.calculus import substitute
from question_bank.maths.expression import Binary, Call, Expression, Negative, Symbol
from question_bank.maths.function import Function
from question_bank.maths.grammar.parse import parse_expression
from question_bank.maths.tidy import tidy
from question_bank.solving.request import Request, counted, shown, whole_steps

_OTHER_NAMES = {
    "iterations": "steps",
    "approximations": "steps",
    "equation": "f",
    "function": "f",
    "matrix": "A",
    "start": "x0",
    "y'0": "dy0",
}
_NAMES_OF_N = {
    "strips": ("strips", "intervals", "subintervals"),
    "points": ("points", "nodes", "ordinates"),
}
_CONDITION = re.compile(r"[a-z](['′]?)\((.*\d.*)\)")
_LEFT_SIDE = re.compile(r"[a-z]+\([a-z, ]+\)|.*(?:/d[a-z]|['′″]).*")
_SUM = re.compile(r"^\d|.[-+−^ ]")
_RUN = re.compile(r"(-?[\d.]+) ?\((-?[\d.]+)\) ?(-?[\d.]+)")
_DEGREES = re.compile(r"\s*(?:[°º]|\^\{?\\circ\}?|(?<![a-z])deg(?:rees?)?\b)")
_OF_ANGLES = ("sin", "cos", "tan", "sec", "cosec", "cot")
_SWITCHES = {"degrees": ("true", "yes", "1"), "angles": ("degrees", "degree", "deg")}
_OFF = ("false", "no", "0", "radians")


def read_notation(request: Request) -> None:
    _read_names(request)
    _read_accuracy(request)
    _read_degrees(request)
    _read_conditions(request)
    if request.takes("at") and re.fullmatch(r"-?\d+,\d+", at := str(request.given.get("at"))):
        request.opening.append(
            f"The comma in {at} is read as part of one number, ${shown(request.number('at'))}$. "
            f"For two points, put a space after it."
        )
    for name in "xt":
        if run := _RUN.fullmatch(str(request.given.get(name)).strip()):
            request.given[name] = list(run.groups())
            first, step, last = request.numbers(name)
            request.given[name] = spaced(request, first, last, step)


def spaced(request: Request, first: Fraction, last: Fraction, step: Fraction) -> list[Fraction]:
    count = whole_steps(last - first, step)
    if count is None or count >= LONGEST_LIST:
        raise request.fault(
            f"steps of {shown(step)} must lead from {shown(first)} to {shown(last)}, with "
            f"{LONGEST_LIST} values at most"
        )
    return [first + n * step for n in range(count + 1)]


def functions_given(request: Request) -> dict[str, Given]:
    """With `f` even where the method takes a table, or a rearrangement, in its place."""
    own = {name: each for name, each in request.method.givens.items() if each.kind is Function}
    stand_in = {} if request.takes("f") else {"f": Given("f", Function)}
    known = own | (stand_in if request.method.kind in ("table", "root") else {})
    return {
        name: each
        for name, each in known.items()
        if request.has(name) and isinstance(request.given[name], str)
    }


def _read_names(request: Request) -> None:
    own = {name.lower(): name for name in request.method.givens}
    own |= dict.fromkeys(_NAMES_OF_N.get(request.method.n_counts, ()), "n")
    unnamed = []
    for name in list(request.given):
        if request.takes(name) or _CONDITION.fullmatch(name):
            continue
        if ours := own.get(name.lower()) or _OTHER_NAMES.get(name.lower()):
            request.rename(name, ours)
        elif _LEFT_SIDE.fullmatch(name):  # f(x)=... or dy/dx=..., cut at its equals sign
            ours = name.partition("(")[0]
            ours = "phi" if ours == "g" and request.takes("phi") else ours
            ours = ours if request.takes(ours) and request.method.kind != "table" else "f"
            request.put(ours, f"{name}={request.given.pop(name)}", name)
        elif _SUM.search(name):  # an equation with no name before it
            unnamed.append(f"{name}={request.given.pop(name)}")
    if unnamed:
        ours = "equations" if request.method.kind == "system" else "f"
        request.put(ours, "; ".join(unnamed), unnamed[0])
    if request.takes("phi"):
        request.rename("g", "phi")
    if request.takes("steps"):
        request.rename("n", "steps")


def _read_accuracy(request: Request) -> None:
    if request.spare("decimals"):
        places = request.read("decimals", int)
    elif request.spare("tolerance"):
        if not 0 < (tolerance := request.number("tolerance")) < 1:
            raise request.fault("the tolerance must be between 0 and 1")
        places = max(1, math.ceil(-math.log10(tolerance) - 1e-9))
        request.opening.append(
            f"A result that is right to {counted(places, 'decimal place')} is within the "
            f"tolerance of ${shown(tolerance)}$."
        )
    else:
        return
    if not 1 <= places <= MOST_PLACES:
        raise request.fault(f"the result can be had to between 1 and {MOST_PLACES} places")
    del request.given["decimals" if request.spare("decimals") else "tolerance"]
    request.decimals, request.fewer_will_do = places, False


def _read_conditions(request: Request) -> None:
    """y(0)=1 is a starting value, y'(0)=0 a starting slope, and several of the first a table."""
    rows: list[tuple[Fraction, object]] = []
    slopes: list[tuple[Fraction, object]] = []
    for name in list(request.given):
        if condition := _CONDITION.fullmatch(name):
            value, request.given[name] = request.given[name], condition[2]
            (slopes if condition[1] else rows).append((request.number(name), value))
            del request.given[name]
    rows.sort(key=lambda row: row[0])
    if len(rows) == 1 and request.method.kind == "ode":
        request.put("x0", rows[0][0], "the condition")
        request.put("y0", rows[0][1], "the condition")
    elif rows:
        request.put("x", [x for x, _ in rows], "the conditions")
        request.put("y", [y for _, y in rows], "the conditions")
    for at, slope in slopes:
        if request.method.kind == "boundary":
            raise request.fault("it takes the values of y at the two ends, and not a slope")
        if not request.has("x0") or at != request.number("x0"):
            raise request.fault("the value and the slope must be given at the same point")
        request.put("dy0", slope, "the condition")


def _read_degrees(request: Request) -> None:
    """A table stays in degrees. Limits and starts go into radians, as calculus needs."""
    for name, on in _SWITCHES.items():
        if request.spare(name):
            word = str(request.given.pop(name)).lower()
            if word not in (*on, *_OFF):
                raise request.fault("write degrees=yes to have angles in degrees")
            request.in_degrees = word in on
    functions = functions_given(request)
    for name, value in list(request.given.items()):
        if isinstance(value, list | tuple) and all(isinstance(item, str) for item in value):
            value = ",".join(value)
        if not isinstance(value, str) or not _DEGREES.search(value):
            continue
        request.given[name] = _DEGREES.sub("", value)
        if name in functions or request.method.kind not in ("integral", "root", "ode"):
            request.in_degrees = True
        else:
            _to_radians(request, name)
    if request.in_degrees and not functions:
        request.opening.append("Angles are in degrees.")


def _to_radians(request: Request, name: str) -> None:
    if request.in_degrees or any(
        _DEGREES.search(request.given[f]) for f in functions_given(request)
    ):
        return
    radians = [math.radians(angle) for angle in request.numbers(name)]
    request.given[name] = radians if name == "x" or len(radians) > 1 else radians[0]
    if any(radians):
        request.opening.append(
            f"${name[0]}{'_' * (len(name) > 1 and name[1].isdigit())}{name[1:]}$ is given in "
            "degrees. The method works in radians, so multiply it by $\\pi/180$."
        )


def in_radians(f: Function) -> Function | None:
    """sin x as sin(πx/180), which a calculator in radians gives. None if it has no angles."""

    def converted(node: Expression) -> Expression:
        if isinstance(node, Call):
            argument = converted(node.argument)
            if node.function in _OF_ANGLES:
                argument = substitute(parse_expression("pi u/180"), u=argument)
            return Call(node.function, argument)
        if isinstance(node, Binary):
            return Binary(node.operator, converted(node.left), converted(node.right))
        return Negative(converted(node.operand)) if isinstance(node, Negative) else node

    return Function(tidy(converted(f.expression))) if f.calls.intersection(_OF_ANGLES) else None


def letter(name: str) -> str:
    """Mathematics for a variable."""
    return Function(Symbol(name)).math.strip()

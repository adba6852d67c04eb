"""A function as a paper prints it: an equation, a differential equation, any letters."""

import re
from collections.abc import Collection
from contextlib import suppress

from question_bank.authoring.givens import Given
from question_bank.maths.calculus import ZERO, differentiate, substitute
from question_bank.maths.expression import Binary, Expression, Negative, Symbol, variables
from question_bank.maths.formulas import listed
from question_bank.maths.function import Function
from question_bank.maths.grammar.clean import clean
from question_bank.maths.grammar.parse import parse_expression, readings
from question_bank.maths.patched import PATCH
from question_bank.maths.printing import as_math
from question_bank.maths.tidy import tidy
from question_bank.records.errors import Unreadable
from question_bank.solving.notation import functions_given, in_radians, letter
from question_bank.solving.request import Request

_NAMED = re.compile(r"(?:[fgφϕ]|phi) ?\( ?[^\W\d](?: ?, ?[^\W\d]'?)* ?\) ?= ?(?!0$)")
_TWO = r"(?:\^?2|\^[({]2[)}])"
_DERIVATIVE = re.compile(
    rf"\\frac\{{d(?P<two>{_TWO})? ?(?P<y>[^\W\d])\}}\{{d(?P<x>[^\W\d])(?(two){_TWO})\}}"
    rf"|d(?P<two_>{_TWO})? ?(?P<y_>[^\W\d]) ?/ ?d(?P<x_>[^\W\d])(?(two_){_TWO})"
    r"""|(?P<primed>[^\W\d])(?P<primes>'+|")"""
)
_SLOPE, _CURVATURE = "ζ1", "ζ2"  # stand-ins for y′ and y″ that the grammar can read


def read_functions(request: Request) -> None:
    """Each becomes an expression in the method's own letters. One that is so already stays."""
    wanted, read = functions_given(request), {}
    for name, given in wanted.items():
        if not PATCH.search(request.given[name]):
            try:
                read[name] = _expression(request, given, request.given[name])
            except Unreadable as cause:
                raise request.method.cannot_use(name, cause) from None
    used = frozenset().union(*map(variables, read.values()))
    allowed = {name for given in wanted.values() for name in given.variables.names}
    if request.method.kind == "ode" and not request.has("g"):
        allowed.discard("z")  # it is then another letter for y
    if not request.letters and not used <= allowed:
        request.letters = _guessed_letters(used, allowed)
    request.letters = {ours: theirs for ours, theirs in request.letters.items() if ours != theirs}
    renaming = {theirs: Symbol(ours) for ours, theirs in request.letters.items()}
    for name, expression in read.items():
        f = Function(tidy(substitute(expression, **renaming)) if renaming else expression)
        if renaming or "=" in clean(request.given[name]):
            request.given[name] = f.text
        if request.in_degrees and (converted := in_radians(f)):
            request.given[name] = converted.text
            request.opening.append(
                f"Angles are in degrees, so in radians it is ${converted.math}$."
            )


def as_printed(text: str) -> str:
    """Mathematics for an equation or a function, tidied, but in its own form and letters."""
    derivatives: dict[str, str] = {}

    def stand_in(found: re.Match[str]) -> str:
        y, x = found["y"] or found["y_"], found["x"] or found["x_"]
        two = "^2" * bool(found["two"] or found["two_"])
        math = f"\\frac{{d{two}{y}}}{{d{x}{two}}}" if y else found[0].replace('"', "''")
        return f"({derivatives.setdefault(math, f'ζ{len(derivatives)}')})"

    text = clean(text)
    name = found[0] if (found := _NAMED.match(text)) else ""
    sides = _DERIVATIVE.sub(stand_in, text[len(name) :]).split("=")
    math = " = ".join(as_math(tidy(parse_expression(side, ""))) for side in sides)
    for printed, symbol in derivatives.items():
        math = math.replace(as_math(Symbol(symbol)), f" {printed} ")
    return name + math.strip()


def derivative_letters(text: str) -> tuple[str, str] | None:
    """The y and the x of its first derivative. y′ names no x."""
    found = _DERIVATIVE.search(text.replace("′", "'"))
    if not found:
        return None
    return found["y"] or found["y_"] or found["primed"], found["x"] or found["x_"] or ""


def _expression(request: Request, given: Given, text: str) -> Expression:
    text = clean(text)
    if named := _NAMED.match(text):
        text = text[named.end() :]
    left, equals, right = text.partition("=")
    if "=" in right:
        raise Unreadable("it has more than one equals sign")
    if not equals:
        return _parsed(request, text)
    if request.method.kind in ("ode", "boundary") and _DERIVATIVE.search(text):
        return _solved_for_derivative(request, text)
    sides = _parsed(request, left), _parsed(request, right)
    if request.method.kind == "root" and given.name != "phi":
        if sides[0] == Symbol("y") and "y" not in {*variables(sides[1]), *given.variables.names}:
            return sides[1]
        return tidy(Binary("-", *sides))
    if not isinstance(sides[0], Symbol):
        raise Unreadable(f"it must be {given.describe()}, or have one letter before its = sign")
    return sides[1]


def _parsed(request: Request, text: str) -> Expression:
    expression = parse_expression(text, "")
    with suppress(Unreadable):  # one of the others may be too large
        if "ζ" not in text and len(readings(text)) > 1:
            request.opening.append(
                f"What was typed has two readings or more. It is taken as ${as_math(expression)}$: "
                "put in brackets if you meant another."
            )
    return tidy(expression)


def _solved_for_derivative(request: Request, text: str) -> Expression:
    """The f of y′ = f, or of y″ = f, from an equation that is linear in its highest derivative."""
    tops: set[str] = set()
    bottoms: set[str] = set()

    def stand_in(found: re.Match[str]) -> str:
        tops.add(found["y"] or found["y_"] or found["primed"])
        bottoms.update(filter(None, (found["x"], found["x_"])))
        if len(found["primes"] or "") > 2:
            raise Unreadable("an equation of the third order or higher cannot be used")
        second = found["two"] or found["two_"] or found["primes"] in ("''", '"')
        return f"({_CURVATURE if second else _SLOPE})"

    left, right = (_parsed(request, side) for side in _DERIVATIVE.sub(stand_in, text).split("="))
    whole = Binary("-", left, right)
    highest = _CURVATURE if _CURVATURE in variables(whole) else _SLOPE
    coefficient = differentiate(whole, highest)
    if (
        len(tops) > 1
        or len(bottoms) > 1
        or coefficient == ZERO
        or highest in variables(coefficient)
    ):
        raise Unreadable("it cannot be solved for one derivative. Write it as dy/dx = ...")
    if highest == _CURVATURE and request.method.kind == "ode" and not request.has("dy0"):
        raise Unreadable("it is of the second order, so the starting slope is needed too, as dy0")
    if highest == _SLOPE and request.has("dy0"):
        raise Unreadable("it is of the first order, so dy0 has no place")
    if highest == _SLOPE and request.method.kind == "boundary":
        raise Unreadable("it must be of the second order")
    rest = substitute(whole, **{highest: ZERO})
    f = tidy(substitute(Binary("/", Negative(rest), coefficient), **{_SLOPE: Symbol("dy")}))
    y = tops.pop()
    others = bottoms or variables(f) - {y, "dy"}
    x = min(others) if len(others) == 1 else "t" if y == "x" else "x"
    if not request.has("g"):  # a pair of equations keeps the letters that its method names
        request.letters = {"x": x, "y": y}
        if strangers := sorted(variables(f) - {x, y, "dy"}):
            raise Unreadable(f"it has {listed(strangers)}, as well as {x} and {y}")
    if left != Symbol(highest):
        primes = "'" * (2 if highest == _CURVATURE else 1)
        math = as_math(f, {"dy": f"{letter(y)}'"})
        request.opening.append(f"Solved for its derivative, it is ${letter(y)}{primes} = {math}$.")
    return f


def _guessed_letters(used: Collection[str], allowed: Collection[str]) -> dict[str, str]:
    """Time is the independent variable. Nothing is guessed where there are too many letters."""
    free = [name for name in ("x", "y") if name in allowed]
    theirs = sorted(set(used) - set(allowed).difference(free))
    if len(theirs) > len(free):
        return {}
    if len(theirs) < len(free):
        return {"x" if theirs == ["t"] else "y": theirs[0]}
    theirs.sort(key=lambda name: {"t": 0, "x": 1, "y": 3}.get(name, 2))
    return dict(zip(free, theirs, strict=True))

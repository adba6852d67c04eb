"""What a user is told of a method's givens, and the reading of `NAME=VALUE` words."""

import re
import shlex
from collections.abc import Iterable

from question_bank.authoring.method import AnyMethod, Kind
from question_bank.records.errors import StepmarkError

# By kind, and only for a method that takes the given: what else it may be, or may be left to.
_ALSO: dict[Kind, dict[str, str]] = {
    "root": {
        "f": "or an equation, in any letter",
        "phi": "or give the equation as f, to have it rearranged",
        "x0": "or give a and b, or near, or root=negative; if none, the smallest positive root",
        "x1": "if left out, it is found by a change of sign",
        "a": "or give near, or root=negative; if none, the smallest positive root",
        "b": "left out with a",
        "intervals": "a row for each root; if left out, all that are found, or those from a to b",
        "steps": "if left out, until the places wanted are right",
    },
    "table": {
        "x": "or a run, such as 0(0.2)1",
        "y": "or give a function as f",
        "order": "if left out, all that the table allows",
        "steps": "if left out, until the places wanted are right",
    },
    "integral": {"n": "or give h or ordinates; if none, the rule is applied once"},
    "system": {
        "A": 'or give equations="2x+y=3; x+3y=5" for A and b',
        "x0": "if left out, zeros",
        "steps": "if left out, until the places wanted are right, in a dominant order of rows",
    },
    "eigenvalue": {
        "x0": "if left out, ones",
        "steps": "if left out, until the places wanted are right",
    },
    "boundary": {
        "x": "the two ends; or write y(0)=1 and y(2)=5 for x and y",
        "top": "from left to right, without the corners; one value stands for a whole side",
        "length": "of the rod, which starts at x = 0",
        "k": "the time step; or give r; if neither, the one that makes the formula simplest",
        "c": "of u_t = c u_xx; if left out, 1",
    },
    "ode": {
        "f": "or the whole equation, such as dy/dx+y=2x",
        "y0": "or write y(0)=1 for x0 and y0",
        "a": "the least x",
        "b": "the greatest x",
        "c": "the least y; if left out with d, y may be anything",
        "d": "the greatest y",
        "dy0": "the starting slope, if the equation is of the second order",
        "g": "z', for a pair of equations in which f is y'",
        "z0": "the start of z, for a pair",
        "y": "the starters; with a list x beside it, x0 and h are not needed",
        "h": "if left out, one step to at",
        "steps": "or give at, the point where y is wanted",
    },
}


def givens_described(method: AnyMethod) -> list[tuple[str, str]]:
    rows = []
    for name, given in method.givens.items():
        also = _ALSO.get(method.kind, {}).get(name, "" if given.required else "optional")
        if name == "n" and "rows" in method.givens:
            also = "the strips of the last row; or give h; if neither, until the places are right"
        if name in method.usual:
            also = f"if left out, {method.usual[name]}"
        rows.append((name, "; ".join(filter(None, (given.describe(), also)))))
    return rows


def example_givens(method: AnyMethod) -> dict[str, str]:
    return named(shlex.split(method.example.replace("'", "′")))


def example_command(method: AnyMethod) -> str:
    """With the quotation marks that any shell needs."""
    pairs = example_givens(method).items()
    words = (f"{n}={v}" if re.fullmatch(r"[-\w.,/]+", v) else f'{n}="{v}"' for n, v in pairs)
    return " ".join(words).replace("′", "'")


def named(words: Iterable[str]) -> dict[str, str]:
    found: dict[str, str] = {}
    for word in words:
        name, equals, value = word.partition("=")
        if not ((name := name.strip()) and equals):
            raise StepmarkError(
                f"{word!r} is not of the form NAME=VALUE. Put quotes round a value that has "
                'spaces, as in f="x^2 - 2".'
            )
        if name in found:
            raise StepmarkError(f"{name} is given twice. Keep one of them.")
        found[name] = value.strip()
    return found

"""Takes a question as it is asked, and gives the givens that its method takes.

A method's `kind` alone decides what it accepts. Each convenience applies only where the method
takes the givens that it fills in, and not the one that it reads:

    every kind   the forms in `notation` and `equations`; the method's `usual` givens
    root         no start, or another kind of start; no steps; f for phi
    table        f, or points, for y; any letters for the columns; no order, origin or steps
    integral     h or ordinates for n, or none of them; an integrand with a removable singularity
    system       equations for A and b; no x0; no steps, and then rows in any order
    eigenvalue   no x0; no steps
    ode          at for steps and h; starters as a table; no corrections; a pair in any letters
    boundary     h for n, or neither; r for k, or neither; a time for steps; no steps

Givens that a method can already use are left just as they are.
"""

from collections.abc import Callable, Sequence

from question_bank.authoring.method import AnyMethod, Givens, Kind
from question_bank.maths.formulas import listed
from question_bank.solving import boundaries, integrals, odes, roots, systems, tables
from question_bank.solving.equations import read_functions
from question_bank.solving.notation import letter, read_notation
from question_bank.solving.pairs import read_pair
from question_bank.solving.request import Request

Stage = Callable[[Request], None]
_READ: dict[Kind, Stage] = {
    "root": roots.read,
    "table": tables.read,
    "integral": integrals.read,
    "system": systems.read,
    "ode": odes.read,
    "boundary": boundaries.read,
}
_CHOOSE: dict[Kind, Stage] = {
    "root": roots.choose,
    "table": tables.choose,
    "integral": integrals.choose,
    "system": systems.choose,
    "eigenvalue": systems.choose_for_eigenvalue,
    "ode": odes.choose,
    "boundary": boundaries.choose,
}


def understand(
    method: AnyMethod,
    raw: Givens,
    decimals: int,
    *,
    fewer_will_do: bool = False,
    asks: Sequence[str] = (),
) -> Request:
    """The method can read what this returns as `given`."""
    request = Request(method, dict(raw), decimals, fewer_will_do, tuple(asks))
    if method.kind == "ode" and request.takes("g"):
        read_pair(request)
    read_notation(request)
    read_functions(request)
    if read := _READ.get(method.kind):
        read(request)
    _take_usual(request)
    if choose := _CHOOSE.get(method.kind):
        choose(request)
    method.read(request.given)
    if pairs := [f"${ours}$ for ${letter(theirs)}$" for ours, theirs in request.letters.items()]:
        request.opening.insert(0, f"The working writes {listed(pairs)}.")
    return request


def _take_usual(request: Request) -> None:
    for name, usual in request.method.usual.items():
        if request.has(name):
            continue
        if isinstance(usual, str):  # a convention, which the method's own working explains
            request.given[name] = usual
        else:
            named = f"${name}$" if len(name) == 1 else name
            why = f"No {named} is given, so take the usual one, ${usual}$."
            told = f"${name} = {usual}$" if len(name) == 1 else f"the {name} to be ${usual}$"
            request.choose({name: usual}, why, f"Take {told}.")

"""A box for any value of any method: its label, the names of its entries, and how it is marked.

In a pattern `#` is a number, which the label may use, as in `y_{#+3}`. A pair has the label and
then each entry's, in which `@` counts from 1, or is the row and column of a matrix.
"""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import get_args

from question_bank.authoring.grids import across, down, placed
from question_bank.authoring.method import Kind
from question_bank.authoring.template import Ask
from question_bank.authoring.values import Value, entries, look_up, shape_of
from question_bank.maths.numbers import typed
from question_bank.maths.polynomial import Polynomial
from question_bank.records.question import BoxKind, Grid, Powers
from question_bank.solving.notation import letter
from question_bank.solving.request import RESULT, Request

Labels = Mapping[str, str | tuple[str, str]]
UNKNOWNS = "unknowns"  # for an entry's label: the system's own letters
LONGEST_ROW = 4

_GENERAL: Labels = {
    "absolute": "Absolute error",
    "relative": "Relative error",
    "percent": "Percentage error",
    "radical": "$\\sqrt{b^2 - 4ac}$",
    "exact": "Exact value",
    "errors": ("Errors", "E_{@}"),
    "d#": ("Differences of order #", "\\Delta^{#} y_{@-1}"),
    "leading": ("Leading differences", "\\Delta^{@} y_0"),
    "stage#": ("Stage #", "P_{@}"),
    "m##": "$m_{#}$",
    "reduced#": ("After stage #", "a_{@}"),
    "inverse": ("$A^{-1}$", "b_{@}"),
    "lower_inverse": ("Entries of $L^{-1}$", "p_{@}"),
    "upper_inverse": ("Entries of $U^{-1}$", "q_{@}"),
    "L": ("$L$", "l_{@}"),
    "U": ("$U$", "u_{@}"),
    "factors": ("Entries of the factors, in the order found", "e_{@}"),
    "factors_in_turn": ("Entries of $L$ and then of $U$, each row by row", "e_{@}"),
    "factors_by_row": ("Entries of the factors, row by row", "e_{@}"),
    "eigenvalues": ("Eigenvalues", "\\lambda_{@}"),
    "lambda#": "$\\lambda_{#}$",
    "unit": ("Normalised eigenvector", "x_{@}"),
}
# For a kind of method, or for those with this word in their name. The later overrule the earlier.
_SCOPED: dict[str, Labels] = {
    "root": {"f#": "$f(x_{#})$", "fa": "$f(a)$", "fb": "$f(b)$", "phi": "$\\phi(x)$"},
    "table": {
        "first": "$y'$",
        "second": "$y''$",
        "third": "$y'''$",
        "differences": ("Differences used", "d_{@}"),
        "terms": ("Terms of the formula", "T_{@-1}"),
        "coefficients": ("Lagrange's coefficients", "L_{@-1}"),
        "denominators": ("Denominators", "D_{@-1}"),
        "q_part": "Sum of the terms in $q$",
        "p_part": "Sum of the terms in $p$",
        "missing": ("Missing values", "m_{@}"),
        "y": ("Values of $y$", "y_{@-1}"),
    },
    "integral": {
        "value": "Integral",
        "ordinates": ("Ordinates", "y_{@-1}"),
        "ends": "$y_0 + y_n$",
        "inner": "$y_1 + \\cdots + y_{n-1}$",
        "odd": "$y_1 + y_3 + \\cdots$",
        "even": "$y_2 + y_4 + \\cdots$",
        "within": "$y_1 + y_2 + y_4 + \\cdots$",
        "joins": "$y_3 + y_6 + \\cdots$",
    },
    "system": {
        "x": ("Solution", UNKNOWNS),
        "x#": ("Iteration #", UNKNOWNS),
        "y": ("Solution of $Ly = b$", "y_{@}"),
        "order": ("New order of the equations", "E_{@}"),
    },
    "eigenvalue": {
        "x#": ("$x^{(#)}$", "x_{@}"),
        "y#": ("$Ax^{(#-1)}$", "y_{@}"),
        "rest#": ("$x^{(#)}$ without its $1$", "v_{@}"),
    },
    "ode": {
        "value": "Value of $y$",
        "stages#": ("Stages of step #", "k_{@}"),
        "dy#": "$y'_{#}$",
        "starters": ("Starters", "y_{@}"),
        "slopes": ("Slopes", "f_{@}"),
        "predicted#": "Predicted $y_{#+3}$",
        "corrected#": "Corrected $y_{#+3}$",
        "derivatives": ("Derivatives at the start", "y^{(@)}"),
        "polynomial": "Series",
    },
    "divided": {"d#": ("Divided differences of order #", "d_{@}")},
    "uneven": {"d#": ("Divided differences of order #", "d_{@}")},
    "ramanujan": {"c#": "$b_{#}/b_{#+1}$", "a": ("Coefficients", "a_{@}")},
    "picard": {"y#": "$y_{#}(x)$"},
    "modified": {
        "predicted#": "Predicted $y_{#}$",
        "corrected#": ("Corrected $y_{#}$", "y_{#}^{(@)}"),
    },
}


def boxes_for(request: Request, values: Mapping[str, Value], asked: str) -> list[Ask]:
    """One box; but one for each eigenvector, since any multiple of each is right."""
    name = request.method.last_name(values) if asked == RESULT else asked
    if not re.fullmatch(r"\w+(\[\d+\])*", name) or (value := _found(values, name)) is None:
        raise request.fault(
            f"there is no value called {name!r} here. It gives {', '.join(values)} and {RESULT}"
        )
    if asked == RESULT and value != request.method.result(values):
        raise request.fault(f"its result has several parts. Ask for them: {', '.join(values)}")
    if name in ("eigenvectors", "eigenspaces"):
        places = range(len(values["eigenspaces"])) if "eigenspaces" in values else range(len(value))
        return [_eigenvector(values, f"eigenspaces[{n}]") for n in places]
    if re.fullmatch(r"eigen(vectors|spaces)\[\d+\]", name):
        if "vectors" in name and len(set(values["eigenvalues"])) < len(values["eigenvalues"]):
            raise request.fault("an eigenvalue is repeated, so ask for eigenvectors as a whole")
        return [_eigenvector(values, name)]
    stem, *indices = name.replace("]", "").split("[")
    label, grid = _described(request, stem, values[stem], list(map(int, indices)))
    if asked == RESULT and request.converged:
        label = {"root": "Root", "system": "Solution", "eigenvalue": "Eigenvalue"}.get(
            request.method.kind, "Result"
        )
    if name == "polynomial" and request.has("A"):
        label = "$\\det(\\lambda I - A)$"
    kind: BoxKind | None = "eigenvalues" if name == "eigenvalues" else None
    ask = Ask(name, label, kind=kind, grid=grid)
    return [replace(ask, powers=_powers(request, value)) if name == "polynomial" else ask]


def _found(values: Mapping[str, Value], name: str) -> Value | None:
    try:
        return look_up(values, name)
    except TypeError:  # an entry of what is no list
        return None


def _eigenvector(values: Mapping[str, Value], name: str) -> Ask:
    """They are in the order of the eigenvalues, each of those taken once."""
    n, shape = int(name[name.index("[") + 1 : -1]) + 1, shape_of(look_up(values, name))
    which = f"eigenvalue {n}, counting from the least"
    if len(shape) == 2 and shape[0] > 1:
        return Ask(name, f"Independent eigenvectors for {which}", kind="eigenspace")
    grid = across(*(f"x_{{{i}}}" for i in range(1, shape[-1] + 1)))
    return Ask(name, f"An eigenvector for {which}", kind="eigenvector", grid=grid)


def _described(
    request: Request, stem: str, whole: Value, indices: list[int]
) -> tuple[str, Grid | None]:
    label, entry, number = _look_up_label(request, stem)
    shape = shape_of(whole)
    if stem.startswith("derivatives") and request.has("dy0"):
        entry = "y^{(@+1)}"
    if stem[0] == "d" and request.given.get("kind") in ("backward", "central"):
        entry = "d_{@}"

    def named(*place: int) -> str:
        if entry == UNKNOWNS:
            size = shape[0]
            usual = "xyz" if size <= 3 else [f"x_{{{n}}}" for n in range(1, size + 1)]
            return (request.unknowns or usual)[place[0]]
        text = _numbered(_numbered(entry, "#", number), "@", "".join(str(i + 1) for i in place))
        return _in_their_letters(request, text.replace("^{1}", ""))

    label = _numbered(label, "#", number)
    label = re.sub(r"\$.*?\$", lambda math: _in_their_letters(request, math[0]), label)
    rest = shape[len(indices) :]
    if indices:
        label += f", row {indices[0] + 1}" if rest else f": ${named(*indices)}$"
    if len(rest) == 1:
        names = [named(*indices, n) for n in range(rest[0])]
        return label, (across if len(names) <= LONGEST_ROW else down)(*names)
    if len(rest) == 2 and len(entries(whole)) == rest[0] * rest[1]:
        cells = {(i + 1, j + 1): named(i, j) for i in range(rest[0]) for j in range(rest[1])}
        return label, placed(cells, *rest)
    return label, None


def _look_up_label(request: Request, stem: str) -> tuple[str, str, str]:
    """The label, an entry's label, and the number in the name."""
    method = request.method
    known = dict(_GENERAL)
    for scope, labels in _SCOPED.items():
        if scope == method.kind or (scope not in get_args(Kind) and scope in method.name):
            known |= labels
    known |= method.labels
    for pattern, found in reversed(known.items()):
        if match := re.fullmatch(re.sub("#+", r"(\\d+)", pattern), stem):
            label, entry = (found, "v_{@}") if isinstance(found, str) else found
            return label, entry, match[1] if match.groups() else ""
    prefix, _, rest = stem.partition("_")
    if rest:  # one method worked beside another, as in `jacobi_x2`
        label, entry, number = _look_up_label(request, rest)
        return (
            f"{prefix.upper() if prefix[-1].isdigit() else prefix.title()}: {label}",
            entry,
            number,
        )
    words, number = stem.rstrip("0123456789"), stem[len(stem.rstrip("0123456789")) :]
    if len(words) == 1:
        return f"${words}_{{#}}$" if number else f"${words}$", f"{words}_{{@}}", number
    return f"{words.capitalize()} {number}".strip(), "v_{@}", number


def _numbered(text: str, mark: str, number: str) -> str:
    shifted = rf"{mark}([+-]\d)?"
    return re.sub(shifted, lambda found: str(int(number) + int(found[1] or 0)), text)


def _in_their_letters(request: Request, math: str) -> str:
    def theirs(found: re.Match[str]) -> str:
        return letter(request.letters.get(found[0], found[0]))

    return re.sub(r"(?<![\\a-z])[xyz](?![a-z])", theirs, math)


def _powers(request: Request, value: Value) -> Powers | None:
    """As many as the question could give, so that the cells tell nothing of the answer."""
    if not isinstance(value, Polynomial):
        return None
    if request.has("A"):
        return Powers(len(request.read("A")), "\\lambda")
    if request.has("order", "x0"):
        return Powers(request.read("order"), centre=typed(request.number("x0")))
    highest = len(request.numbers("x")) - 1 if request.has("x") else -1
    return Powers(highest) if highest >= value.degree else None

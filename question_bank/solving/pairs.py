"""A pair of differential equations in any three letters, such as dx/dt = y and dy/dt = −x."""

import re

from question_bank.solving.equations import derivative_letters
from question_bank.solving.request import Request

_CONDITION = re.compile(r"([a-z])\((.*\d.*)\)")


def read_pair(request: Request) -> None:
    """Names the equations f and g, and the starting values x0, y0 and z0."""
    given = request.given
    unnamed = [name for name in given if derivative_letters(name) and "(" not in name]
    if len(unnamed) + request.has("f") + request.has("g") != 2:
        return
    for name in unnamed:  # cut at its equals sign
        given["g" if request.has("f") else "f"] = f"{name}={given.pop(name)}"
    texts = [str(given[name]) for name in "fg"]
    (y, x), (z, also_x) = (
        derivative_letters(text) or (usual, "") for text, usual in zip(texts, "yz", strict=True)
    )
    has_time = "x" in (y, z) or any(re.search(r"(?<![a-z])t(?![a-z])", text) for text in texts)
    x = x or also_x or ("t" if has_time else "x")
    if len({x, y, z}) < 3 or also_x not in ("", x):
        raise request.fault("the two equations must be for two unknowns, in one variable")
    request.letters = {"x": x, "y": y, "z": z}
    starts = {ours: given.pop(f"{theirs}0", None) for ours, theirs in request.letters.items()}
    for ours, value in starts.items():
        if value is not None:
            request.put(f"{ours}0", value, f"{request.letters[ours]}0")
    for name in list(given):
        if (condition := _CONDITION.fullmatch(name)) and condition[1] in (y, z):
            request.put("y0" if condition[1] == y else "z0", given[name], name)
            given[name] = condition[2]
            if request.has("x0") and request.number("x0") != request.number(name):
                raise request.fault("both starting values must be given at the same point")
            given["x0"] = given.pop(name)

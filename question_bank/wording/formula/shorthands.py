"""Commands that stand for other mathematics: those of siunitx, physics and their like."""

import re
from collections.abc import Callable

from question_bank.wording.formula.measures import BRACED
from question_bank.wording.formula.tokens import Tokens

_PAIRS = """
    metre:m meter:m second:s gram:g kilogram:kg kelvin:K ampere:A mole:mol newton:N joule:J watt:W
    volt:V pascal:Pa hertz:Hz litre:L liter:L hour:h minute:min radian:rad coulomb:C farad:F
    henry:H ohm:Ω percent:% degree:° celsius:°C degreeCelsius:°C per:/ squared:^2 cubed:^3
    nano:n micro:μ milli:m centi:c kilo:k mega:M giga:G km:km cm:cm mm:mm kg:kg m:m s:s"""
_UNITS = dict(pair.split(":") for pair in _PAIRS.split())
_RUN_ON = ("nano", "micro", "milli", "centi", "kilo", "mega", "giga", "per")
# What may stand inside \text{...} though it is not text.
_AMONG_WORDS = re.compile(
    r"(?<!\\)\$((?:[^$\\]|\\.)+)\$|\\\((.+?)\\\)"
    rf"|(\\(?:q?quad|l?dots)\b|\\(?:text[a-z]{{2}}|emph|hspace)\{{{BRACED}\}})"
)


def _number(source: str) -> str:
    scientific = re.fullmatch(r"\s*([-+]?[0-9.]*)[eE]\+?(-?[0-9]+)\s*", source)
    if scientific is None:
        return source.replace("+-", r"\pm ")
    times = r"\times" if scientific[1].strip("+-") else ""
    return f"{scientific[1]}{times}10^{{{scientific[2]}}}"


def _unit(source: str) -> str:
    text, apart = "", False
    for piece in re.findall(r"\\[a-zA-Z]+|\\.|[^\\\s]", source):
        name = piece[1:]
        spelt = _UNITS.get(name, piece + " " * name.isalpha()) if name else piece
        text += r"\," * (apart and name in _UNITS and spelt[0] not in "/^")
        text += r"\," if piece == "." and not text[-1:].isdigit() else spelt
        apart = name in _UNITS and name not in _RUN_ON
    return rf"\mathrm{{{text}}}"


def _quantity(number: str, unit: str) -> str:
    return _number(number) + r"\," * (unit.strip() != r"\degree") + _unit(unit)


def _derivative(d: str) -> Callable[[str, str, str], str]:
    def spelt(order: str, top: str, bottom: str) -> str:
        power = order and f"^{{{order}}}"
        return rf"\frac{{{d}{power} {top}}}{{{d} {bottom}{power}}}"

    return spelt


def _between(left: str, right: str) -> tuple[int, Callable[..., str]]:
    return 1, lambda _, body: rf"\left{left} {body}\right{right}"


def _plain_tex(name: str) -> tuple[int, Callable[..., str]]:
    return 1, lambda _, rows: rf"\begin{{{name}}}{rows}\end{{{name}}}"


# The number of arguments, and the meaning. That is given the optional argument first.
SHORTHANDS: dict[str, tuple[int, Callable[..., str]]] = {
    **dict.fromkeys(("SI", "qty"), (2, lambda _, number, unit: _quantity(number, unit))),
    **dict.fromkeys(("si", "unit"), (1, lambda _, unit: _unit(unit))),
    **dict.fromkeys(("nicefrac", "sfrac"), (2, lambda _, top, bottom: f"{{{top}}}/{{{bottom}}}")),
    **dict.fromkeys(
        ("mathop", "mathord", "smash", "ensuremath", "mathclap"), (1, lambda _, body: body)
    ),
    **{name: _plain_tex(name) for name in ("matrix", "pmatrix")},
    "eqalign": _plain_tex("aligned"),
    "num": (1, lambda _, number: _number(number)),
    "ang": (1, lambda _, number: f"{number}°"),
    "abs": _between("|", "|"),
    "norm": _between(r"\|", r"\|"),
    "floor": _between(r"\lfloor", r"\rfloor"),
    "ceil": _between(r"\lceil", r"\rceil"),
    "dv": (2, _derivative(r"\mathrm{d}")),
    "pdv": (2, _derivative(r"\partial")),
    "dd": (0, lambda _: r"\mathrm{d}"),
    "pmod": (1, lambda _, modulus: rf"\ (\mathrm{{mod}}\ {modulus})"),
    "cfrac": (2, lambda _, top, bottom: rf"\dfrac{{{top}}}{{{bottom}}}"),
    "substack": (1, lambda _, lines: rf"\begin{{substack}}{lines}\end{{substack}}"),
    "textcolor": (2, lambda _, colour, body: rf"\color{{{colour}}}{body}"),
    "fbox": (1, lambda _, words: rf"\boxed{{\text{{{words}}}}}"),
}


def expand(tokens: Tokens, name: str) -> str:
    count, meaning = SHORTHANDS[name]
    tokens.skip("*")
    option = tokens.option() if count else ""
    return meaning(option, *(tokens.source_of_argument("\\" + name) for _ in range(count)))


def words_apart(command: str, source: str) -> str | None:
    r"""\text{error in $x$} as \text{error in }{x}. None if it holds only words."""
    parts = _AMONG_WORDS.split(source)
    if len(parts) == 1:
        return None
    return "".join(
        f"{{{part}}}" if place % 4 else f"{command}{{{part}}}"
        for place, part in enumerate(parts)
        if part
    )

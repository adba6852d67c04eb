"""Finds the unit after a number, however it is spelt: `sq m`, `m²` and `square metres` are one."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache

from question_bank.maths.grammar.clean import Rewrites, clean, rewrite

Unit = frozenset[tuple[str, int]]  # each short name with its power

# For each short name, what it measures and its other spellings.
_NAMES = {
    "mm": ("length", "millimet(?:re|er)s?"),
    "cm": ("length", "cms|centimet(?:re|er)s?"),
    "km": ("length", "kms|kilomet(?:re|er)s?"),
    "m": ("length", "met(?:re|er)s?|mtrs?"),
    "ft": ("length", "feet|foot"),
    "min": ("time", "mins|minutes?"),
    "s": ("time", "secs?|seconds?"),
    "h": ("time", "hrs?|hours?"),
    "day": ("time", "days"),
    "year": ("time", "years|yrs?"),
    "mg": ("mass", "milligrams?"),
    "kg": ("mass", "kgs|kilograms?"),
    "g": ("mass", "gms?|gram(?:me)?s?"),
    "ml": ("volume", "millilit(?:re|er)s?"),
    "l": ("volume", "lit(?:re|er)s?"),
    "°c": ("temperature", "(?:°|deg(?:rees?)?) ?c(?:elsius)?"),
    "newtons": ("force", "n"),
    "volts": ("voltage", "volt|v"),
    "bar": ("pressure", "bars"),
    "thousand": ("count", "thousands"),
    "lakh": ("count", "lakhs"),
    "million": ("count", "millions"),
    "crore": ("count", "crores"),
}
COUNTS = {"thousand": 10**3, "lakh": 10**5, "million": 10**6, "crore": 10**7}
_NAME = "|".join(f"{others}|{name}" for name, (_, others) in _NAMES.items())
_TERM = (
    rf"(/ ?|per )?(?:(sq|square|cu|cubic)\.? ?)?({_NAME})(?![a-z])"
    r"(?:\^?[({]?(-?[1-3])[)}]?(?![\d.])| (squared|cubed))?"
)
_UNIT = re.compile(rf"(?<![a-z'])(?!/|per |squares){_TERM}(?:[ *.]?{_TERM}){{0,3}}")
_SPELLINGS: Rewrites = (
    (re.compile(r"(?<![a-z])ms(?=\^?[({]?-[12])"), "m s"),
    (re.compile(r"(?<![a-z])kmph\b"), "km/h"),
    (re.compile(rf"\b((?:{'|'.join(COUNTS)})s?) (?!and\b)[a-z]{{3,}}$"), r"\1"),  # of people
)
_UPRIGHT = re.compile(r"\\(?:text|mathrm)\{([^{}]*)\}(\^\{?-?\d\}?)?")
_ORDINAL = re.compile(r"(?<!per )second\b")
NO_SIZE = re.compile(r"(?:(?:sq|square|cu|cubic)\.? ?)?units?")


@lru_cache(maxsize=1024)
def unit_of(text: str) -> Unit | None:
    """None if the text is anything but a known unit."""
    text = rewrite(clean(text), _SPELLINGS).rstrip(".")
    if not _UNIT.fullmatch(text):
        return None
    powers: Counter[str] = Counter()
    for below, before, spelt, digit, after in re.findall(_TERM, text):
        name = next(n for n, (_, others) in _NAMES.items() if re.fullmatch(f"{n}|{others}", spelt))
        power = int(digit or {"s": 2, "c": 3}.get((before or after)[:1], 1))
        powers[name] += -power if below else power
    return frozenset(powers.items())


def split_units(text: str, own: str = "") -> tuple[str, list[str]]:
    """Cleaned text without the units that follow its numbers, and those units as they are spelt.

    `own` is a unit to look for though it may not be a known one.
    """
    found: list[str] = []

    def dropped(match: re.Match[str]) -> str:
        found.append(match["unit"])
        return ""

    return _after_number(own).sub(dropped, rewrite(text, _SPELLINGS)), found


@lru_cache(maxsize=64)
def _after_number(own: str) -> re.Pattern[str]:
    spellings = "|".join(filter(None, (re.escape(own), _UNIT.pattern, NO_SIZE.pattern)))
    return re.compile(
        rf"(?<=[\d)\]])(?: in | ?(?P<open>\()?)(?P<unit>{spellings})\.?(?(open)\))"
        r"(?=$|[,;\n\])]| and | ?= ?[\d.-]+ ?[a-z]+$)"
    )


@lru_cache(maxsize=256)
def units_named(prose: str) -> tuple[str, ...]:
    """The units that a question names, but for any that has a rival, as cm has in mm."""
    # In a formula only upright text is a unit: the h of $h = 1$ is no hour.
    upright = (" ".join(map("".join, _UPRIGHT.findall(part))) for part in prose.split("$")[1::2])
    words = _ORDINAL.sub("#", " # ".join((*prose.split("$")[::2], *upright)).lower())
    text = rewrite(words.replace("²", "^2").replace("³", "^3"), _SPELLINGS)
    found = {unit: match[0] for match in _UNIT.finditer(text) if (unit := unit_of(match[0]))}
    rivals = Counter(map(_measures, found))
    return tuple(spelt for unit, spelt in found.items() if rivals[_measures(unit)] == 1)


def is_made_of(text: str, named: Iterable[str]) -> bool:
    """Whether it is built from these units alone, and they have one name for each measure."""
    names = {name for spelt in named for name, _ in unit_of(spelt) or ()} - COUNTS.keys()
    rivals = Counter(_NAMES[name][0] for name in names)
    unit = unit_of(text) or frozenset()
    return bool(unit) and all(name in names and rivals[_NAMES[name][0]] == 1 for name, _ in unit)


def _measures(unit: Unit) -> frozenset[tuple[str, int]]:
    return frozenset((_NAMES[name][0], power) for name, power in unit)

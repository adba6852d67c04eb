"""Respells a simulated class's answers as people type them, with every value left as it was."""

import csv
import re
from collections.abc import Callable
from pathlib import Path
from random import Random

_HABITS: tuple[Callable[[str], str], ...] = (
    lambda text: text.replace("*", ""),
    lambda text: text.replace(" ", "") if "[" in text or "x" in text else text,
    lambda text: text.replace("-", "−"),
    lambda text: text.replace("^2", "²").replace("^3", "³"),
    lambda text: text if "[[" in text else text.strip("[]"),
    lambda text: re.sub(r"\b0\.(?=\d)", ".", text),
    lambda text: text.lower() if len(text) == 1 else text,
    lambda text: f"({text})" if text.isalpha() and len(text) == 1 else text,
    lambda text: text and f"{text} ",
)
_SHARE = 0.4  # of the students have each habit


def retype(answers: Path, seed: str) -> None:
    rng = Random(seed)
    with answers.open(encoding="utf-8-sig", newline="") as file:
        header, *rows = csv.reader(file)
    for row in rows:
        for habit in (habit for habit in _HABITS if rng.random() < _SHARE):
            row[1:] = map(habit, row[1:])
    with answers.open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file).writerows([header, *rows])

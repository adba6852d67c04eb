"""File names that are safe and not yet taken. A student's id may hold anything."""

import re
import unicodedata
from collections.abc import Iterable
from itertools import count
from pathlib import Path

_LONGEST = 60  # leaves room for the folders within Windows' 260 characters
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)", re.IGNORECASE)


def unused(path: Path, ending: str = "") -> Path:
    names = (f"{path.name}{f'-{n}' if n > 1 else ''}{ending}" for n in count(1))
    return next(path.with_name(name) for name in names if not path.with_name(name).exists())


def file_names(ids: Iterable[str]) -> dict[str, str]:
    """A stem for each id, safe on any system and distinct even where case is ignored.

    A stem depends only on the ids before it, so adding one at the end renames no other.
    """
    stems: dict[str, str] = {}
    taken: set[str] = set()
    last: dict[str, int] = {}
    for id_ in ids:
        stem = base = _safe(id_)
        numbers = count(last.get(base.lower(), 1) + 1)
        while stem.lower() in taken:
            last[base.lower()] = next(numbers)
            # No plain id has a tilde, so a numbered stem never takes the name of a later one.
            stem = f"{base}~{last[base.lower()]}"
        taken.add(stem.lower())
        stems[id_] = stem
    return stems


def _safe(id_: str) -> str:
    letters = "".join(c for c in unicodedata.normalize("NFKD", id_) if not unicodedata.combining(c))
    stem = re.sub(r"[^A-Za-z0-9._-]+", "_", letters)[:_LONGEST].lstrip(".-").rstrip(".")
    if not stem.strip("_"):
        return "student"
    return f"_{stem}" if _DEVICE.match(stem) else stem

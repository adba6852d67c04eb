"""Writing output so that it is whole, and safe to open in a spreadsheet."""

import csv
import os
import re
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from question_bank.records.errors import StepmarkError
from question_bank.system.renaming import rename

_FORMULA_STARTS = tuple("=+-@＝＋－＠")
_FORMULA_AHEAD = r'(?=[ "]*(?:[=@]|[-+][^;]*[(|!]))'
_AFTER_SEPARATOR = re.compile(f"([;\t]){_FORMULA_AHEAD}")
_MADE_INERT = re.compile(f"([;\t])'{_FORMULA_AHEAD}")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A scratch file that takes the place of `path` only once it has been written in full."""
    scratch = path.with_name(f".{path.name}.{os.getpid()}-{threading.get_ident()}.unfinished")
    try:
        yield scratch
        rename(scratch, path)
    except OSError as error:
        raise StepmarkError(
            f"{path} cannot be written ({error.strerror}), so any earlier copy is out of date. "
            "Close it if it is open, or free some space, and run `stepmark grade` again."
        ) from error
    finally:
        scratch.unlink(missing_ok=True)


def write_bytes(path: Path, content: bytes) -> None:
    with replacing(path) as scratch:
        scratch.write_bytes(content)


def write_csv(path: Path, rows: Iterable[Sequence[str]], encoding: str = "utf-8-sig") -> None:
    """By default with a byte-order mark, without which Excel garbles accents."""
    with replacing(path) as scratch, scratch.open("w", encoding=encoding, newline="") as file:
        csv.writer(file).writerows(rows)


def inert(text: str) -> str:
    """Text that no spreadsheet will run as a formula."""
    if text.lstrip().startswith(_FORMULA_STARTS):
        text = f"'{text}"
    # Where the separator is a semicolon or a tab, Excel would start a new cell after one.
    return _AFTER_SEPARATOR.sub(r"\1'", text)


def restored(text: str) -> str:
    """Undoes `inert`."""
    return _MADE_INERT.sub(r"\1", text.removeprefix("'"))

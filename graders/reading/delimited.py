"""Text files: their encoding, their separator, and rows that survive a stray quotation mark."""

import codecs
import csv
import io
import re
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import islice

from graders.reading.headings import likeness
from graders.reading.sources import LARGEST_FILE, Source
from question_bank.records.errors import StepmarkError

Row = tuple[int, list[str]]  # numbered as a spreadsheet would show it
HEADER_WITHIN = 50

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_MOST_LINES_IN_ROW = 2000

csv.field_size_limit(LARGEST_FILE)  # an overlong cell is refused later, by itself


def encoding_of(source: Source) -> str:
    data = source.data
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:400]
    for encoding, zeros in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if zeros.count(0) > 0.8 * len(zeros):
            return encoding
    if start.count(0) > 3 or start.startswith((b"%PDF", b"\x89PNG", b"\xff\xd8", b"{\\rtf")):
        raise StepmarkError(f"{source.name} is not a table. Save it as CSV, TSV, XLSX or ODS.")
    if data.isascii() or data.startswith(codecs.BOM_UTF8):
        return "utf-8-sig"
    text = data.decode("utf-8", "replace")
    damaged = text.count("\ufffd")
    sound = len(text) - len(text.encode("ascii", "ignore")) - damaged
    # A stray byte in a UTF-8 file should spoil one letter, not every accent.
    return "utf-8-sig" if sound >= 2 * damaged else _code_page(data)


def caution_about(source: Source, encoding: str) -> str:
    """Empty unless some letters may have been misread."""
    cure = "If accents or signs look wrong, mend them and save it as 'CSV UTF-8'."
    if not encoding.startswith("utf"):
        return f"{source.name} is not in Unicode and was read as {encoding}. {cure}"
    if not source.data.isascii() and "\ufffd" in source.data.decode(encoding, "replace"):
        return f"{source.name} has damaged letters. {cure}"
    return ""


def _code_page(data: bytes) -> str:
    """Windows-1252, which is what Excel writes in English, unless the text makes no sense in it."""
    from charset_normalizer import from_bytes

    if b"\r" in data and b"\n" not in data:
        return "mac-roman"
    guesses = from_bytes(data)
    best = guesses.best()
    if best is None or any("cp1252" in guess.could_be_from_charset for guess in guesses):
        return "cp1252"
    # A few accents among plain letters are too little to overrule the usual code page.
    return best.encoding if re.search(rb"[\x80-\xff]{4}", data) else "cp1252"


def split(source: Source, encoding: str) -> tuple[str, Iterator[Row]]:
    """The separator, and the rows."""

    def lines() -> Iterator[str]:
        text = io.TextIOWrapper(io.BytesIO(source.data), encoding, errors="replace")
        return (line.lstrip("\ufeff").replace("\0", "").replace("\x1a", "") for line in text)

    if stated := re.match(r'"?sep=(.)"?[,;\s]*$', next(lines(), ""), re.IGNORECASE):
        return stated[1], _rows(islice(lines(), 1, None), stated[1])

    def best_header(separator: str) -> int:
        start = islice(_rows(lines(), separator), HEADER_WITHIN)
        return max((likeness(cells) for _, cells in start), default=0)

    separator = max(",;\t|", key=best_header)
    return separator, _rows(lines(), separator)


def _rows(lines: Iterable[str], separator: str) -> Iterator[Row]:
    """A quotation mark that is never closed would swallow the rows below, so it is kept as text."""
    unread = iter(lines)
    again: deque[str] = deque()
    taken: list[str] = []

    def feed() -> Iterator[str]:
        while len(taken) < _MOST_LINES_IN_ROW:
            line = again.popleft() if again else next(unread, None)
            if line is None:
                return
            taken.append(line)
            yield line

    number = 0
    while True:
        try:
            for cells in csv.reader(
                feed(), delimiter=separator, skipinitialspace=True, strict=True
            ):
                if len(taken) > 1 and _are_whole_rows(taken, len(cells), separator):
                    break
                taken.clear()
                number += 1
                yield number, cells
            if not taken:
                return
        except csv.Error:
            pass
        number += 1
        yield number, _split_loosely(taken[0], separator)
        again.extendleft(reversed(taken[1:]))
        taken.clear()


def _are_whole_rows(lines: list[str], width: int, separator: str) -> bool:
    """Whether two stray quotation marks, such as ditto marks, have joined separate rows."""
    return width > 3 and all(len(_split_loosely(line, separator)) >= width for line in lines)


def _split_loosely(line: str, separator: str) -> list[str]:
    """One line, honouring only those quotation marks that enclose a whole cell."""
    mark = re.escape(separator)
    cell = re.compile(f'(?:^|{mark})(?: *"((?:[^"]|"")*+)" *(?={mark}|$)|([^{mark}]*))')
    start = [""] if line.startswith(separator) else []
    found = cell.finditer(line.rstrip("\n").removeprefix(separator))
    return start + [part[2] if part[1] is None else part[1].replace('""', '"') for part in found]

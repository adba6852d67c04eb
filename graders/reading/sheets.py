"""A table under its header, from a text file or a workbook. Rosters and answers both start here."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain, islice

from graders.reading import delimited, workbooks
from graders.reading.delimited import HEADER_WITHIN, Row
from graders.reading.headings import likeness, tidy
from graders.reading.sources import Source
from question_bank.records.errors import StepmarkError


@dataclass(frozen=True)
class Sheet:
    name: str
    above: list[Row]  # titles and notes; every row that was looked at, if there is no header
    header: list[str]  # empty when no row could be one
    sample: list[Row]  # the first few rows, to judge the rest by
    rows: Iterator[Row]  # all that are not empty; they can be read once
    separator: str = ""  # none in a workbook
    caution: str = ""

    def below_header(self) -> Iterator[Row]:
        """Files that were pasted together repeat their header."""
        return (row for row in self.rows if row[1] != self.header)

    @property
    def headings(self) -> list[str]:
        return [tidy(heading).lower() for heading in self.header]

    @property
    def is_review(self) -> bool:
        return {"student", "box", "marks", "meant"} <= set(self.headings)

    @property
    def padded_width(self) -> int:
        """The length of the rows if, as a habit, they end in needless separators; or else 0."""
        widths = Counter(len(cells) for _, cells in self.sample)
        for width, rows in widths.most_common(1):
            ends = (cells[len(self.header) :] for _, cells in self.sample if len(cells) == width)
            if rows > max(1, len(self.sample) / 2) and not "".join(chain(*ends)).strip():
                return width
        return 0


def read_sheets(source: Source) -> Iterator[Sheet]:
    """Every sheet that has anything on it."""
    if source.fault:
        raise StepmarkError(source.fault)
    sheets = _from_workbook(source) if workbooks.looks_like_workbook(source) else _from_text(source)
    return (sheet for sheet in sheets if sheet.header or sheet.above)


def cell(cells: list[str], column: int | None) -> str:
    """Empty where the row is short or the sheet has no such column."""
    return cells[column] if column is not None and column < len(cells) else ""


def _from_text(source: Source) -> Iterator[Sheet]:
    encoding = delimited.encoding_of(source)
    separator, rows = delimited.split(source, encoding)
    yield _sheet(source.name, rows, separator, delimited.caution_about(source, encoding))


def _from_workbook(source: Source) -> Iterator[Sheet]:
    sheets, hidden = [], []
    for title, visible, rows in workbooks.worksheets(source):
        sheet = _sheet(source.name, rows)
        if visible:
            sheets.append((title, sheet))
        elif sheet.header:
            hidden.append(
                f"{source.name} has a hidden worksheet, {title!r}, which was not read. "
                "If it should count, unhide it."
            )
    if hidden and not any(sheet.header for _, sheet in sheets):
        raise StepmarkError(" ".join(hidden))
    caution = " ".join([*hidden, workbooks.caution_about(source)]).strip()
    several = sum(1 for _, sheet in sheets if sheet.header or sheet.above) > 1
    for title, sheet in sheets:
        name = f"{source.name} [{title}]" if several else source.name
        yield replace(sheet, name=name, caution=caution)


def _sheet(name: str, rows: Iterator[Row], separator: str = "", caution: str = "") -> Sheet:
    filled = (row for row in rows if "".join(row[1]).strip())
    start = list(islice(filled, HEADER_WITHIN))
    scores = [likeness(cells) for _, cells in start]
    if not any(scores):
        return Sheet(name, start, [], [], iter(()), separator, caution)
    place = scores.index(max(scores))
    header, sample = start[place][1], start[place + 1 :]
    return Sheet(name, start[:place], header, sample, chain(sample, filled), separator, caution)

"""Spreadsheet files, with every cell as the text that was most likely typed into it."""

import io
from collections.abc import Iterator
from datetime import date, datetime, time
from decimal import Decimal

from graders.reading.delimited import Row
from graders.reading.sources import Source, open_zip
from question_bank.errors import StepmarkError

_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def looks_like_workbook(source: Source) -> bool:
    """By its first bytes, since a workbook is often renamed `.csv`."""
    return source.data.startswith((_ZIP, _OLD_EXCEL))


def worksheets(source: Source) -> Iterator[tuple[str, Iterator[Row]]]:
    """Each worksheet's name and rows."""
    from python_calamine import CalamineError, CalamineWorkbook

    if source.data.startswith(_ZIP):
        open_zip(source)
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(source.data))
        for name in workbook.sheet_names:
            cells = workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)
            yield name, ((number, [*map(_text, row)]) for number, row in enumerate(cells, 1))
    except CalamineError as error:
        raise StepmarkError(
            f"{source.name} cannot be opened as a workbook ({error}). Take off any password, "
            "and save it again as XLSX or CSV."
        ) from error


def _text(value: object) -> str:
    if isinstance(value, float):
        return format(Decimal(f"{value:.15g}"), "f")  # a spreadsheet keeps 15 figures
    if isinstance(value, date) and not isinstance(value, datetime):
        return str(datetime.combine(value, time()))
    return str(value)

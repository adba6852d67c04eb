"""Spreadsheet files, with every cell as the text that was most likely typed into it."""

import io
import re
import zipfile
from collections.abc import Iterator
from datetime import date, datetime, time
from decimal import Decimal

from graders.reading.delimited import Row
from graders.reading.sources import ZIP_FAULTS, PastLimit, Source, open_zip
from question_bank.errors import StepmarkError

MOST_CELLS = 10_000_000  # in the rectangle from A1 to a worksheet's last filled cell

_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^<>]*?\br="([A-Z]{1,9})(\d{1,12})"[^<>]*(?<!/)>')
_UNCALCULATED = re.compile(rb'(<c r="\w+")(?: s="\d+")?><f>([^<]*)</f>(?:<v ?/>|<v></v>)?</c>')


def looks_like_workbook(source: Source) -> bool:
    """By its first bytes, since a workbook is often renamed `.csv`."""
    return source.data.startswith((_ZIP, _OLD_EXCEL))


def worksheets(source: Source) -> Iterator[tuple[str, Iterator[Row]]]:
    """Each worksheet's name and rows."""
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        data = _prepared(source) if source.data.startswith(_ZIP) else source.data
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for name in workbook.sheet_names:
            cells = workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)
            yield name, ((number, [*map(_text, row)]) for number, row in enumerate(cells, 1))
    except (CalamineError, *ZIP_FAULTS) as error:
        raise StepmarkError(
            f"{source.name} cannot be opened as a workbook ({error}). Take off any password, "
            "and save it again as XLSX or CSV."
        ) from error


def _prepared(source: Source) -> bytes:
    """The workbook with errors such as `#NAME?` turned to text, which Calamine would leave blank.

    Calamine also sets aside room for every empty cell, so the extent is checked first.
    """
    archive, copy = open_zip(source), io.BytesIO()
    with zipfile.ZipFile(copy, "w") as prepared:
        for name in dict.fromkeys(archive.namelist()):
            with archive.open(name) as file:
                part = file.read(archive.getinfo(name).file_size + 1)
            cells = 0
            if name.startswith("xl/worksheets/") and name.endswith(".xml"):
                cells = _excel_extent(part)
                part = _UNCALCULATED.sub(rb'\1 t="str"><v>=\2</v></c>', part)
                part = part.replace(b' t="e"', b' t="str"')
            elif name == "content.xml":
                cells = max(map(_open_document_extent, part.split(b"</table:table>")))
                part = re.sub(rb' office:string-value=""| calcext:value-type="error"', b"", part)
            if cells > MOST_CELLS:
                raise PastLimit(
                    f"{source.name} has a worksheet that spans more than {MOST_CELLS:,} cells. "
                    "Delete any stray cell far from the table, or save it as CSV."
                )
            prepared.writestr(name, part)
    return copy.getvalue()


def _excel_extent(xml: bytes) -> int:
    last_row, columns = 0, set()
    for found in _FILLED_CELL.finditer(xml):
        columns.add(found[1])
        last_row = max(last_row, int(found[2]))
    widths = (sum((c - 64) * 26**i for i, c in enumerate(reversed(name))) for name in columns)
    return last_row * max(widths, default=0)


def _open_document_extent(table: bytes) -> int:
    def length(xml: bytes, element: bytes, repeated: bytes) -> int:
        """Up to the last value; the empty rest of a sheet is one long repeat."""
        xml = xml[: xml.find(b">", max(xml.rfind(b"office:value-type"), 0)) + 1]
        repeats = re.findall(rb'%b-repeated="(\d{1,12})"' % repeated, xml)
        return xml.count(element) + sum(int(times) - 1 for times in repeats)

    rows = (row for row in table.split(b"</table:table-row>") if b"office:value-type" in row)
    width = max((length(row, b"<table:table-cell", b"columns") for row in rows), default=0)
    return width * length(table, b"<table:table-row", b"rows")


def _text(value: object) -> str:
    if isinstance(value, float):
        return format(Decimal(f"{value:.15g}"), "f")  # a spreadsheet keeps 15 figures
    if isinstance(value, date) and not isinstance(value, datetime):
        return str(datetime.combine(value, time()))
    return str(value)

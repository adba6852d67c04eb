"""Spreadsheet files, with every cell as the text that was most likely typed into it."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time
from decimal import Decimal

from graders.reading.delimited import Row
from graders.reading.sources import ZIP_FAULTS, PastLimit, Source, open_zip
from question_bank.records.errors import StepmarkError

MOST_CELLS = 10_000_000  # in the rectangle from A1 to a worksheet's last filled cell

_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_STYLES = "xl/styles.xml"
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^<>]*?\br="([A-Z]{1,9})(\d{1,12})"[^<>]*(?<!/)>')
_UNCALCULATED = re.compile(rb'(<c r="\w+")(?: s="\d+")?><f>([^<]*)</f>(?:<v ?/>|<v></v>)?</c>')
_STYLED_NUMBER = re.compile(
    rb'(<c r="\w+") s="(\d{1,9})"(?: t="n")?><v>(-?[\d.]+(?:[eE]-?\d\d?)?)</v>'
)
# Negative or huge. In a cell formatted as a date, calamine loses it or panics.
_NO_DATE = re.compile(
    rb'(<c r="\w+") s="\d+"(?=(?: t="n")?>(?:<f>[^<]*</f>)?<v>(?:-|\d{8}|[\d.]+[eE]\+?\d))'
)
_OPEN_PERCENTAGE = re.compile(rb'office:value-type="percentage" office:value="([-\d.eE]+)"')


def looks_like_workbook(source: Source) -> bool:
    """By its first bytes, since a workbook is often renamed `.csv`."""
    return source.data.startswith((_ZIP, _OLD_EXCEL))


def caution_about(source: Source) -> str:
    """Empty unless some cells may have been misread."""
    if not source.data.startswith(_OLD_EXCEL):
        return ""
    return (
        f"{source.name} is in Excel's old format, where #NAME? reads as a blank and 5% as 0.05. "
        "If it has such cells, save it as XLSX."
    )


def worksheets(source: Source) -> Iterator[tuple[str, bool, Iterator[Row]]]:
    """Each worksheet's name, whether it is visible, and its rows."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    with _faults_told(source):
        data = _prepared(source) if source.data.startswith(_ZIP) else source.data
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for sheet in workbook.sheets_metadata:
            cells = workbook.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
            rows = ((number, [*map(_text, row)]) for number, row in enumerate(cells, 1))
            yield sheet.name, sheet.visible == SheetVisibleEnum.Visible, rows


@contextmanager
def _faults_told(source: Source) -> Iterator[None]:
    from python_calamine import CalamineError

    try:
        yield
    except (CalamineError, *ZIP_FAULTS) as error:
        raise StepmarkError(
            f"{source.name} cannot be opened as a workbook ({error}). Take off any password, "
            "and save it again as XLSX or CSV."
        ) from error
    except BaseException as error:
        # A panic in calamine's Rust is no Exception, and its class cannot be imported.
        if type(error).__name__ not in ("PanicException", "OverflowError"):
            raise
        raise StepmarkError(
            f"{source.name} has a cell that cannot be read, such as a date out of range "
            f"({error}). Mend any cell that shows ####, or save it as CSV."
        ) from error


def _prepared(source: Source) -> bytes:
    """The workbook with `#NAME?` and `5%` turned to text. Calamine would give a blank and 0.05.

    Calamine also sets aside room for every empty cell, so the extent is checked first.
    """
    archive, copy = open_zip(source), io.BytesIO()

    def read(name: str) -> bytes:
        with archive.open(name) as file:
            return file.read(archive.getinfo(name).file_size + 1)

    def as_shown(cell: re.Match[bytes]) -> bytes:
        if int(cell[2]) not in percentages:
            return cell[0]
        return b'%b t="str"><v>%b</v>' % (cell[1], _percentage(cell[3]))

    names = dict.fromkeys(archive.namelist())
    percentages = _percentage_styles(read(_STYLES) if _STYLES in names else b"")
    with zipfile.ZipFile(copy, "w") as prepared:
        for name in names:
            part, cells = read(name), 0
            if name.startswith("xl/worksheets/") and name.endswith(".xml"):
                cells = _excel_extent(part)
                part = _UNCALCULATED.sub(rb'\1 t="str"><v>=\2</v></c>', part)
                part = part.replace(b' t="e"', b' t="str"')
                part = _STYLED_NUMBER.sub(as_shown, part) if percentages else part
                part = _NO_DATE.sub(rb"\1", part)
            elif name == "content.xml":
                cells = max(map(_open_document_extent, part.split(b"</table:table>")))
                part = re.sub(rb' office:string-value=""| calcext:value-type="error"', b"", part)
                part = _OPEN_PERCENTAGE.sub(
                    lambda cell: b'office:string-value="%b"' % _percentage(cell[1]), part
                )
            if cells > MOST_CELLS:
                raise PastLimit(
                    f"{source.name} has a worksheet that spans more than {MOST_CELLS:,} cells. "
                    "Delete any stray cell far from the table, or save it as CSV."
                )
            prepared.writestr(name, part)
    return copy.getvalue()


def _percentage_styles(xml: bytes) -> set[int]:
    def format_of(tag: bytes) -> bytes:
        return tag.partition(b'numFmtId="')[2].partition(b'"')[0]

    formats = {b"9", b"10"}  # Excel's own 0% and 0.00%
    for tag in re.findall(rb"<numFmt [^<>]*", xml):
        if b"%" in re.sub(rb"&quot;.*?&quot;|\\.", b"", tag):  # one in quotes is only a label
            formats.add(format_of(tag))
    styles = re.findall(rb"<xf\b[^<>]*", xml.partition(b"<cellXfs")[2].partition(b"</cellXfs")[0])
    return {place for place, tag in enumerate(styles) if format_of(tag) in formats}


def _percentage(share: bytes) -> bytes:
    return f"{_text(100 * float(share))}%".encode()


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

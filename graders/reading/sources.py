"""Finding the files behind what was named: one file, a folder or a zip. Nothing is unpacked."""

import io
import os
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PurePath, PurePosixPath

from question_bank.records.errors import StepmarkError

MEGABYTE = 1_000_000
LARGEST_FILE = 100 * MEGABYTE
LARGEST_UNZIPPED = 200 * MEGABYTE
MOST_ENTRIES = 50_000
DEEPEST_ZIP = 2  # Moodle's download of a class is a zip that may hold the students' own zips
ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError)

_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
_SYSTEM_FILES = {"__macosx", "thumbs.db", "desktop.ini"}


class PastLimit(StepmarkError):
    """Input too large or too deep to read. It stops the run, where one bad file would not."""


@dataclass(frozen=True)
class Source:
    name: str  # as messages show it: `batch.zip/S001.csv`
    data: bytes
    fault: str = ""  # why an entry of a zip could not be read


def read_source(path: Path, name: str = "") -> Source:
    if path.is_dir():
        raise StepmarkError(f"{path} is a folder. Name a CSV, TSV, XLSX or ODS file.")
    if not path.exists():
        raise StepmarkError(f"{path} does not exist. Check its name and its folder.")
    with path.open("rb") as file:
        data = b"" if path.stat().st_size > LARGEST_FILE else file.read(LARGEST_FILE + 1)
    if max(path.stat().st_size, len(data)) > LARGEST_FILE:
        raise PastLimit(
            f"{path} is larger than {LARGEST_FILE // MEGABYTE} MB. Split it into smaller files."
        )
    return Source(os.fsencode(name or path.name).decode("utf-8", "replace"), data)


def gather(path: Path) -> Iterator[Source]:
    """The file itself, or every file in the folder or zip, in the order of their names."""
    if not path.is_dir():
        yield from _Unzipper().open(read_source(path))
        return
    folder = path.resolve().name
    for member in members(path):
        name = f"{folder}/{member.relative_to(path).as_posix()}"
        yield from _Unzipper().open(read_source(member, name))


def members(folder: Path) -> list[Path]:
    inside = sorted(folder.rglob("*"))
    return [path for path in inside if path.is_file() and not is_litter(path.relative_to(folder))]


def open_zip(source: Source) -> zipfile.ZipFile:
    """A zip or a workbook, once its stated size is known to be within the limits."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(source.data))
    except ZIP_FAULTS as error:
        raise StepmarkError(
            f"{source.name} is a damaged zip or workbook. Download or save it again."
        ) from error
    entries = archive.infolist()
    _check_size(source.name, len(entries), sum(entry.file_size for entry in entries))
    return archive


def is_workbook(archive: zipfile.ZipFile) -> bool:
    return not _WORKBOOK_PARTS.isdisjoint(archive.namelist())


def _check_size(name: str, entries: int, size: int) -> None:
    if entries > MOST_ENTRIES or size > LARGEST_UNZIPPED:
        raise PastLimit(
            f"{name} unzips to more than {LARGEST_UNZIPPED // MEGABYTE} MB or {MOST_ENTRIES:,} "
            "files. Split it, or save a workbook as CSV."
        )


def is_litter(path: PurePath) -> bool:
    """What an operating system or an open spreadsheet leaves beside the real files."""
    return any(
        part != ".." and (part.startswith((".", "~$")) or part.lower() in _SYSTEM_FILES)
        for part in path.parts
    )


class _Unzipper:
    """Holds a zip and the zips inside it to one allowance."""

    def __init__(self) -> None:
        self._entries = 0
        self._size = 0

    def open(self, source: Source, depth: int = 0) -> Iterator[Source]:
        if not source.data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            yield source
            return
        try:
            archive = open_zip(source)
        except PastLimit:
            raise
        except StepmarkError as error:
            yield Source(source.name, b"", str(error))
            return
        if is_workbook(archive) or "[Content_Types].xml" in archive.namelist():
            yield source
            return
        if depth == DEEPEST_ZIP:
            raise PastLimit(
                f"{source.name} is a zip inside {DEEPEST_ZIP} others. Unzip it and give the folder."
            )
        self._entries += len(archive.infolist())
        self._size += sum(entry.file_size for entry in archive.infolist())
        _check_size(source.name, self._entries, self._size)
        for entry in sorted(archive.infolist(), key=lambda entry: entry.filename):
            inner = PurePosixPath(entry.filename.replace("\\", "/").lstrip("/"))
            if not entry.is_dir() and not is_litter(inner):
                yield from self.open(_extract(archive, entry, f"{source.name}/{inner}"), depth + 1)


def _extract(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, name: str) -> Source:
    try:
        with archive.open(entry) as file:
            return Source(name, file.read(entry.file_size + 1))
    except ZIP_FAULTS:
        return Source(name, b"", f"{name} is damaged or has a password. Unzip it yourself first.")

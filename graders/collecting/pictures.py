"""The pictures of scanned pages and of their boxes. No mark depends on this file."""

from base64 import b64encode
from collections.abc import Iterable, Mapping
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from question_bank.records.database import Database

PICTURES_NAME = "scans.sqlite"
WHOLE_PAGE = "page"  # in place of a box
_FORMAT_1 = (
    "CREATE TABLE pictures (page TEXT, box TEXT, width INTEGER NOT NULL, height INTEGER NOT NULL,"
    " jpeg BLOB NOT NULL, UNIQUE (page, box))",
)


class Jpeg(NamedTuple):
    width: int
    height: int
    content: bytes

    @property
    def uri(self) -> str:
        return f"data:image/jpeg;base64,{b64encode(self.content).decode()}"


def keep_pictures(folder: Path, page: str, pictures: Mapping[str, Jpeg]) -> None:
    """`page` is its digest, and `pictures` are by box."""
    with _file(folder).transaction() as (db, _):
        rows = ((page, box, *picture) for box, picture in pictures.items())
        db.executemany("INSERT OR REPLACE INTO pictures VALUES (?, ?, ?, ?, ?)", rows)


def pictures_of(folder: Path, wanted: Iterable[tuple[str, str]]) -> dict[str, list[Jpeg]]:
    """By box, for these pairs of a page and a box. What has been lost is left out."""
    file = _file(folder)
    found: dict[str, list[Jpeg]] = {}
    if not file.path.is_file():
        return found
    query = "SELECT width, height, jpeg FROM pictures WHERE page = ? AND box = ?"
    with file.faults(), closing(file.connect()) as db:
        for page, box in wanted if file.version(db) else ():
            for row in db.execute(query, (page, box)):
                found.setdefault(box, []).append(Jpeg(*row))
    return found


def _file(folder: Path) -> Database:
    return Database(
        folder / PICTURES_NAME,
        (_FORMAT_1,),
        "Free some space if the disk is full, or wait for any other `stepmark scan` to finish.",
        "Restore it from a copy, or delete it and scan the files again. No mark is lost with it.",
    )

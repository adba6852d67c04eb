"""The scanned answers as an ordinary answer file."""

from collections.abc import Iterator, Sequence

from graders.reports.files import inert
from graders.results import BoxResult, StudentResult
from graders.sheet.records import Sheet
from graders.submissions import NOTHING_WRITTEN


def readings_table(sheet: Sheet, results: Sequence[StudentResult]) -> Iterator[list[str]]:
    """With the teacher's corrections."""
    names = [place.box for place in sheet.places if place.kind != "written"]
    yield ["student", *names]
    for result in results:
        boxes = {box.box: box for box in result.boxes}
        if any(box.pages for box in boxes.values()):
            yield [inert(result.student.id), *(inert(_cell(boxes[name])) for name in names)]


def _cell(box: BoxResult) -> str:
    """A reading that is yet to be checked cannot be read, so that it waits even from this file."""
    text = box.meant or box.typed
    return f"{text} (unchecked?)" if box.unchecked else "" if text == NOTHING_WRITTEN else text

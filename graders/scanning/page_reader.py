"""From one picture to whose side it is, what is written on it, and the pictures to keep."""

import hashlib
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import cv2
import numpy as np
import zxingcpp
from msgspec.structs import replace
from numpy.typing import NDArray

from graders.collecting.pictures import WHOLE_PAGE, Jpeg
from graders.scanning.aligning import aligned, printed_lines
from graders.scanning.boxes import Side
from graders.scanning.captions import printed_side, without_words
from graders.scanning.characters import OTHER, Ink
from graders.scanning.files import Picture
from graders.scanning.flattening import View, blur_of, ink_of, window
from graders.scanning.markers import find_markers
from graders.scanning.pages import Page, Reading, Status
from graders.scanning.strays import stray_writing
from graders.sheet.codes import Code, read_code, student_tag
from graders.sheet.filling import answer_from, places_for
from graders.sheet.records import Place, Rect, Sheet
from graders.submissions import NOTHING_WRITTEN
from question_bank.records.errors import StepmarkError
from question_bank.records.question import Box
from question_bank.records.store import Store
from question_bank.system.filenames import file_names

_MOST_BLUR = 0.3  # millimetres
_LEAST_IN_SIGHT = 0.5  # of its rows of cells, or it is not this side
_SURELY_THIS_SIDE = 0.85
_KEPT_SIDE = 2400  # pixels, of a page that could not be flattened
_PERHAPS_BLANK = Reading(
    NOTHING_WRITTEN, "A scan in black and white can lose pencil. Look at the sheet itself."
)


class ReadPage(NamedTuple):
    page: Page
    pictures: dict[str, Jpeg]


class _Fit(NamedTuple):
    """A picture, taken for one side of one student's sheet."""

    in_sight: float
    number: int
    side: Side
    boxes: list[tuple[Place, Box]]


def digest_of(picture: Picture) -> str:
    return hashlib.sha256(picture.grey.tobytes()).hexdigest()[:16]


class PageReader:
    def __init__(self, folder: Path, sheet: Sheet) -> None:
        self._folder, self._sheet = folder, sheet
        with Store.open(folder) as store:
            self._exam = store.identity()
            self._students = {student_tag(student.id): student.id for student in store.students()}
        self._stems = file_names(self._students.values())

    def __call__(self, picture: Picture) -> ReadPage:
        grey = picture.grey
        page = Page(digest_of(picture), picture.name, "read", two_tone=picture.two_tone)
        views, codes = self._views(grey), _codes(grey)
        # Only a code that lies where it should among the markers is surely this sheet's own.
        view, code = next(self._coded(views), (None, None))
        codes |= {code} if code else set()
        if len(codes) > 1:
            return _unread(page, "several-sheets", grey)
        if not codes:
            return _unread(page, "no-code" if views else _without_markers(grey), grey)
        (code,) = codes
        if code.exam != self._exam or not 1 <= code.side <= self._sheet.sides:
            return _unread(page, "other-exam", grey)
        if code.student not in self._students:
            return _unread(page, "unknown-student", grey)
        page = replace(page, student=self._students[code.student], side=code.side)
        fit = view and self._fit(view, page.student, page.side)
        if not fit or fit.in_sight < _LEAST_IN_SIGHT:
            return _unread(page, "unaligned", grey)
        return self._read(page, fit)

    def assigned(self, page: Page, kept: Jpeg, student: str, side: int | None) -> ReadPage:
        """Read as this student's, on the teacher's word. Its lines tell which side it is."""
        if side is not None and not 1 <= side <= self._sheet.sides:
            raise StepmarkError(f"There is no side {side}: the sheet has {self._sheet.sides}.")
        grey = cv2.imdecode(np.frombuffer(kept.content, np.uint8), cv2.IMREAD_GRAYSCALE)
        assert grey is not None
        side = side or page.side
        sides = [side] if side else range(1, self._sheet.sides + 1)
        tried = (self._fit(view, student, n) for view in self._views(grey) for n in sides)
        fits = [
            fit for fit in tried if fit.in_sight >= (_LEAST_IN_SIGHT if side else _SURELY_THIS_SIDE)
        ]
        if not fits:
            which = f"side {side}" if side else "any side"
            raise StepmarkError(
                f"Page {page.number} does not line up with {which} of this exam's sheet. "
                "Scan it again, or type its answers."
            )
        if len({fit.number for fit in fits}) > 1:
            raise StepmarkError(f"Page {page.number} could be more than one side. Say which it is.")
        best = max(fits, key=lambda fit: fit.in_sight)
        return self._read(replace(page, student=student, side=best.number), best)

    def _views(self, grey: NDArray[Any]) -> list[View]:
        """One for each way up."""
        markers = find_markers(grey, self._sheet)
        if markers is None:
            return []
        return [View.through(grey, markers, self._sheet, turns) for turns in range(4)]

    def _coded(self, views: Sequence[View]) -> Iterator[tuple[View, Code]]:
        x, y, w, h = self._sheet.code
        corners = [view.of(Rect(x - 4, y - 4, w + 8, h + 8), 12) for view in views]
        for sharpening in (0, 1.5, 4):
            for view, corner in zip(views, corners, strict=True):
                soft = cv2.GaussianBlur(corner, (0, 0), 4)
                sharp = cv2.addWeighted(corner, 1 + sharpening, soft, -sharpening, 0)
                yield from ((view, code) for code in _codes(cv2.GaussianBlur(sharp, (0, 0), 1)))

    def _fit(self, view: View, student: str, number: int) -> _Fit:
        with Store.open(self._folder) as store:
            printed = places_for(self._sheet, store.keys(student))
            boxes = [(place, box) for place, box in printed if place.side == number]
        lines = printed_lines(self._sheet, [place for place, _ in boxes])
        side = Side(aligned(view, self._sheet, lines), lines)
        shown = [side.shows(field) for place, _ in boxes for field in side.fields(place)]
        return _Fit(float(np.mean(shown or [True])), number, side, boxes)

    def _read(self, page: Page, fit: _Fit) -> ReadPage:
        ink = fit.side.ink
        blurred = fit.side.is_grainy or blur_of(ink, self._sheet.markers) > _MOST_BLUR
        places = [place for place, _ in fit.boxes]
        written = without_words(fit.side.written, ink, self._printed(page), places)
        strays = stray_writing(written, self._sheet, places)
        readings, pictures = {}, {WHOLE_PAGE: _jpeg(_on_paper(ink))}
        for place, box in fit.boxes:
            if place.kind == "written":
                continue
            beside = strays.get(place.box, [])
            doubt = (
                "The page is blurred." if blurred else "There is writing beside it." * bool(beside)
            )
            reading = _reading(fit.side, place, box, doubt)
            readings[place.box] = _PERHAPS_BLANK if page.two_tone and not reading.text else reading
            pictures[place.box] = _jpeg(_on_paper(_cut_out(ink, place, beside)))
        page = replace(page, status="blurred" if blurred else "read", readings=readings)
        return ReadPage(page, pictures)

    def _printed(self, page: Page) -> Ink | None:
        """The side before it was written on, if its code shows that the paper still has it."""
        paper = self._folder / "papers" / f"{self._stems[page.student]}.pdf"
        printed = printed_side(paper, self._sheet, page.side)
        if printed is None:
            return None
        codes = _codes(_on_paper(printed[window(self._sheet.code, 3)]))
        return printed if Code(self._exam, page.side, student_tag(page.student)) in codes else None


def _reading(side: Side, place: Place, box: Box, doubt: str) -> Reading:
    seen = [side.read(place, field) for field in side.fields(place)]
    characters = [field.characters for field in seen]
    text = characters[0][0] if place.kind == "plain" else answer_from(place, box, characters)
    doubt = " ".join(dict.fromkeys(filter(None, [*(field.doubt for field in seen), doubt])))
    if not doubt and OTHER in text:
        doubt = "There is a gap among the figures."
    if not doubt:
        return Reading(text, stands=place.kind == "bubbles" or not text)
    unsure = tuple(index for index, field in enumerate(seen) if field.doubt)
    return Reading(text or NOTHING_WRITTEN, doubt, unsure=unsure)


def _cut_out(ink: Ink, place: Place, strays: Sequence[Rect]) -> Ink:
    """The box with its caption, and below it whatever was written far from it."""
    box = [place.caption._replace(y=place.caption.y + 1.2, h=0), place.area]
    near = _around(box)
    apart = [s for s in strays if _around([near, s]).w * _around([near, s]).h > 2 * near.w * near.h]
    parts = [ink[window(_around([*box, *(s for s in strays if s not in apart)]), 1.5)]]
    parts += [np.pad(ink[window(_around(apart), 3)], 2, constant_values=0.4)] if apart else []
    width = max(part.shape[1] for part in parts)
    return np.vstack([np.pad(part, ((0, 0), (0, width - part.shape[1]))) for part in parts])


def _around(rects: Sequence[Rect]) -> Rect:
    left, top = min(rect.x for rect in rects), min(rect.y for rect in rects)
    right, bottom = max(r.x + r.w for r in rects), max(r.y + r.h for r in rects)
    return Rect(left, top, right - left, bottom - top)


def _codes(grey: NDArray[Any]) -> set[Code]:
    found = zxingcpp.read_barcodes(grey, zxingcpp.BarcodeFormat.QRCode)  # type: ignore[arg-type]
    return {code for symbol in found if (code := read_code(symbol.text))}


def _without_markers(grey: NDArray[Any]) -> Status:
    """Only what is plainly bare paper is called blank, as no one is asked to look at that."""
    ink = ink_of(cv2.resize(grey, (1000, 1400), interpolation=cv2.INTER_AREA))[30:-30, 30:-30]
    return (
        "blank" if np.median(grey[::9, ::9]) > 150 and (ink > 0.15).sum() < 100 else "not-a-sheet"
    )


def _unread(page: Page, status: Status, grey: NDArray[Any]) -> ReadPage:
    scale = min(1, _KEPT_SIDE / max(grey.shape))
    size = [max(1, round(side * scale)) for side in grey.shape[::-1]]
    kept = cv2.resize(grey, size, interpolation=cv2.INTER_AREA)
    return ReadPage(replace(page, status=status), {WHOLE_PAGE: _jpeg(kept)})


def _on_paper(ink: Ink) -> NDArray[Any]:
    return np.asarray(255 * (1 - np.clip(1.3 * ink - 0.03, 0, 1)), np.uint8)


def _jpeg(grey: NDArray[Any]) -> Jpeg:
    options = [cv2.IMWRITE_JPEG_QUALITY, 60, cv2.IMWRITE_JPEG_OPTIMIZE, 1]
    return Jpeg(grey.shape[1], grey.shape[0], cv2.imencode(".jpg", grey, options)[1].tobytes())

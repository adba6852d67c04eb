"""Sets an exam's boxes out on the sides of a sheet, each question's together."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby

from msgspec.structs import replace

from graders.sheet.places import moved, place_for
from graders.sheet.records import Place, Rect, Sheet
from question_bank.records.exam import Exam
from question_bank.records.question import Key

_SIZES = {"a4": (210.0, 297.0), "letter": (215.9, 279.4)}
_MARKER, _MARKER_INSET = 5.0, 7.0  # most printers cannot reach the outer 6 mm
_MARGIN, _TOP, _BOTTOM = 15.0, 36.5, 14.0
_CODE = 18.0
_CORRECTIONS = 21.0
_BETWEEN_BOXES, _BETWEEN_LINES = 3.5, 0.8
_ABOVE, _BELOW = 0.6, 1.8  # within a question's band
_STOPS = 4  # boxes line up on these, where there is room

Line = list[Place]


def arrange(exam: Exam, samples: Sequence[Sequence[Key]], paper: str) -> Sheet:
    """`samples` has some keys of each question, which need be nobody's."""
    width, height = _SIZES[paper]
    room = width - 2 * _MARGIN - _CORRECTIONS - 1.5
    bottom = height - _BOTTOM
    places: list[Place] = []
    side, top = 1, _TOP
    for band in _bands(exam, samples, room, bottom - _TOP):
        if top + _band_height(band) > bottom:
            side, top = side + 1, _TOP
        margin = Rect(width - _MARGIN - _CORRECTIONS, top, _CORRECTIONS, _band_height(band))
        down = top + _ABOVE
        for line in band:
            for place, left in zip(line, _lefts(line, room), strict=True):
                there = moved(place, _MARGIN + left, down)
                places.append(replace(there, side=side, correction=margin))
            down += _height(line) + _BETWEEN_LINES
        top += margin.h
    code = Rect(width - _MARGIN - _CODE - 0.5, _MARGIN - 2.5, _CODE, _CODE)
    heading = Rect(_MARGIN, code.y, code.x - _MARGIN - 4, _CODE)
    footer = Rect(_MARGIN, height - _MARKER_INSET - _MARKER, width - 2 * _MARGIN, _MARKER)
    return Sheet(width, height, _markers(width, height), code, heading, footer, tuple(places))


def _markers(width: float, height: float) -> tuple[Rect, ...]:
    def stops(length: float) -> tuple[float, ...]:
        return _MARKER_INSET, (length - _MARKER) / 2, length - _MARKER_INSET - _MARKER

    grid = [Rect(x, y, _MARKER, _MARKER) for y in stops(height) for x in stops(width)]
    return (*grid[:4], *grid[5:])


def _bands(
    exam: Exam, samples: Sequence[Sequence[Key]], room: float, tallest: float
) -> Iterator[list[Line]]:
    """A band is a question, or a line of questions that have one box each."""
    drawn = iter(samples)
    for section in exam.sections:
        questions = [
            [
                place_for(name, [(key.boxes[index], key) for key in keys if key.boxes[index:]], room)
                for index, name in enumerate(slot.boxes)
            ]
            for slot, keys in zip(section.slots, drawn, strict=False)
        ]
        for single, run in groupby(questions, key=lambda places: len(places) == 1):
            if single:
                yield from ([line] for line in _lines([places[0] for places in run], room))
                continue
            for lines in (_lines(places, room) for places in run):
                yield from [lines] if _band_height(lines) <= tallest else ([n] for n in lines)


def _lines(places: Sequence[Place], room: float) -> list[Line]:
    lines: list[Line] = []
    for place in places:
        if lines and sum(_width(p) + _BETWEEN_BOXES for p in lines[-1]) + _width(place) <= room:
            lines[-1].append(place)
        else:
            lines.append([place])
    return lines


def _lefts(line: Line, room: float) -> list[float]:
    step = (room + _BETWEEN_BOXES) / _STOPS
    spans = [_width(place) + _BETWEEN_BOXES for place in line]
    aligned = [step * -(-span // step) for span in spans]
    if sum(aligned[:-1]) + _width(line[-1]) > room:
        spare = (room + _BETWEEN_BOXES - sum(spans)) / len(spans)
        aligned = [span + spare for span in spans]
    return list(accumulate(aligned[:-1], initial=0.0))


def _width(place: Place) -> float:
    return max(rect.x + rect.w for rect in (place.caption, place.area, place.unit))


def _height(line: Line) -> float:
    return max(rect.y + rect.h for place in line for rect in (place.caption, place.area))


def _band_height(band: Sequence[Line]) -> float:
    return round(_ABOVE + sum(map(_height, band)) + _BETWEEN_LINES * (len(band) - 1) + _BELOW, 2)

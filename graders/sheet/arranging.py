"""Sets an exam's boxes out on the sides of a sheet, each question's together."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from msgspec.structs import replace

from graders.sheet.places import moved, place_for
from graders.sheet.records import Place, Rect, Sheet
from question_bank.records.exam import Exam, Slot
from question_bank.records.question import Key

_SIZES = {"a4": (210.0, 297.0), "letter": (215.9, 279.4)}
_MARKER, _MARKER_INSET = 5.0, 7.0  # most printers cannot reach the outer 6 mm
_MARGIN, _TOP, _BOTTOM = 15.0, 36.5, 14.0
_CODE = 18.0
_CORRECTIONS = 21.0
_BETWEEN_BOXES, _BETWEEN_LINES = 3.5, 0.8
_ABOVE, _BELOW = 0.6, 1.8  # within a question's band
_STOPS = 8  # boxes line up on these, where there is room
_CHOICE = 34.0  # its least width, so that a true-or-false question keeps the others in line
_FEW_SIDES = 3

Stack = list[Place]  # one below another, beside a taller box
Line = list[Stack]
Band = list[Line]  # what lies between two rules, and shares a margin for corrections


class Packing(NamedTuple):
    shared: bool = False  # short questions lie side by side, as those of one box always do
    across: bool = False  # a column is turned into a row, where that saves height
    scale: float = 1


_PACKINGS = (
    Packing(),
    Packing(shared=True),
    Packing(shared=True, scale=0.94),
    Packing(shared=True, across=True, scale=0.94),
    Packing(shared=True, across=True, scale=0.88),
    Packing(shared=True, across=True, scale=0.82),  # the least that a pen can be asked to fill
)
_STILL_ROOMY = 3  # of those


def arrange(exam: Exam, samples: Sequence[Sequence[Key]], paper: str) -> Sheet:
    """As roomy as a few sides allow. `samples` has some keys of each question."""
    width, height = _SIZES[paper]
    tried = []
    for packing in _PACKINGS:
        tried.append(tuple(_places(exam, samples, width, height, packing)))
        if tried[-1][-1].side <= _FEW_SIDES:
            break
    else:  # it is long whatever is done, and small cells would buy little
        del tried[_STILL_ROOMY:]
    places = min(tried, key=lambda places: places[-1].side)
    code = Rect(width - _MARGIN - _CODE - 0.5, _MARGIN - 2.5, _CODE, _CODE)
    heading = Rect(_MARGIN, code.y, code.x - _MARGIN - 4, _CODE)
    footer = Rect(_MARGIN, height - _MARKER_INSET - _MARKER, width - 2 * _MARGIN, _MARKER)
    return Sheet(width, height, _markers(width, height), code, heading, footer, places)


def _markers(width: float, height: float) -> tuple[Rect, ...]:
    def stops(length: float) -> tuple[float, ...]:
        return _MARKER_INSET, (length - _MARKER) / 2, length - _MARKER_INSET - _MARKER

    grid = [Rect(x, y, _MARKER, _MARKER) for y in stops(height) for x in stops(width)]
    return (*grid[:4], *grid[5:])


def _places(
    exam: Exam, samples: Sequence[Sequence[Key]], width: float, height: float, packing: Packing
) -> Iterator[Place]:
    room = width - 2 * _MARGIN - _CORRECTIONS - 1.5
    bottom = height - _BOTTOM
    drawn = iter(samples)
    side, top = 1, _TOP
    for section in exam.sections:
        pairs = zip(section.slots, drawn, strict=False)
        for band in _bands([_question(*pair, room, packing) for pair in pairs], room, packing):
            # Only a question that is taller than a side is cut.
            for part in [band] if _band_height(band) <= bottom - _TOP else ([n] for n in band):
                if top + _band_height(part) > bottom:
                    side, top = side + 1, _TOP
                margin = Rect(width - _MARGIN - _CORRECTIONS, top, _CORRECTIONS, _band_height(part))
                for place in _set_down(part, top, room):
                    yield replace(place, side=side, correction=margin)
                top = round(top + margin.h, 2)


def _question(slot: Slot, keys: Sequence[Key], room: float, packing: Packing) -> Band:
    def band(across: bool) -> Band:
        boxes = (
            (name, [(key.boxes[index], key) for key in keys if key.boxes[index:]])
            for index, name in enumerate(slot.boxes)
        )
        places = (place_for(*box, room / packing.scale, across) for box in boxes)
        return _lines([moved(place, 0, 0, packing.scale) for place in places], room)

    return min(map(band, (False, True) if packing.across else (False,)), key=_band_height)


def _lines(places: Sequence[Place], room: float) -> Band:
    lines: Band = []
    for place in places:
        line = lines[-1] if lines else []
        below = [*line[:-1], [*line[-1], place]] if line else []
        if line and _line_height(below) <= _line_height(line) and _line_width(below) <= room:
            lines[-1] = below
        elif line and _line_width([*line, [place]]) <= room:
            line.append([place])
        else:
            lines.append([[place]])
    return lines


def _bands(questions: Sequence[Band], room: float, packing: Packing) -> list[Band]:
    """A band is a question, or a line of short ones."""
    bands: list[Band] = []
    has_room = False
    for question in questions:
        first = question[0]
        short = len(question) == 1 and (packing.shared or sum(map(len, first)) == 1)
        if short and has_room and _line_width(bands[-1][0] + first) <= room:
            bands[-1] = [bands[-1][0] + first]
        else:
            bands.append(question)
        has_room = short
    return bands


def _set_down(band: Band, top: float, room: float) -> Iterator[Place]:
    top += _ABOVE
    for line in band:
        for stack, left in zip(line, _lefts(line, room), strict=True):
            down = top
            for place in stack:
                yield moved(place, _MARGIN + left, down)
                down += _height(place) + _BETWEEN_LINES
        top += _line_height(line) + _BETWEEN_LINES


def _lefts(line: Line, room: float) -> list[float]:
    step = (room + _BETWEEN_BOXES) / _STOPS
    spans = [_width(stack) + _BETWEEN_BOXES for stack in line]
    aligned = [step * -(-span // step) for span in spans]
    if sum(aligned[:-1]) + _width(line[-1]) > room:
        spare = (room + _BETWEEN_BOXES - sum(spans)) / len(spans)
        aligned = [span + spare for span in spans]
    return list(accumulate(aligned[:-1], initial=0.0))


def _width(stack: Stack) -> float:
    least = _CHOICE if stack[0].kind == "bubbles" else 0
    return max(least, *(rect.x + rect.w for p in stack for rect in (p.caption, p.area, p.unit)))


def _height(place: Place) -> float:
    return max(rect.y + rect.h for rect in (place.caption, place.area))


def _line_width(line: Line) -> float:
    return sum(map(_width, line)) + _BETWEEN_BOXES * (len(line) - 1)


def _line_height(line: Line) -> float:
    return max(sum(map(_height, stack)) + _BETWEEN_LINES * (len(stack) - 1) for stack in line)


def _band_height(band: Band) -> float:
    lines = sum(map(_line_height, band)) + _BETWEEN_LINES * (len(band) - 1)
    return round(_ABOVE + lines + _BELOW, 2)

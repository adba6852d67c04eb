"""One student's answer sheet as shapes and words at given places, for either engine to set."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby, pairwise
from typing import Literal, NamedTuple

from graders.sheet.codes import Code, student_tag
from graders.sheet.filling import places_for
from graders.sheet.places import WRITTEN, accuracy, has_dots, power_label, powers_of
from graders.sheet.records import NOWHERE, Place, Rect, Sheet
from question_bank.authoring.answer_cells import BoxCells, question_cells
from question_bank.records.exam import Exam, Paper
from question_bank.records.question import LETTERS, Box

_IN_THE_MARGIN = (
    "If an answer will not fit, or needs correcting, strike it out and write it in the margin. "
    "Your teacher reads it there."
)
_POINT = 0.9
_RULE = 0.15
_MASK = 2  # any of the eight is valid, and choosing among them is most of the work of a QR code
_DARK = re.compile(b"\x01+")
_ARC = 0.5523  # of its radius, the handle of a curve that is a quarter of a circle


class Words(NamedTuple):
    at: Rect
    align: Literal["left", "center", "right"]
    text: str
    name: str = ""  # before the text, in bold
    note: str = ""  # after it, in italics


class Side(NamedTuple):
    """Its paths are in the engine's own language. All is black, as a photocopier loses grey."""

    number: int
    outlines: str
    solids: str
    code: str
    words: list[Words]
    guide: tuple[str, str]  # plain text


class Pen(NamedTuple):
    rect: str
    move: str
    line: str
    curve: str


PENS = {
    "typ": Pen("M{0} {1}h{2}v{3}h-{2}z", "M{} {}", "L{} {}", "C{} {} {} {} {} {}"),  # SVG's
    "tex": Pen("{} {} {} {} re\n", "{} {} m ", "{} {} l\n", "{} {} {} {} {} {} c\n"),  # PDF's
}


def side_name(identity: str, side: int) -> str:
    """Printed at its foot, for a side whose code cannot be read."""
    return f"Sheet {identity}/{side}"


def head(sheet: Sheet) -> dict[str, Rect]:
    """Where the words go that every side has."""
    x, y, w, _ = sheet.heading
    foot, margin = sheet.footer, sheet.places[0].correction
    half = foot.w / 2 - 8  # a marker lies between
    return {
        "title": Rect(x, y, 52, 6),
        "exam": Rect(x + 54, y, w - 54, 6),
        "name": Rect(x, y + 8, w - 58, 6),
        "number": Rect(x + w - 56, y + 8, 56, 6),
        "guide": Rect(x, margin.y - 8.2, w, 3.8),
        "guide_end": Rect(x, margin.y - 4.4, margin.x - x - 1, 3.8),
        "margin": Rect(margin.x, margin.y - 4, margin.w, 3.6),
        "foot_left": Rect(foot.x + 2, foot.y, half - 2, foot.h),
        "foot_right": Rect(foot.x + foot.w - half, foot.y, half - 2, foot.h),
    }


def sides(
    sheet: Sheet, exam: Exam, identity: str, paper: Paper, pen: Pen, wording: Callable[[str], str]
) -> Iterator[Side]:
    keys = [question.key for question in paper.questions]
    shown = (
        cells for pair in zip(exam.slots, keys, strict=True) for cells in question_cells(*pair)
    )
    boxes = ((*pair, cells) for pair, cells in zip(places_for(sheet, keys), shown, strict=True))
    for number, run in groupby(boxes, key=lambda box: box[0].side):
        on_side = list(run)
        places = tuple(place for place, _, _ in on_side)
        code = Code(identity, number, student_tag(paper.student.id))
        words = [
            Words(at, align, wording(text), name, note)
            for box in on_side
            for at, align, text, name, note in _words(*box)
        ]
        outlines, solids = _paths(sheet.markers, sheet.heading.x, places, pen)
        modules = _qr_code(code, sheet.code, pen)
        yield Side(number, outlines, solids, modules, words, _guide(places))


def _guide(places: Sequence[Place]) -> tuple[str, str]:
    """Two lines, which speak only of what this side has."""
    roles = {role for place in places for field in place.fields[:1] for role, _ in field.squares}
    blanks = ["an absent power"] * any(place.kind == "polynomial" for place in places)
    blanks += ["a denominator of 1"] * ("denominator" in roles)
    told = {
        "One digit to a cell, a minus in the small one.": "sign" in roles,
        "Fill one bubble.": "bubble" in roles,
        f"Leave blank {' or '.join(blanks)}.": bool(blanks),
        "Skip a matrix's dots.": any(map(has_dots, places)),
    }
    return " ".join(filter(told.get, told)), _IN_THE_MARGIN


def _words(place: Place, box: Box, cells: BoxCells) -> Iterator[Words]:
    note = WRITTEN if place.kind == "written" else accuracy(box, cells, place.fields)
    label = cells.listed_label if place.kind == "plain" else cells.label
    yield Words(place.caption, "left", label, place.box, note)
    if cells.unit and place.unit != NOWHERE:
        yield Words(place.unit, "left", cells.unit.replace("$", "\\$"))
    if place.kind == "bubbles":
        for letter, (_, rect) in zip(LETTERS, place.fields[0].squares, strict=False):
            yield Words(Rect(rect.x, rect.y - 3.3, rect.w, 3), "center", letter)
    elif place.kind == "polynomial" and box.powers:
        for power, field in zip(powers_of(box.powers), place.fields, strict=True):
            if power:
                yield Words(field.label, "center", f"${power_label(box.powers, power)}$")
    elif place.kind == "entries":
        for cell, (_, at) in zip(cells.cells, place.fields, strict=True):
            if at != NOWHERE:
                yield Words(at._replace(w=at.w - 0.7), "right", f"${cell.label}$")


@lru_cache(maxsize=16)
def _paths(
    markers: Sequence[Rect], left: float, places: Sequence[Place], pen: Pen
) -> tuple[str, str]:
    """What is drawn in outline, and what is solid. Nearly every student's are the same."""
    outlines, solids = [], [_rects(markers, pen)]
    margins = list(dict.fromkeys(place.correction for place in places))
    for margin in margins:
        across = Rect(left, margin.y + margin.h, margin.x + margin.w - left, _RULE)
        solids.append(_rects([across, margin._replace(w=_RULE)], pen))
    solids.append(_rects([across._replace(y=margins[0].y - 0.2, h=0.35)], pen))
    for place in places:
        solids.append(_rects(place.bars, pen))
        if place.kind == "plain":
            outlines.append(_rects([place.area], pen))
        for field in place.fields:
            for role, rect in field.squares:
                outlines.append(_circle(rect, pen) if role == "bubble" else _rects([rect], pen))
            for (before, last), (role, rect) in pairwise(field.squares):
                start, bottom = last.x + last.w, rect.y + rect.h
                if (before, role) == ("whole", "decimal"):
                    point = Rect((start + rect.x - _POINT) / 2, bottom - 1.5, _POINT, _POINT)
                    solids.append(_circle(point, pen))
                elif (before, role) == ("whole", "denominator"):
                    outlines.append(_step(pen.move, start + 0.6, bottom - 0.4))
                    outlines.append(_step(pen.line, rect.x - 0.6, rect.y + 0.4))
    return "".join(outlines), "".join(solids)


def _qr_code(code: Code, at: Rect, pen: Pen) -> str:
    """A rectangle for each run of dark modules in a row."""
    matrix = _modules(code)
    size = at.w / len(matrix)
    lefts, tops, widths = (
        [f"{z + size * n:.5g}" for n in range(len(matrix) + 1)] for z in (at.x, at.y, 0)
    )
    return "".join(
        pen.rect.format(lefts[run.start()], top, widths[len(run[0])], widths[1])
        for top, row in zip(tops, matrix, strict=False)
        for run in _DARK.finditer(row)
    )


@lru_cache(maxsize=16)
def _modules(code: Code) -> Sequence[bytearray]:
    """Both engines ask for the same."""
    import segno

    return segno.make_qr(code.text, error="q", mask=_MASK).matrix


def _step(step: str, *lengths: float) -> str:
    return step.format(*(f"{length:.5g}" for length in lengths))


def _rects(rects: Iterable[Rect], pen: Pen) -> str:
    return "".join(_step(pen.rect, *rect) for rect in rects)


def _circle(within: Rect, pen: Pen) -> str:
    radius = within.w / 2
    centre = complex(within.x + radius, within.y + radius)
    path = _step(pen.move, centre.real + radius, centre.imag)
    for turn in (1, 1j, -1, -1j):
        points = (centre + radius * turn * z for z in (1 + _ARC * 1j, _ARC + 1j, 1j))
        path += _step(pen.curve, *(part for z in points for part in (z.real, z.imag)))
    return path

"""One box's cells, in the shape in which it is worked, with its top left corner at the origin."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate

from msgspec.structs import replace

from graders.sheet.digits import Form, form_for, variable_of
from graders.sheet.records import NOWHERE, Field, Kind, Place, Rect, Role, Square
from question_bank.authoring.answer_cells import BoxCells, Cell, box_cells
from question_bank.records.question import Box, Key, Powers
from question_bank.wording import plain

CELL_WIDTH, CELL_HEIGHT = 5.0, 7.0
_SIGN = 3.8
CAPTION = 4.6
WRITTEN = "in your answer book"
_BUBBLE, _BUBBLE_STEP = 4.6, 6.2
_BEFORE: dict[Role, float] = {"whole": 0.7, "decimal": 1.8, "denominator": 3.0}
_PARTS_OF_ONE: tuple[Role, ...] = ("decimal", "denominator")
_BETWEEN_ROWS, _BETWEEN_COLUMNS = 1.2, 2.2
_UNASKED, _DOT = 2.6, 0.6
_BRACKET, _LINE = 2.2, 0.25
_LETTER = 1.55  # on average; what is wider than its room is set smaller
_PLAIN_WIDTH, _PLAIN_HEIGHT = 74.0, 9.0
_TALLEST = 120


def place_for(name: str, samples: Sequence[tuple[Box, Key]], widest: float, across: bool) -> Place:
    """Its size comes from other draws of the box, never from a student's own answer.

    `across` sets a column as a row.
    """
    boxes = [box for box, _ in samples]
    shown = [box_cells(name, box, key) for box, key in samples]
    box, first = boxes[0], shown[0]
    kind: Kind = "plain"
    drawing = _Drawing()
    unit = max(len(cells.unit) for cells in shown) * _LETTER
    room = widest - (unit and unit + 2)
    if box.kind == "written":
        kind = "written"
    elif box.kind == "choice":
        kind = "bubbles"
        drawing.bubbles(max(len(sample.options) for sample in boxes))
    elif len(set(map(outline, boxes, shown))) == 1 and (form := form_for(boxes)):
        if box.powers:
            kind = "polynomial"
            drawing.terms(form, [_power_width(boxes, n) for n in powers_of(box.powers)], room)
        else:
            kind = "entries" if first.has_entries else "number"
            label = _label_width(shown) if first.named else 0
            drawing.entries(form, first, label, room, across)
    if kind == "plain" or drawing.height > _TALLEST:
        kind, drawing = "plain", _Drawing()
        drawing.cover(Rect(0, 0, _PLAIN_WIDTH, _PLAIN_HEIGHT * min(first.rows, 4)))
    area = Rect(0, CAPTION, drawing.width, drawing.height)
    labels = (cells.listed_label if kind == "plain" else cells.label for cells in shown)
    words = max(_width(f"{name}   {label}") for label in labels)
    words += _width(accuracy(box, first, drawing.fields))
    caption = Rect(0, 0, min(widest, max(words + 1, area.w)), CAPTION)
    if kind == "written":
        caption = caption._replace(w=caption.w + _width(WRITTEN))
    place = Place(
        name,
        kind,
        caption,
        area,
        tuple(drawing.fields),
        tuple((cell.row, cell.column) for cell in first.cells) if kind == "entries" else (),
        max(map(variable_of, boxes)) or "x" if kind == "polynomial" else "",
        Rect(area.w + 1, CAPTION + area.h - CELL_HEIGHT, unit + 1, CELL_HEIGHT)
        if unit
        else NOWHERE,
        tuple(drawing.bars),
    )
    return _beside_its_name(place) if kind == "bubbles" and not box.label else place


def outline(box: Box, cells: BoxCells) -> tuple[object, ...]:
    """What must agree for two draws of a box to share their cells."""
    places = tuple((cell.row, cell.column) for cell in cells.cells)
    return box.kind, box.powers and box.powers.highest, places


def accuracy(box: Box, cells: BoxCells, fields: Sequence[Field]) -> str:
    """It offers only what the cells can hold: the exact value, or decimals."""
    if fields and box.decimals is None and sum(map(fields[0].room, _PARTS_OF_ONE)) == 0:
        return "(in whole numbers)" if box.space else ""  # not every multiple of a vector fits
    if fields and (
        fields[0].room("denominator")
        or (box.exact and fields[0].room("decimal") < (box.decimals or 0))
    ):
        return "(exact)"
    wanted = cells.accuracy.removeprefix("exact, or ") if fields else cells.accuracy
    return f"({wanted})" if wanted else ""


def has_dots(place: Place) -> bool:
    """Whether it shows a matrix of which only a part is asked."""
    return any(bar.w == bar.h for bar in place.bars)


def powers_of(powers: Powers) -> range:
    return range(powers.highest, -1, -1)


def power_label(powers: Powers, power: int) -> str:
    """What follows a coefficient, as mathematics."""
    base = powers.letter
    if powers.centre != "0":
        base = f"({base} - {powers.centre})".replace("- -", "+ ")
    return "" if not power else f"{base} \\, +" if power == 1 else f"{base}^{{{power}}} \\, +"


def _label_width(shown: Sequence[BoxCells]) -> float:
    def width(cell: Cell) -> float:
        capitals = sum(map(str.isupper, cell.entry))  # the margin has room for one
        return _width(f"${cell.label}$") + max(0, capitals - 1) * _LETTER * 0.6

    return max(width(cell) for cells in shown for cell in cells.cells) + 1.2


def _power_width(boxes: Sequence[Box], power: int) -> float:
    labels = (power_label(box.powers, power) for box in boxes if box.powers)
    return max(_width(f"${label}$") for label in labels) + 2 if power else 0


@lru_cache(maxsize=4096)
def _width(wording: str) -> float:
    return _LETTER * len(plain.wording(wording)) if wording.strip("$") else 0


def _beside_its_name(place: Place) -> Place:
    """A choice has only its number to show, and the letters go where a caption would."""
    name = Rect(0, CAPTION - 1, 6.5, CAPTION)
    return replace(moved(place, name.w, 0.4 - CAPTION), caption=name)


def moved(place: Place, right: float, down: float, scale: float = 1) -> Place:
    def there(rect: Rect) -> Rect:
        scaled = Rect(*(round(length * scale, 2) for length in rect))
        return rect if rect == NOWHERE else scaled.moved(right, down)

    fields = (
        Field(tuple(Square(role, there(rect)) for role, rect in field.squares), there(field.label))
        for field in place.fields
    )
    return replace(
        place,
        caption=there(place.caption),
        area=there(place.area),
        fields=tuple(fields),
        unit=there(place.unit),
        bars=tuple(map(there, place.bars)),
    )


def _number(form: Form, x: float, y: float) -> tuple[Square, ...]:
    """The sign's cell is small, so that no one takes it for the first digit's."""
    squares = [Square("sign", Rect(x, y + (CELL_HEIGHT - _SIGN) / 2, _SIGN, _SIGN))]
    x += _SIGN
    for role, count in zip(_BEFORE, form, strict=True):
        x += _BEFORE[role] if count else 0
        for _ in range(count):
            squares.append(Square(role, Rect(x, y, CELL_WIDTH, CELL_HEIGHT)))
            x += CELL_WIDTH
    return tuple(squares)


def _span(form: Form) -> float:
    return _number(form, 0, 0)[-1].rect.x + CELL_WIDTH


class _Drawing:
    """What lies under a caption."""

    def __init__(self) -> None:
        self.fields: list[Field] = []
        self.bars: list[Rect] = []
        self.width = self.height = 0.0

    def cover(self, rect: Rect) -> Rect:
        self.width = max(self.width, rect.x + rect.w)
        self.height = max(self.height, rect.y + rect.h)
        return rect.moved(0, CAPTION)

    def bubbles(self, count: int) -> None:
        below_letters = 3.2
        rects = (Rect(n * _BUBBLE_STEP, below_letters, _BUBBLE, _BUBBLE) for n in range(count))
        self.fields.append(Field(tuple(Square("bubble", self.cover(rect)) for rect in rects)))

    def number(self, form: Form, x: float, y: float, before: float, after: float = 0) -> None:
        """With room for a label before it or after it."""
        squares = tuple(Square(role, self.cover(at)) for role, at in _number(form, x + before, y))
        label = Rect(x if before else x + _span(form), y, before or after, CELL_HEIGHT)
        self.fields.append(Field(squares, self.cover(label) if label.w else NOWHERE))

    def terms(self, form: Form, labels: Sequence[float], room: float) -> None:
        x = y = 0.0
        for index, label in enumerate(labels):
            # The constant has no power to name it, so the term before it goes wherever it does.
            together = 2 if index == len(labels) - 2 else 1
            if x and x + together * _span(form) + label > room:
                x, y = 0, y + CELL_HEIGHT + _BETWEEN_ROWS
            self.number(form, x, y, 0, label)
            x += _span(form) + label

    def entries(self, form: Form, box: BoxCells, label: float, room: float, across: bool) -> None:
        if box.factors and self._factors(form, box, label, room):
            return
        if min(box.rows, box.columns) > 1:
            if not box.factors and self._matrix(form, box, label, room):
                return
            label = _label_width([box])  # out of its shape, only their names place the entries
        count, step = len(box.cells), label + _span(form) + _BETWEEN_COLUMNS
        down = box.columns == 1 and not across and count * CELL_HEIGHT < _TALLEST * 0.8
        most = 1 if down else max(1, int((room + _BETWEEN_COLUMNS) // step))
        lines = -(-count // most)
        for index in range(count):
            line, place = divmod(index, -(-count // lines))
            self.number(form, place * step, line * (CELL_HEIGHT + _BETWEEN_ROWS), label)

    def _factors(self, form: Form, box: BoxCells, label: float, room: float) -> bool:
        """A line for each, so that L and U do not look like one matrix. False if too wide."""
        step = label + _span(form) + _BETWEEN_COLUMNS
        if max(map(len, box.factors)) * step > room + _BETWEEN_COLUMNS:
            return False
        at = {cell: (n, k) for n, cells in enumerate(box.factors) for k, cell in enumerate(cells)}
        for line, place in map(at.__getitem__, box.cells):
            self.number(form, place * step, line * (CELL_HEIGHT + _BETWEEN_ROWS), label)
        return True

    def _matrix(self, form: Form, box: BoxCells, label: float, room: float) -> bool:
        """The whole matrix, with a dot for each entry that is not asked. False if too wide."""
        asked = {(cell.row, cell.column) for cell in box.cells}
        rows, columns = range(1, box.rows + 1), range(1, box.columns + 1)
        heights = [CELL_HEIGHT if any(r == n for r, _ in asked) else _DOT * 2 for n in rows]
        widths = [
            label + _span(form) if any(c == n for _, c in asked) else _UNASKED for n in columns
        ]
        xs = list(accumulate((width + _BETWEEN_COLUMNS for width in widths), initial=_BRACKET))
        ys = list(accumulate((height + _BETWEEN_ROWS for height in heights), initial=_BETWEEN_ROWS))
        right, bottom = xs[-1], ys[-1]
        if right > room:
            return False
        for cell in box.cells:
            self.number(form, xs[cell.column - 1], ys[cell.row - 1], label)
        bars = [
            Rect(x + (width - _DOT) / 2, y + (height - _DOT) / 2, _DOT, _DOT)
            for row, y, height in zip(rows, ys, heights, strict=False)
            for column, x, width in zip(columns, xs, widths, strict=False)
            if (row, column) not in asked
        ]
        bars += [Rect(x, 0, _LINE, bottom) for x in (0, right - _LINE)]
        bars += [Rect(x, y, 1.2, _LINE) for x in (0, right - 1.2) for y in (0, bottom - _LINE)]
        if box.bar and box.bar < box.columns:
            bars.append(Rect(xs[box.bar] - _BETWEEN_COLUMNS / 2, 0.6, _LINE, bottom - 1.2))
        self.bars += map(self.cover, bars)
        return True

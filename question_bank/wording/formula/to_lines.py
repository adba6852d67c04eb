"""A displayed formula as lines of text, in which matrices and cases have their rows."""

import unicodedata

from question_bank.wording.formula import tree as t
from question_bank.wording.formula.to_text import spaced, text

# The top, the side, the middle and the bottom of each tall bracket.
_TALL = {"[": "⎡⎢⎢⎣", "]": "⎤⎥⎥⎦", "(": "⎛⎜⎜⎝", ")": "⎞⎟⎟⎠", "{": "⎧⎪⎨⎩", "}": "⎫⎪⎬⎭", "|": "││││"}


def width(shown: str) -> int:
    """The columns that the text takes in a terminal."""
    return len(shown) - (0 if shown.isascii() else sum(map(_is_mark, shown)))


def _is_mark(character: str) -> bool:
    return unicodedata.combining(character) > 0


def padded(shown: str, room: int, side: str) -> str:
    spare = room - width(shown)
    before = {"l": 0, "c": spare // 2, "r": spare}[side]
    return " " * before + shown + " " * (spare - before)


def beside(*parts: list[str]) -> list[str]:
    """Blocks of lines side by side, with their middles level."""
    height = max(map(len, parts), default=1)
    result = [""] * height
    for part in parts:
        above, room = (height - 1) // 2 - (len(part) - 1) // 2, max(map(width, part))
        filled = ([""] * above + part + [""] * height)[:height]
        result = [old + padded(new, room, "l") for old, new in zip(result, filled, strict=True)]
    return result


def lines(row: t.Row) -> list[str]:
    parts = []
    for item, (gap, shown) in zip(row.items, spaced(row), strict=True):
        parts += [[gap], _tall(item) or [shown]]
    return beside(*parts)


def _tall(node: t.Node) -> list[str]:
    """The node's lines, if it needs more than one."""
    result: list[str] = []
    match node:
        case t.Grid():
            result = _grid(node)
        case t.Row():
            result = lines(node)
        case t.Sized() | t.Coloured():
            result = lines(node.body)
        case t.Fenced() if len(body := lines(node.body)) > 1:
            left, right = (_bracket(side, len(body)) for side in (node.left, node.right))
            result = beside(left, [" "], body, [" " if node.right else ""], right)
        case t.Scripts() if base := _tall(node.base):
            above = text(t.Scripts(t.Row(), None, node.above, node.primes))
            below = text(t.Scripts(t.Row(), node.below))
            result = beside(base, [above, *[""] * (len(base) - 2), below])
    return result if len(result) > 1 else []


def _bracket(bracket: t.Atom | None, height: int) -> list[str]:
    if bracket is None:
        return [""]
    top, side, middle, bottom = list(_TALL.get(bracket.text, bracket.text * 4))
    return [
        top,
        *(middle if n == (height - 1) // 2 else side for n in range(1, height - 1)),
        bottom,
    ]


def _grid(grid: t.Grid) -> list[str]:
    cells = [[text(cell).strip() for cell in row] for row in grid.rows]
    rooms = [max(map(width, column)) for column in zip(*cells, strict=True)]
    # In type of one width, a matrix reads best with its last digits in line.
    sides = "r" * len(rooms) if grid.style == "matrix" else grid.columns
    gap = " " if grid.style == "aligned" else "  "
    joints = [
        " │ " if n in grid.bars else gap * (0 < n < len(rooms)) for n in range(len(rooms) + 1)
    ]
    result = [
        "".join(map(str.__add__, joints, [*map(padded, row, rooms, sides), ""])) for row in cells
    ]
    for place in reversed(grid.rules):
        result.insert(place, "─" * width(result[0]))
    return result

"""The key and the blank answer sheet: for a spreadsheet, for a script and for print."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from itertools import groupby
from typing import Any

from generator.printing.layouts import PageSetup
from question_bank.authoring.answer_cells import shown_answer
from question_bank.authoring.grids import grid_of
from question_bank.records.exam import Exam, Student
from question_bank.records.question import LETTERS, Box, Key
from question_bank.wording import plain, typst
from question_bank.wording.typst_pdf import in_string, typst_pdf

_TEXT = 49  # a spreadsheet's own number for that format
_SHORT_LINE = 16  # letters
_LETTER_GAP = re.compile(r"(?<=\([a-z]\)) ")


def blank_sheet(exam: Exam, students: Sequence[Student]) -> bytes:
    blanks = [""] * sum(len(slot.weights) for slot in exam.slots)
    return _wide(exam, students, (blanks for _ in students))


def blank_workbook(exam: Exam, students: Sequence[Student]) -> bytes:
    """The blank sheet with every cell Text, so that 1/2 does not become a date."""
    from xlsxwriter import Workbook

    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as workbook:
        workbook.set_properties({"created": datetime(2000, 1, 1)})  # the same bytes every time
        sheet, text = workbook.add_worksheet("Answers"), workbook.add_format({"num_format": _TEXT})
        bold = workbook.add_format({"num_format": _TEXT, "bold": True})
        details, names = _headings(exam, students)
        sheet.set_column(0, 1, 22, text)
        sheet.set_column(2, len(details) + len(names) - 1, 12, text)
        sheet.freeze_panes(1, 2)
        for column, heading in enumerate(details + names):
            sheet.write_string(0, column, heading, bold)
        for row, student in enumerate(students, 1):
            cells = [student.id, student.name, student.set][: len(details)]
            for column, cell in enumerate(cells + [""] * len(names)):
                (sheet.write_string if cell else sheet.write_blank)(row, column, cell, text)
    return content.getvalue()


def key_sheet(exam: Exam, students: Sequence[Student], keys: Iterable[tuple[Key, ...]]) -> bytes:
    """The blank sheet as a faultless class would fill it."""
    answers = ([_answer(box) for key in paper for box in key.boxes] for paper in keys)
    return _wide(exam, students, answers)


def long_sheet(exam: Exam, student: Student) -> bytes:
    """A row for each box, which is easier for one person to fill."""
    boxes = ([student.id, name, ""] for slot in exam.slots for name in slot.boxes)
    return _csv(["student", "question", "answer"], boxes)


def key_records(exam: Exam, student: Student, keys: tuple[Key, ...]) -> Iterator[dict[str, Any]]:
    """One JSON object for each box."""
    for slot, key in zip(exam.slots, keys, strict=True):
        for (name, marks), box in zip(slot.boxes.items(), key.boxes, strict=True):
            record: dict[str, Any] = {
                "student": student.id,
                "box": name,
                "template": key.template,
                "kind": box.kind,
                "marks": int(marks) if marks.denominator == 1 else float(marks),
                "answer": box.answer,
            }
            if key.method:
                record |= {"method": key.method, "given": key.given, "asks": box.asks}
            if box.decimals is not None:
                carry = box.decimals if key.carry is None else key.carry
                record |= {"decimals": box.decimals, "carry": carry}
            if box.kind == "number" and box.low:
                record |= {"low": box.low[0], "high": box.high[0]}
            if box.unit:
                record["unit"] = box.unit
            if grid := grid_of(box):
                record["entries"] = [entry.name for entry in grid.entries]
            if box.options:
                record["options"] = dict(
                    zip(LETTERS, map(plain.wording, box.options), strict=False)
                )
            yield record


def key_lines(exam: Exam, keys: tuple[Key, ...]) -> list[str]:
    """A line for each question."""
    lines = []
    for slot, key in zip(exam.slots, keys, strict=True):
        answers = ["(written)" if box.kind == "written" else shown_answer(box) for box in key.boxes]
        if len(answers) > 1:
            answers = [f"({n[-1]}) {a}" for n, a in zip(slot.boxes, answers, strict=True)]
        lines.append(f"{slot.number}.  {'   '.join(answers)}")
    return lines


def key_pdf(exam: Exam, page: PageSetup, keyed: Iterable[tuple[str, tuple[Key, ...]]]) -> bytes:
    """`keyed` pairs each key with whose it is."""
    title = typst.escape(exam.title)
    # As strings, since a whole class of markup takes many times as long to set.
    keys = [
        (typst.escape(owner), list(_printed_lines(key_lines(exam, key)))) for owner, key in keyed
    ]
    built_in = PageSetup(page.paper)
    return typst_pdf(built_in.fill("key.typ", preamble="", title=title, footer=title, keys=keys))


def _printed_lines(lines: list[str]) -> Iterator[str]:
    """Short answers share a line. None is parted from its number, its letter or its sign."""
    for short, run in groupby(lines, key=lambda line: len(line) <= _SHORT_LINE):
        named = ("Q" + line.replace(".  ", ":\xa0", 1) for line in run)  # 6. 18 reads as 6.18
        held = [in_string(_LETTER_GAP.sub("\xa0", line).replace("-", "−")) for line in named]
        yield from ["      ".join(held)] if short else held


def _headings(exam: Exam, students: Sequence[Student]) -> tuple[list[str], list[str]]:
    details = ["student", "name", *["set"] * any(student.set for student in students)]
    return details, [name for slot in exam.slots for name in slot.boxes]


def _wide(exam: Exam, students: Sequence[Student], answers: Iterable[list[str]]) -> bytes:
    details, names = _headings(exam, students)
    rows = (
        [*map(_as_text, (student.id, student.name, student.set)[: len(details)]), *cells]
        for student, cells in zip(students, answers, strict=True)
    )
    return _csv(details + names, rows)


def _csv(header: list[str], rows: Iterable[list[str]]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(header)
    writer.writerows(rows)
    # Excel needs the byte-order mark to read letters beyond ASCII; scripts are happier without.
    return text.getvalue().encode("utf-8" if text.getvalue().isascii() else "utf-8-sig")


def _as_text(cell: str) -> str:
    return f"'{cell}" if cell.startswith(("=", "+", "-", "@", "\t", "\r")) else cell


def _answer(box: Box) -> str:
    if box.kind == "written":
        return ""
    if re.fullmatch(r"-[0-9.]+", box.answer):
        return box.answer
    # A spreadsheet would take -x + 1 for a formula. In brackets it is text, and the same answer.
    return f"({box.answer})" if box.answer.startswith(("-", "+")) else _as_text(box.answer)

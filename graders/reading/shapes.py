"""From a sheet of any shape to submissions, with a notice for all that is left over."""

import re
from collections import Counter
from collections.abc import Iterable

from graders.identity import Register, clean_id
from graders.reading.headings import Role, box_named, meaning, tidy
from graders.reading.layout import Layout
from graders.reading.sheets import Sheet, cell
from graders.reading.timestamps import day_comes_first
from graders.results import ReviewItem, ReviewKind, counted
from graders.submissions import AnswerSheet, Submission
from question_bank.errors import StepmarkError
from question_bank.exam import Exam

LONGEST_CELL = 10_000
_PART = re.compile(r"(?:^|;\s*)part (\d\d?):", re.IGNORECASE)
_DECIMAL = re.compile(r"[-−]?(\d+)([.,])(\d+)")


class SheetReader:
    """Reads one sheet. What it could not use is left in `notices`."""

    def __init__(self, sheet: Sheet, exam: Exam, register: Register) -> None:
        self.notices: list[ReviewItem] = []
        self._sheet = sheet
        self._register = register
        self._layout = Layout(sheet, register)
        # A heading may name one box, or a whole question whose parts share the cell.
        self._boxes = {str(slot.number): tuple(slot.boxes) for slot in exam.slots}
        self._boxes |= {box: (box,) for slot in exam.slots for box in slot.boxes}
        self._named: set[str] = set()
        widths = Counter(len(cells) for _, cells in sheet.sample)
        self._usual_width = widths.most_common(1)[0][0] if widths else 0

    def read(self) -> AnswerSheet:
        sheet = self._sheet
        if not sheet.header:
            raise StepmarkError(
                f"{sheet.name} has no header that stepmark knows. Above the answers put "
                "`student,1,2,14a,…` or `student,question,answer`."
            )
        if {"out_of", "percentage"} <= set(sheet.header):
            raise StepmarkError(f"{sheet.name} holds marks, not answers. Give the answer file.")
        wide = not self._layout.is_long
        submissions = self._wide() if wide else self._long()
        self._check_exam()
        if sheet.caution:
            self._notice("file", sheet.caution)
        typed = (text for submission in submissions for text in submission.answers.values())
        return AnswerSheet(
            sheet.name,
            wide,
            submissions,
            _decimal_comma(typed, sheet.separator),
            day_comes_first(submission.time for submission in submissions),
        )

    def _wide(self) -> list[Submission]:
        sheet, layout = self._sheet, self._layout
        if not layout.names_students:
            raise StepmarkError(
                f"{sheet.name} has no column of student ids or e-mail addresses, and names alone "
                "are not safe to match. Add a column headed `student`."
            )
        others = dict(layout.other_columns())
        self._named = {name for name in others.values() if name}
        # Beside columns for 14a and 14b, one headed 14 is something else.
        columns = {
            column: self._boxes[name]
            for column, name in others.items()
            if name in self._boxes
            and (len(self._boxes[name]) == 1 or self._named.isdisjoint(self._boxes[name]))
        }
        unheaded = {column for column in others if not sheet.header[column].strip()}
        for column in sorted(others.keys() - columns.keys() - unheaded):
            self._unknown(sheet.header[column], "The column", "names no box of this exam")
        self._notice_rows_above()
        submissions = []
        for row, cells in sheet.rows:
            submission = layout.submission(row, cells)
            for column, boxes in columns.items():
                _fill(submission, boxes, cell(cells, column))
            if fault := self._misalignment(row, cells):
                submission.faults = dict.fromkeys(submission.answers, fault)
            for column in [column for column in unheaded if cell(cells, column).strip()]:
                unheaded.remove(column)
                note = f"Column {column + 1} has no heading, so it was not marked."
                self._notice("unknown-column", note, row, cells[column])
            submissions.append(submission)
        return submissions

    def _long(self) -> list[Submission]:
        sheet, layout = self._sheet, self._layout
        for column, _ in layout.other_columns():
            if sheet.header[column].strip():
                self._unknown(sheet.header[column], "The column", "is not one that stepmark uses")
        stated = [_stated_id(cells) for _, cells in sheet.above]
        sent: dict[tuple[str, ...], list[Submission]] = {}
        for row, cells in sheet.rows:
            question, typed = cell(cells, layout.question), cell(cells, layout.answer)
            name = box_named(question)
            if name is None and (student := _stated_id([question, typed])):
                stated.append(student)
                continue
            attempts = sent.get(sender := layout.sender(cells))
            if attempts is None:
                attempts = sent[sender] = [layout.submission(row, cells)]
            if name not in self._boxes:
                if name not in self._named:
                    self._unknown(question, "The question", "names no box of this exam", row)
                self._named.update([name] if name else [])
                continue
            self._named.add(name)
            boxes = self._boxes[name]
            if boxes[0] in attempts[-1].answers:
                attempts.append(layout.submission(row, cells))
            submission = attempts[-1]
            if len(cells) > len(sheet.header) and layout.answer == len(sheet.header) - 1:
                # The answer had the separator in it, and nothing else can follow it.
                typed = sheet.separator.join(cells[layout.answer :]).rstrip(sheet.separator)
            elif len(cells) > len(sheet.header) and (fault := self._misalignment(row, cells)):
                submission.faults.update(dict.fromkeys(boxes, fault))
            _fill(submission, boxes, typed)
            for box in boxes:
                submission.rows[box] = row
        submissions = [submission for attempts in sent.values() for submission in attempts]
        if layout.names_students and any(s.id or s.email for s in submissions):
            self._notice_rows_above()
        else:
            student = self._owner([student for student in stated if student])
            for submission in submissions:
                submission.id = student
        return submissions

    def _owner(self, stated: list[str]) -> str:
        """Whose file this is, by what it says or else by its name."""
        register, name = self._register, self._sheet.name
        by_name = register.in_file_name(name)
        known = {student for student in map(register.find, stated) if student}
        if len(known) > 1:
            raise StepmarkError(
                f"{name} names more than one student. Give it the columns "
                "`student,question,answer`, or make a file for each student."
            )
        if by_name and known - {by_name}:
            return f"{known.pop()} in a file named for {by_name}"  # for the teacher to settle
        return next(iter(known or stated), None) or by_name or register.only_student or name

    def _misalignment(self, row: int, cells: list[str]) -> str:
        """Why the row's cells may lie under the wrong headings; empty if they do not."""
        width = len(self._sheet.header)
        if len(cells) == width:
            return ""
        sizes = f"This row has {len(cells)} cells and the header has {width}"
        if "".join(cells[width:]).strip() or len(cells) > max(width, self._usual_width):
            return (
                f"{sizes}, so its answers may be under the wrong headings. An answer with "
                f"{self._sheet.separator!r} in it needs quotation marks round it."
            )
        if "".join(self._sheet.header[len(cells) :]).strip():
            self._notice("row", f"{sizes}. The last boxes were taken as blank.", row, cells[0])
        return ""

    def _notice_rows_above(self) -> None:
        for row, cells in self._sheet.above:
            if sum(map(bool, cells)) > 2 and any(map(self._register.find, cells[:2])):
                self._notice("row", "This row is above the header and was not read.", row, cells[0])

    def _check_exam(self) -> None:
        strange = sorted(self._named - self._boxes.keys())
        if not self._named - set(strange) and self._sheet.sample:
            some = ", ".join(list(self._boxes)[:3])
            raise StepmarkError(
                f"{self._sheet.name} names none of this exam's boxes ({some}, …). Check that it "
                "holds the answers to this exam, under the headings of answers.csv or under "
                "`student,question,answer`."
            )
        if len(strange) > 1 and 5 * len(strange) > len(self._named):
            self._notice(
                "other-exam",
                f"This looks like the answers to another exam: it has "
                f"{counted(len(strange), 'box')} that this one lacks, such as {strange[0]}.",
            )

    def _unknown(self, heading: str, what: str, why: str, row: int | None = None) -> None:
        note = f"{what} {tidy(heading)[:80]!r} {why}, so it was not marked."
        self._notice("unknown-column", note, row, heading)

    def _notice(self, kind: ReviewKind, note: str, row: int | None = None, typed: str = "") -> None:
        self.notices.append(ReviewItem(kind, note, "", "", typed[:200], self._sheet.name, row))


def _fill(submission: Submission, boxes: tuple[str, ...], typed: str) -> None:
    """Put a cell into its box, or its parts into their boxes."""
    typed = typed.strip()
    if len(typed) > LONGEST_CELL:
        fault = f"The cell is longer than {LONGEST_CELL:,} characters."
        submission.faults.update(dict.fromkeys(boxes, fault))
        typed = typed[:200] + "…"
    parts = [typed] * len(boxes)
    if typed not in ("", "-") and (len(boxes) > 1 or _PART.match(typed)):
        before, *pieces = _PART.split(typed)
        if not before and pieces[::2] == [str(n + 1) for n in range(len(boxes))]:
            parts = [piece.strip() for piece in pieces[1::2]]
        else:
            fault = (
                f"One cell holds the whole question, which has {counted(len(boxes), 'box')}. "
                f"Give each its own column or row: {', '.join(boxes)}."
            )
            submission.faults.update(dict.fromkeys(boxes, fault))
    for box, part in zip(boxes, parts, strict=True):
        earlier = submission.answers.get(box)
        if earlier and part and earlier != part:
            submission.faults[box] = "Two columns have this box's heading, and they differ."
            part = f"{earlier} | {part}"
        submission.answers[box] = part or earlier or ""


def _stated_id(cells: list[str]) -> str:
    """The id in a line such as `Reg. No, 007` or `Reg. No: 007`."""
    label, _, rest = cell(cells, 0).partition(":")
    found = meaning(label)
    if found and found[0] in (Role.STUDENT, Role.EMAIL):
        return clean_id(rest.strip() or cell(cells, 1))[:200]
    return ""


def _decimal_comma(typed: Iterable[str], separator: str) -> bool | None:
    """True where the sheet's own habit settles what `1,234` means.

    Never False: a class that writes points may still hold one student who writes commas.
    """
    points = commas = 0
    for found in filter(None, map(_DECIMAL.fullmatch, typed)):
        if found[2] == ".":
            points += 1
        elif separator == ";" or found[1] == "0" or len(found[3]) not in (1, 3):
            commas += 1  # elsewhere `1,2` may be a list and `1,234` a thousand
    return commas > points or None

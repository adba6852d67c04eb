"""From a sheet of any shape to submissions, with a notice for all that is left over."""

from dataclasses import replace

from graders.reading.cells import decimal_comma, fill, fill_entries
from graders.reading.headings import Role, box_named, columns_for, entry_named, meaning, tidy
from graders.reading.identity import Register, clean_id
from graders.reading.layout import Layout
from graders.reading.sheets import Sheet, cell
from graders.reading.timestamps import day_comes_first
from graders.results import ReviewItem, ReviewKind, counted
from graders.submissions import AnswerSheet, Submission
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Exam


class SheetReader:
    """Reads one sheet. What it could not use is left in `notices`."""

    def __init__(self, sheet: Sheet, exam: Exam, register: Register) -> None:
        self.notices: list[ReviewItem] = []
        self._sheet = sheet
        self._register = register
        # A heading may name one box, or a whole question whose parts share the cell.
        self._boxes = {str(slot.number): tuple(slot.boxes) for slot in exam.slots}
        self._boxes |= {box: (box,) for slot in exam.slots for box in slot.boxes}
        self._named: set[str] = set()
        self._padded_width = sheet.padded_width

    def read(self) -> AnswerSheet:
        sheet = self._sheet
        if not sheet.header:
            raise StepmarkError(
                f"{sheet.name} has no header that stepmark knows. Above the answers put "
                "`student,1,2,14a,…` or `student,question,answer`."
            )
        if {"out_of", "percentage"} <= set(sheet.header):
            raise StepmarkError(f"{sheet.name} holds marks, not answers. Give the answer file.")
        layout = Layout(sheet, self._register)
        submissions = self._long(layout) if layout.is_long else self._wide()
        self._check_exam()
        if sheet.caution:
            self._notice("file", sheet.caution)
        typed = (text for submission in submissions for text in submission.answers.values())
        return AnswerSheet(
            sheet.name,
            not layout.is_long,
            submissions,
            decimal_comma(typed, sheet.separator),
            day_comes_first(submission.time for submission in submissions),
        )

    def _wide(self) -> list[Submission]:
        self._notice_rows_above()
        submissions: list[Submission] = []
        header: list[str] | None = self._sheet.header
        while header:
            self._sheet = replace(self._sheet, header=header)
            header = self._table(submissions)
        return submissions

    def _table(self, submissions: list[Submission]) -> list[str] | None:
        """Read down to the next header, as in files that were pasted together, and return it."""
        sheet, layout = self._sheet, Layout(self._sheet, self._register)
        columns, unheaded = self._columns(layout)
        stray: dict[int, list[tuple[int, str]]] = {column: [] for column in unheaded}
        entries: dict[str, list[tuple[int, int]]] = {}  # each box's entries, and their columns
        for column in list(columns):
            index = entry_named(sheet.header[column])
            if index is not None and len(columns[column]) == 1:
                entries.setdefault(columns.pop(column)[0], []).append((index, column))
        header = None
        for row, cells in sheet.rows:
            if cells == sheet.header:
                continue
            submission = layout.submission(row, cells)
            if not self._register.find(submission.id) and self._is_header(cells):
                header = cells
                break
            for column, boxes in columns.items():
                fill(submission, boxes, cell(cells, column))
            for box, places in entries.items():
                fill_entries(submission, box, [(n, cell(cells, column)) for n, column in places])
            if fault := self._misalignment(row, cells):
                submission.faults = dict.fromkeys(submission.answers, fault)
            for column in unheaded:
                if typed := cell(cells, column).strip():
                    stray[column].append((row, typed))
            submissions.append(submission)
        for column, found in stray.items():
            if found:
                rows = ", ".join(str(row) for row, _ in found[:20]) + ", …" * (len(found) > 20)
                note = (
                    f"Column {column + 1} has no heading, so it was not marked. Check that no "
                    f"answers have slipped sideways in row {rows}."
                )
                self._notice("unknown-column", note, *found[0])
        return header

    def _columns(self, layout: Layout) -> tuple[dict[int, tuple[str, ...]], list[int]]:
        """The boxes that each column of a wide sheet fills, and the columns with no heading."""
        sheet = self._sheet
        if not layout.names_students:
            raise StepmarkError(
                f"{sheet.name} has no column of student ids or e-mail addresses, and names alone "
                "are not safe to match. Add a column headed `student`."
            )
        self._notice_passed_over(layout)
        others = dict(layout.other_columns())
        named = {name for name in others.values() if name}
        self._named |= named
        # Beside columns for 14a and 14b, one headed 14 is something else.
        columns = {
            column: self._boxes[name]
            for column, name in others.items()
            if name in self._boxes
            and (len(self._boxes[name]) == 1 or named.isdisjoint(self._boxes[name]))
        }
        unheaded = [column for column in others if not sheet.header[column].strip()]
        for column in sorted(others.keys() - columns.keys() - set(unheaded)):
            self._unknown(sheet.header[column], "The column", "names no box of this exam")
        return columns, unheaded

    def _is_header(self, cells: list[str]) -> bool:
        if not columns_for(Role.STUDENT, cells) and not columns_for(Role.EMAIL, cells):
            return False
        others = [text for text in cells if text.strip() and not meaning(text)]
        return 2 * sum(box_named(text) in self._boxes for text in others) > len(others)

    def _long(self, layout: Layout) -> list[Submission]:
        sheet = self._sheet
        self._notice_passed_over(layout)
        for column, _ in layout.other_columns():
            if sheet.header[column].strip():
                self._unknown(sheet.header[column], "The column", "is not one that stepmark uses")
        stated = [_stated_id(cells) for _, cells in sheet.above]
        sent: dict[tuple[str, ...], list[Submission]] = {}
        entries: dict[tuple[tuple[str, ...], int, str], dict[int, str]] = {}  # by attempt and box
        for row, cells in sheet.below_header():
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
            index = entry_named(question) if len(boxes) == 1 else None
            given = entries.get((sender, len(attempts) - 1, boxes[0]), {})
            if boxes[0] in attempts[-1].answers if index is None else index in given:
                attempts.append(layout.submission(row, cells))
            submission = attempts[-1]
            if len(cells) > len(sheet.header) and layout.answer == len(sheet.header) - 1:
                # The answer had the separator in it, and nothing else can follow it.
                typed = sheet.separator.join(cells[layout.answer :]).rstrip(sheet.separator)
            elif len(cells) > len(sheet.header) and (fault := self._misalignment(row, cells)):
                submission.faults.update(dict.fromkeys(boxes, fault))
            elif cell(cells, layout.after_answer).strip():
                fault = "The answer runs on into the next column, which has no heading."
                submission.faults.update(dict.fromkeys(boxes, fault))
                typed += f" | {cell(cells, layout.after_answer)}"
            if index is None:
                fill(submission, boxes, typed)
            else:
                entries.setdefault((sender, len(attempts) - 1, boxes[0]), {})[index] = typed
            for box in boxes:
                submission.rows[box] = row
        for (sender, attempt, box), given in entries.items():
            fill_entries(sent[sender][attempt], box, list(given.items()))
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
        if "".join(cells[width:]).strip() or len(cells) > max(width, self._padded_width):
            return (
                f"{sizes}, so its answers may be under the wrong headings. An answer with "
                f"{self._sheet.separator!r} in it needs quotation marks round it."
            )
        if "".join(self._sheet.header[len(cells) :]).strip():
            self._notice("row", f"{sizes}. The last boxes were taken as blank.", row, cells[0])
        return ""

    def _notice_passed_over(self, layout: Layout) -> None:
        if layout.passed_over:
            passed, used = layout.passed_over
            note = (
                f"The column {passed!r} does not hold the roster's ids, so rows were matched by "
                f"{used!r}. Check that this is right."
            )
            self._notice("unknown-column", note, typed=passed)

    def _notice_rows_above(self) -> None:
        for row, cells in self._sheet.above:
            if sum(map(bool, cells)) > 2 and any(map(self._register.find, cells[:3])):
                self._notice("row", "This row is above the header and was not read.", row, cells[0])

    def _check_exam(self) -> None:
        strange = sorted(self._named - self._boxes.keys())
        if not self._named - set(strange) and self._sheet.sample:
            some = ", ".join(list(self._boxes)[:3])
            raise StepmarkError(
                f"{self._sheet.name} names none of this exam's boxes ({some}, …). Check that it "
                "holds the answers to this exam, under the headings of answers.csv or under "
                "`student,question,answer`. In a form or quiz, begin each question with its box."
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


def _stated_id(cells: list[str]) -> str:
    """The id in a line such as `Reg. No, 007` or `Reg. No: 007`."""
    label, _, rest = cell(cells, 0).partition(":")
    found = meaning(label)
    if found and found[0] in (Role.STUDENT, Role.EMAIL):
        return clean_id(rest.strip() or cell(cells, 1))[:200]
    return ""

"""Reading what the teacher wrote in review.csv, which has probably been through Excel."""

import re
from collections.abc import Callable, Iterator
from fractions import Fraction

from msgspec.structs import replace

from graders.collecting.identity import Register, as_number, rounding_fault
from graders.reading.headings import box_named, tidy
from graders.reading.sheets import Sheet, cell
from graders.reports.files import restored
from graders.results import first_faults, shown
from graders.review.listing import ReviewRow
from graders.submissions import Decision
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Exam

_MARKS = re.compile(r"-?(\d{1,6}([.,]\d{0,20})?|[.,]\d{1,20}|\d{1,6}/[1-9]\d{0,5})", re.ASCII)


def is_review_sheet(sheet: Sheet) -> bool:
    return {"student", "box", "marks", "meant"} <= set(_headings(sheet))


def _headings(sheet: Sheet) -> list[str]:
    return [tidy(heading).lower() for heading in sheet.header]


class DecisionReader:
    def __init__(
        self,
        exam: Exam,
        register: Register,
        listed: Callable[[str], Decision | None],
        typed_in: Callable[[str, str], str | None],
    ) -> None:
        """`listed` gives what the row with a ref said when it was written.

        `typed_in` gives a student's answer in a box, or None if the student has not sat.
        """
        self._register = register
        self._listed = listed
        self._typed_in = typed_in
        self._worths = {box: worth for slot in exam.slots for box, worth in slot.boxes.items()}
        self._penalty = exam.credit.negative

    def changes(self, sheet: Sheet) -> list[Decision]:
        """Only what the teacher has altered, so that an old copy of the list undoes nothing."""
        found: dict[tuple[str, str], tuple[int, Decision]] = {}
        faults = []
        for number, row in _rows(sheet):
            try:
                decision = self._change(row)
                if decision:
                    first, earlier = found.setdefault(decision.subject, (number, decision))
                    if earlier != decision:
                        raise StepmarkError(f"row {first} decides the same thing. Keep only one.")
            except StepmarkError as error:
                faults.append(f"{sheet.name}, row {number}: {error}")
        if faults:
            raise StepmarkError(f"{first_faults(faults)}\nNothing was changed.")
        return [decision for _, decision in found.values()]

    def _change(self, row: ReviewRow | None) -> Decision | None:
        if row is None:
            raise StepmarkError(
                "there are more cells than headings. Put quotation marks round a cell with a comma."
            )
        before = self._listed(row.ref.lower())
        if before is None or self._points_elsewhere(row, before):
            if not (row.marks or row.meant or row.comment):
                return None
            before = self._added(row)
        if before.box:
            marks = self._marks(row.marks, before)
            after = replace(before, marks=marks, meant=row.meant, comment=row.comment)
        elif row.marks:
            raise StepmarkError("this row is not a box, so it takes an id under `meant`, no marks.")
        else:
            student = row.meant and self._student(row.meant)
            after = replace(before, meant=student, comment=row.comment)
        return None if after == before else after

    def _points_elsewhere(self, row: ReviewRow, before: Decision) -> bool:
        """Whether the row was copied, ref and all, and then given another student or box."""
        if not before.box:
            return False
        student = self._register.find(row.student)
        # With 07 and 007 both on the roster, only the ref can say which of them 7 was.
        same = (
            student == before.student
            if student
            else as_number(row.student) == as_number(before.student)
        )
        return not same or box_named(row.box) != before.box

    def _added(self, row: ReviewRow) -> Decision:
        if row.kind in ("unknown-student", "decided") and row.typed and not row.box:
            return Decision("", "", row.typed)
        if not (row.student and row.box):
            raise StepmarkError(
                "marks, meant and comment need a student and a box on the same row. "
                "Fill those in, or empty the three."
            )
        student, box = self._student(row.student), box_named(row.box)
        if box not in self._worths:
            raise StepmarkError(
                f"the exam has no box {row.box!r}. Name one as answers.csv does, such as "
                f"{list(self._worths)[-1]}."
            )
        typed = self._typed_in(student, box)
        if typed is None:
            raise StepmarkError(
                f"{student} is absent. Give them a row in an answer file, even an empty one."
            )
        return Decision(student, box, typed)

    def _student(self, claim: str) -> str:
        student = self._register.find(claim)
        if student is None and (fault := rounding_fault(claim)):
            raise StepmarkError(fault)
        if student is None:
            nearest = self._register.nearest(claim)
            hint = f" Did you mean {nearest}?" if nearest else ""
            raise StepmarkError(f"no one student on the roster has the id {claim[:80]!r}.{hint}")
        return student

    def _marks(self, text: str, before: Decision) -> str:
        if not text:
            return ""
        if not _MARKS.fullmatch(text):
            raise StepmarkError(f"{text[:40]!r} is not a number of marks. Write, say, 0.5 or 2.")
        marks, worth = Fraction(text.replace(",", ".")), self._worths[before.box]
        # The list shows 2/3 as 0.667, which must still mean 2/3 when it comes back.
        for exact in (worth, Fraction(before.marks or 0)):
            if marks == Fraction(shown(exact)):
                return str(exact)
        if not -self._penalty * worth <= marks <= worth:
            raise StepmarkError(
                f"{before.student} cannot have {text} for box {before.box}, which is worth "
                f"{shown(worth)}. Give from {shown(-self._penalty * worth)} to {shown(worth)}."
            )
        return str(marks)


def _rows(sheet: Sheet) -> Iterator[tuple[int, ReviewRow | None]]:
    """None for a row whose cells have slipped."""
    headings = _headings(sheet)
    columns = [headings.index(name) if name in headings else None for name in ReviewRow._fields]
    for number, cells in sheet.below_header():
        texts = (restored(cell(cells, column).strip()) for column in columns)
        yield number, None if "".join(cells[len(headings) :]).strip() else ReviewRow(*texts)

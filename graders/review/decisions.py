"""Reading what the teacher wrote in review.csv, which has probably been through Excel."""

from collections.abc import Callable, Iterator

from graders.reading.headings import box_named
from graders.reading.identity import Register, as_number
from graders.reading.sheets import Sheet, cell
from graders.reports.files import restored
from graders.results import first_faults
from graders.review.deciding import filled_in, student_named
from graders.review.listing import ReviewRow
from graders.submissions import PAPER, ROWS, TRIAL, Decision
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Exam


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
        self._exam = exam
        self._boxes = [box for slot in exam.slots for box in slot.boxes]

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
        after = filled_in(before, self._exam, self._register, row.marks, row.meant, row.comment)
        return None if after == before else after

    def _points_elsewhere(self, row: ReviewRow, before: Decision) -> bool:
        """Whether the row was copied, ref and all, and then given another student or box."""
        if not before.student:
            return False
        student = self._register.find(row.student)
        # With 07 and 007 both on the roster, only the ref can say which of them 7 was.
        same = (
            student == before.student
            if student
            else as_number(row.student) == as_number(before.student)
        )
        if before.box in (ROWS, PAPER):
            return not same or row.box.lower() not in ("", before.box)
        return not same or box_named(row.box) != before.box

    def _added(self, row: ReviewRow) -> Decision:
        if row.kind in ("unknown-student", "decided") and row.typed and not row.box:
            return Decision("", "", row.typed)
        if row.kind == "trial" or row.box == TRIAL:
            return Decision("", TRIAL, row.typed)
        if (row.kind == "repeated" and not row.box) or row.box == ROWS:
            return Decision(student_named(row.student, self._register), ROWS, row.typed)
        if (row.kind == "other-paper" and not row.box) or row.box.lower() == PAPER:
            return Decision(student_named(row.student, self._register), PAPER, "")
        if not (row.student and row.box):
            raise StepmarkError(
                "marks, meant and comment need a student and a box on the same row. "
                "Fill those in, or empty the three."
            )
        student, box = student_named(row.student, self._register), box_named(row.box)
        if box is None or box not in self._boxes:
            raise StepmarkError(
                f"the exam has no box {row.box!r}. Name one as answers.csv does, such as "
                f"{self._boxes[-1]}."
            )
        typed = self._typed_in(student, box)
        if typed is None:
            raise StepmarkError(
                f"{student} is absent. Give them a row in an answer file, even an empty one."
            )
        return Decision(student, box, typed)


def _rows(sheet: Sheet) -> Iterator[tuple[int, ReviewRow | None]]:
    """None for a row whose cells have slipped."""
    headings = sheet.headings
    columns = [headings.index(name) if name in headings else None for name in ReviewRow._fields]
    for number, cells in sheet.below_header():
        texts = (restored(cell(cells, column).strip()) for column in columns)
        yield number, None if "".join(cells[len(headings) :]).strip() else ReviewRow(*texts)

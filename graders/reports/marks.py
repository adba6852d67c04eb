"""marks.csv and marks.xlsx: a row for each student on the roster."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from pathlib import Path

from graders.marking.scoring import Scheme, section_rule
from graders.reports.files import inert, replacing, write_csv
from graders.results import StudentResult, shown
from question_bank.records.exam import Student

Cell = str | Fraction
MARKS_NAMES = ("marks.csv", "marks.xlsx")


def write_marks(
    path: Path, scheme: Scheme, students: Sequence[Student], results: Sequence[StudentResult]
) -> None:
    rows = _table(scheme, students, results)
    if path.suffix == ".csv":
        write_csv(path, ([inert(c) if isinstance(c, str) else shown(c) for c in r] for r in rows))
    else:
        with replacing(path) as scratch:
            _write_workbook(scratch, rows)


def _table(
    scheme: Scheme, students: Sequence[Student], results: Sequence[StudentResult]
) -> Iterator[list[Cell]]:
    exam = scheme.exam
    details = ["name"] + [d for d in ("email", "set") if any(getattr(s, d) for s in students)]
    has_choice = any(section.answer is not None for section in exam.sections)
    header: list[Cell] = ["student", *details, "status", "total", "out_of", "percentage"]
    header += ["letter"] if exam.scale else []
    for number, section in enumerate(exam.sections, 1):
        title, rule = section.title or f"Section {number}", section_rule(section)
        header.append(f"{title} ({rule})" if rule else title)
    for slot in exam.slots:
        ruling = scheme.rulings.get(slot.number)
        header.append(f"Q{slot.number} ({ruling})" if ruling else f"Q{slot.number}")
    header += ["not_counted"] if has_choice else []
    yield header

    sat = {result.student.id: result for result in results}
    for student in students:
        row: list[Cell] = [student.id, *(getattr(student, detail) for detail in details)]
        result = sat.get(student.id)
        if result is None:
            yield [*row, "absent", *[""] * (len(header) - len(row) - 1)]
            continue
        row.append("provisional" if result.provisional else "marked")
        row += [result.total, result.out_of, Fraction(shown(result.percentage, 2))]
        row += [result.letter] if exam.scale else []
        row += result.sections
        row += (q.marks if scheme.stands(q.number) else "" for q in result.questions)
        if has_choice:
            spare = (q.number for q in result.questions if not q.counted and q.attempted)
            row.append(" ".join(f"Q{number}" for number in spare if scheme.stands(number)))
        yield row


def _write_workbook(path: Path, rows: Iterator[list[Cell]]) -> None:
    from xlsxwriter import Workbook
    from xlsxwriter.exceptions import FileCreateError

    workbook = Workbook(path, {"constant_memory": True})
    sheet = workbook.add_worksheet("Marks")
    bold, text = workbook.add_format({"bold": True}), workbook.add_format({"num_format": "@"})
    for column, heading in enumerate(map(str, next(rows))):
        wide = {"student": 16, "name": 26, "email": 28, "status": 12}
        sheet.set_column(column, column, wide.get(heading, max(6, len(heading) + 2)))
        sheet.write_string(0, column, heading, bold)
    sheet.freeze_panes(1, 1)
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row):
            if not isinstance(value, str):
                sheet.write_number(number, column, float(shown(value)))
            elif value:
                sheet.write_string(number, column, value, text)
    try:
        workbook.close()
    except FileCreateError as error:
        raise error.args[0] from error  # the OSError inside it

"""Reading the list of students."""

import logging
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from graders.reading.canvas import is_placeholder
from graders.reading.headings import Role, columns_for, ids_and_name, meaning, tidy
from graders.reading.identity import clean_id, fold, rounding_fault
from graders.reading.sheets import Sheet, cell, read_sheets
from graders.reading.sources import read_source
from graders.results import first_faults
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Student

LONGEST_DETAIL = 200


def read_roster(path: Path) -> list[Student]:
    """The students in a CSV, TSV, XLSX or ODS file, in its order."""
    every = list(read_sheets(read_source(path, str(path))))
    sheets = [sheet for sheet in every if columns_for(Role.STUDENT, sheet.header)]
    sheets = sheets or [sheet for sheet in every if columns_for(Role.EMAIL, sheet.header)]
    if not sheets:
        raise StepmarkError(
            f"{path} has no column of student ids or e-mail addresses. Put a header such as "
            "`student,name,email` above the list; `Reg. No`, `Roll No` and `ID` will also do "
            "for `student`."
        )
    students = []
    faults = []
    places = defaultdict(list)
    for sheet in sheets:
        if sheet.caution:
            logging.getLogger(__name__).warning(sheet.caution)
        for number, student, fault in _entries(sheet):
            place = f"row {number}" + (f" of {sheet.name}" if len(sheets) > 1 else "")
            if fault:
                faults.append(f"{path}, {place}: {fault}")
            else:
                students.append(student)
                places[fold(student.id)].append(f"{place} ({student.id})")
    faults += [
        f"{path}: duplicate student id in {' and '.join(rows[:10])}. Give each student "
        "one row and an id of their own; case and spaces do not tell ids apart."
        for rows in places.values()
        if len(rows) > 1
    ]
    if faults:
        raise StepmarkError(first_faults(faults))
    if not students:
        raise StepmarkError(f"{path} lists no students. Put one on each row below the header.")
    return students


def _entries(sheet: Sheet) -> Iterator[tuple[int, Student, str]]:
    """Each row's number, its student, and its fault if it has one."""
    rows = [row for row in sheet.below_header() if not is_placeholder(sheet.header, row[1])]

    def first_filled(columns: list[int]) -> int | None:
        return next((c for c in columns if any(cell(row, c).strip() for _, row in rows)), None)

    candidates, names = ids_and_name(sheet.header, [cells for _, cells in rows])
    addresses = columns_for(Role.EMAIL, sheet.header)
    ids = first_filled([column for column in candidates if column not in names] + addresses)
    email, paper_set = first_filled(addresses), first_filled(columns_for(Role.SET, sheet.header))
    for number, cells in rows:
        student = Student(
            id=clean_id(cell(cells, ids)),
            name=tidy(" ".join(cell(cells, column) for column in names)),
            email=tidy(cell(cells, email)),
            set=tidy(cell(cells, paper_set)).upper(),
        )
        yield number, student, _fault(student, cells[len(sheet.header) :])


def _fault(student: Student, beyond_header: list[str]) -> str:
    if not student.id:
        return "there is no student id. Give one, or delete the row."
    if "".join(beyond_header).strip():
        return "there are more cells than headings. Put a name with a comma in quotation marks."
    if max(map(len, (student.id, student.name, student.email))) > LONGEST_DETAIL:
        return f"an id, name or address is longer than {LONGEST_DETAIL} characters. Shorten it."
    if any(text.rfind('"') == 0 for text in (student.id, student.name)):
        return "a quotation mark is opened and not closed. Close it or delete it."
    if any(unicodedata.category(c) == "Cc" for c in student.id + student.name):
        return "the id or name has a character that cannot be printed. Type it again."
    if (heading := meaning(student.id)) and heading[0] is Role.STUDENT:
        return f"{student.id} is a second heading. Put all the students under one header."
    if student.id.lower() in ("total", "```"):
        return f"{student.id} is not a student. Delete the row."
    return rounding_fault(student.id)

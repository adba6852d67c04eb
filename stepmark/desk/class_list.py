"""The class list, from the fields of class_list.html: a file, pasted rows, or just a number."""

import csv
import re
from pathlib import Path

from flask import Blueprint, Response, jsonify, request

from graders.reading.headings import Role, columns_for
from graders.reading.roster import read_roster
from graders.results import counted
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Student
from stepmark.desk.uploads import save, scratch_folder, uploads

pages = Blueprint("class_list", __name__)
_MOST_NUMBERED = 2000
_BETWEEN = re.compile(r"[\t,;]")


@pages.post("/class-list")
def read_back() -> Response:
    """So that the teacher sees which column was taken for what, before anything is built."""
    students = given_class()
    shown = students if len(students) <= 4 else [*students[:3], Student("…"), students[-1]]
    rows = [(student.id, student.name) for student in shown]
    return jsonify(count=counted(len(students), "student"), rows=rows)


def given_class() -> list[Student]:
    pasted, files = request.form.get("pasted", ""), uploads("roster")
    copies = request.form.get("copies", "").strip()
    if sum(map(bool, (pasted.strip(), files, copies))) != 1:
        raise StepmarkError("Who sits the exam? Give the class list, in just one of these ways.")
    if copies:
        if not re.fullmatch("[0-9]{1,4}", copies) or not 0 < int(copies) <= _MOST_NUMBERED:
            raise StepmarkError(f"Ask for 1 to {_MOST_NUMBERED:,} numbered papers.")
        return [Student(f"S{number:03}") for number in range(1, int(copies) + 1)]
    with scratch_folder() as scratch:
        return read_roster(save(files[0], scratch)) if files else _read_pasted(pasted, scratch)


def _read_pasted(pasted: str, scratch: Path) -> list[Student]:
    path, lines = scratch / "The class list", pasted.splitlines()
    tops = [_BETWEEN.split(line) for line in lines[:10]]
    if any(columns_for(role, top) for top in tops for role in (Role.STUDENT, Role.EMAIL)):
        path.write_bytes(pasted.encode())
        return read_roster(path)
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([("student", "name", "email"), *map(_columns, lines)])
    try:
        return read_roster(path)
    except StepmarkError as error:  # whose rows count the headings that we added
        by_line = re.sub(r"\brow (\d+)", lambda row: f"line {int(row[1]) - 1}", str(error))
        raise StepmarkError(by_line) from error


def _columns(line: str) -> list[str]:
    """A row under no heading is a register number and a name, and perhaps an address."""
    if "\t" in line:
        cells = line.split("\t")
    elif re.match(r"\s*[^\s,;]*\d[^\s,;]* +[^\W\d]{2}", line):
        cells = line.split(maxsplit=1)
    else:
        cells = _BETWEEN.split(line)
    id_, *rest = [cell.strip() for cell in cells]
    names = [cell for cell in rest if cell and "@" not in cell]
    if len(names) > 1 or any(character.isdigit() for name in names for character in name[:1]):
        raise StepmarkError(
            f"In “{' '.join(line.split())[:80]}”, which is the register number? Put a row of "
            "headings above the list, such as Reg. No and Name, or paste only those two columns."
        )
    return [id_, "".join(names), next((cell for cell in rest if "@" in cell), "")]

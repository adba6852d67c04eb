"""A small exam with answers that are known without asking the code, and ways to grade it.

Student number n has:  1  a choice, right at letter n (mod 4)      1 mark
                       2  n + 0.25, to two decimals                1 mark
                       3a n + 1.125 and 3b the matrix [n 2; 3 4]   2 marks each
"""

import csv
import io
from fractions import Fraction

from msgspec.structs import replace

import stepmark.grading
from generator.blueprint.sources import Sources
from generator.printing.layouts import PageSetup
from generator.recipe import RECIPE, Recipe
from question_bank.records.content import Paragraph
from question_bank.records.exam import Exam, Paper, Section, Slot, Student
from question_bank.records.question import Box, Key, Question, Trap
from question_bank.records.store import Store, pack

STUDENTS = [
    Student(f"00{n}", f"Sample Student {n}", f"sample{n}@example.org") for n in (1, 2, 3, 4)
]
WIDE = 'student,1,2,3a,3b\n001,B,1.25,2.125,[1 2; 3 4]\n002,C,9.99,3.125,"[2, 2; 3, 4]"\n'
TOTALS = {"001": 6, "002": 5}
RULES = ["Newton", "Simpson", "Euler", "Gauss"]


def number(value, decimals, **more):
    half = 0.5 * 10**-decimals
    text = f"{value:.{decimals}f}"
    return Box("number", text, decimals=decimals, low=(value - half,), high=(value + half,), **more)


def keys(n):
    options = tuple(RULES[(place - n) % 4] for place in range(4))
    slip = Trap("sign-slip", "You lost the minus sign.", f"-{n}.25", (-n - 0.255,), (-n - 0.245,))
    entries = (float(n), 2.0, 3.0, 4.0)
    matrix = Box("matrix", f"[{n}, 2; 3, 4]", shape=(2, 2), low=entries, high=entries)
    return [
        Key("own", "objective", (Box("choice", "ABCD"[n % 4], options=options),)),
        Key("own", "problem", (number(n + 0.25, 2, traps=(slip,)),)),
        Key("own", "problem", (number(n + 1.125, 3, label="$x_1$"), matrix)),
    ]


def make_exam(folder, sections, students=STUDENTS, **details):
    """`sections` is a list of (marks of each question, keys of student n, the section's rule)."""
    built, count = [], 0
    for letter, (marks, keys_of, rule) in zip("ABCD", sections, strict=False):
        slots = []
        for worth, key in zip(marks, keys_of(1), strict=True):
            count += 1
            weights = (1,) * len(key.boxes)
            chapter = 1 + count // 3
            slots.append(Slot(count, "own", key.kind, "Sample", chapter, Fraction(worth), weights))
        built.append(Section(f"Part {letter}", tuple(slots), **rule))
    folder.mkdir(exist_ok=True)
    with Store.create(folder, replace(Exam("Sample exam", tuple(built)), **details)) as store:
        store.remember(RECIPE, Recipe("seed", Sources(), PageSetup()))
        for n, student in enumerate(students, 1):
            text, solution = (Paragraph(f"Question for ${n}$."),), (Paragraph(f"Working {n}."),)
            drawn = [key for _, keys_of, _ in sections for key in keys_of(n)]
            store.add([pack(Paper(student, tuple(Question(text, k, solution) for k in drawn)))])
    return folder


def usual_exam(folder, students=STUDENTS, **details):
    return make_exam(folder, [([1, 1, 4], keys, {})], students, **details)


def ones(count):
    """Keys for so many questions, each with the answer 1.0."""
    return lambda n: [Key("own", "problem", (number(1, 1),))] * count


def grade(exam, content=None, name="given.csv", **options):
    """Grade with this text or these bytes as a new file, and with no reports by default."""
    files = []
    if content is not None:
        files.append(exam.parent / name)
        files[0].write_bytes(content if isinstance(content, bytes) else content.encode())
    return stepmark.grading.grade(exam, *files, **{"feedback": "none", "report": False} | options)


def totals(graded):
    return {result.student.id: result.total for result in graded.students}


def box(graded, student, name):
    (result,) = (result for result in graded.students if result.student.id == student)
    return next(box for box in result.boxes if box.box == name)


def listed(graded, kind):
    return [item for item in graded.review if item.kind == kind]


def read_csv(path):
    return list(csv.DictReader(io.StringIO(path.read_text(encoding="utf-8-sig"), newline="")))


def write_csv(path, rows, encoding="utf-8", **dialect):
    with path.open("w", encoding=encoding, newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), **dialect)
        writer.writeheader()
        writer.writerows(rows)


def fill_in(exam, student, box, **cells):
    """Write on the review list's row for this box, adding the row if there is none."""
    rows = read_csv(exam / "review.csv")
    row = next((row for row in rows if (row["student"], row["box"]) == (student, box)), None)
    if row is None:
        rows.append(row := {"student": student, "box": box})
    row.update(cells)
    write_csv(exam / "review.csv", rows)

"""No mark changes in silence, and nothing that the teacher wrote is lost or passed over."""

from fractions import Fraction
from random import Random

import pytest

from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Credit
from tests.graders.reading.workbooks import xlsx
from tests.graders.sample import WIDE, fill_in, grade, read_csv, totals, usual_exam, write_csv

BOXES = ["1", "2", "3a", "3b"]


def told(graded):
    return [(c.student, c.before, c.after, c.reason) for c in graded.changes]


def test_each_change_has_its_reason(exam):
    assert told(grade(exam, WIDE)) == told(grade(exam)) == []
    assert told(grade(exam, "student,2\n002,2.25\n003,3.25\n", "fix.csv")) == [
        ("002", 5, 6, "box 2 changed, as in fix.csv"),
        ("003", None, 1, "new answers in fix.csv"),
    ]
    fill_in(exam, "001", "3a", marks="0.5")
    assert told(grade(exam)) == [("001", 6, 4.5, "your decision on box 3a")]
    assert told(grade(exam, forget=["fix.csv"])) == [
        ("002", 6, 5, "box 2 changed, as in given.csv"),
        ("003", 1, None, "no row of theirs counts any more"),
    ]


def test_the_changes_of_a_run_that_was_cut_short_are_told_by_the_next(exam):
    grade(exam, WIDE)
    (exam / "marks.xlsx").unlink()
    (exam / "marks.xlsx").mkdir()  # as little to be replaced as a file that is open in Excel
    with pytest.raises(StepmarkError, match="cannot be written"):
        grade(exam, give=[2])
    (exam / "marks.xlsx").rmdir()
    graded = grade(exam)
    assert told(graded) == [("002", 5, 6, "question 2 was given")] and not graded.warnings


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_an_edited_marks_sheet_is_kept(exam, ending):
    grade(exam, WIDE)
    for edit, copy in [(b"mine", f"marks-kept.{ending}"), (b"more", f"marks-kept-2.{ending}")]:
        (exam / f"marks.{ending}").write_bytes(edit)
        assert copy in grade(exam).warnings[0] and (exam / copy).read_bytes() == edit
    assert not grade(exam).warnings and len(list(exam.glob("marks*"))) == 4


def test_a_review_workbook_is_pointed_out_until_it_is_read(exam):
    grade(exam, WIDE.replace("1.25", "?"))
    row = read_csv(exam / "review.csv")[0]
    (exam / "review.xlsx").write_bytes(xlsx([list(row), list(row.values())]))
    assert not grade(exam).warnings
    workbook = xlsx([list(row), list((row | {"marks": 1}).values())])
    (exam / "review.xlsx").write_bytes(workbook)
    assert "review.xlsx has decisions" in grade(exam).warnings[0]
    assert totals(grade(exam, workbook, "exam/review.xlsx"))["001"] == 6
    fill_in(exam, "001", "2", marks="0")
    assert not grade(exam).warnings


def test_a_negative_total_is_pointed_out(tmp_path):
    exam = usual_exam(tmp_path / "exam", credit=Credit(negative=Fraction(1, 4)))
    assert "(001). Moodle" in grade(exam, "student,1\n001,A\n002,C\n").warnings[0]


def random_row(rng, boxes):
    n = rng.randint(1, 4)
    paper = rng.choice([n, n, n, n % 4 + 1])
    right = ["ABCD"[paper % 4], f"{paper}.25", f"{paper + 1}.125", f"[{paper} 2; 3 4]"]
    cells = [rng.choice([right[BOXES.index(box)]] * 3 + ["", "7", "?"]) for box in boxes]
    empty = [""] * len(boxes)
    cells = rng.choice([cells] * 6 + [empty, ["AB", *empty[1:]]])
    return [rng.choice([f"00{n}"] * 9 + ["x"]), *cells]


def random_file(rng, earlier):
    """A new table, or an earlier one with a row added, deleted or changed, or just as it was."""
    if earlier and rng.random() < 0.5:
        boxes, rows = rng.choice(earlier)
        rows = [row for row in rows if rng.random() < 0.8]
    else:
        boxes, rows = sorted(rng.sample(BOXES, rng.choice([1, 2, 4, 4]))), []
    rows += [random_row(rng, boxes) for _ in range(rng.randint(not rows, 3))]
    earlier.append((boxes, rows))
    table = [["student", *boxes], *rows]
    if rng.random() < 0.3:
        table = [[f"2026-08-08 09:{n:02}" if n else "Timestamp", *r] for n, r in enumerate(table)]
    name = rng.choice(["a.csv", "a.xlsx", "b.csv", "c.csv"])
    return xlsx(table) if name == "a.xlsx" else "\n".join(map(",".join, table)), name


def random_decisions(rng, exam):
    rows = read_csv(exam / "review.csv")
    decidable = {row["ref"]: row for row in rows if row["ref"]}.values()
    for row in (row for row in decidable if rng.random() < 0.5):
        if row["kind"] == "decided":
            row.update(marks="", meant="")
        elif row["kind"] == "repeated":
            row["meant"] = rng.choice(["ok", "absent", "blank"] + ["1"] * (row["typed"][0] != "0"))
        elif row["box"]:
            row["marks"] = rng.choice(["0", "1/3", "1"])
        else:
            row["meant"] = "real" if row["kind"] == "trial" else f"00{rng.randint(1, 4)}"
    if rows:
        write_csv(exam / "review.csv", rows)


@pytest.mark.parametrize("seed", range(12))
def test_no_total_changes_without_being_told(exam, seed):
    rng, earlier = Random(seed), []
    graded, moves = grade(exam, WIDE), 0
    for _ in range(15):
        before = totals(graded)
        step = rng.choice(["file"] * 4 + ["decide", "decide", "rule", "forget", "again"])
        if step == "file":
            graded = grade(exam, *random_file(rng, earlier))
        elif step == "rule":
            number, keep = [rng.randint(1, 2)], rng.choice(["first", "latest"])
            ruling = rng.choice(["drop", "give", "restore"])
            graded = grade(exam, **rng.choice([{ruling: number}, {"keep": keep}]))
        elif step == "forget" and len(graded.held) > 1:
            graded = grade(exam, forget=[rng.choice(graded.held)])
        elif step == "decide":
            random_decisions(rng, exam)
            graded = grade(exam)
        else:  # a file given again unchanged moves nothing
            last = rng.choice(graded.held)
            graded = grade(exam, last.read_bytes(), last.name)
            assert totals(graded) == before
        after = totals(graded)
        moved = [(s, before.get(s), after.get(s)) for s in sorted(before | after)]
        assert [change[:3] for change in told(graded)] == [m for m in moved if m[1] != m[2]]
        assert not [change for change in graded.changes if "marked differently" in change.reason]
        moves += len(graded.changes)
    assert moves

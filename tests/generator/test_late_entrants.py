import pytest

import stepmark
from tests.generator.support import papers

TEMPLATES = """
from stepmark import Ask, Fixed, Problem, problem

@problem("changing", 3, "A root")
def changing(rng):
    given = dict(f=f"x^2 - {{rng.randint(200, 999)}}", x0=10, steps=2)
    return Problem(f"Solve ${{given['f']}} = 0$.", "newton", given, [{asks}], as_given=True)

@problem("steady", 3, "A number")
def steady(rng):
    n = rng.randint(1, 10**6)
    return Fixed(f"Double ${{n}}$.", 2 * n)
"""
BEFORE = "Ask('x1', 'first'), Ask('x2', 'second')"


def built_then_changed(folder, asks, **settings):
    (folder / "mine.py").write_text(TEMPLATES.format(asks=BEFORE), encoding="utf-8")
    (folder / "exam.toml").write_text(
        "title = 'Test'\ninclude = 'mine.py'\n"
        "[[section]]\nmarks = 2\ntemplates = ['changing', 'steady']",
        encoding="utf-8",
    )
    out = folder / "exam"
    stepmark.build(folder / "exam.toml", out, copies=2, seed=1, pdf=False, **settings)
    (folder / "mine.py").write_text(TEMPLATES.format(asks=asks) + "# edited", encoding="utf-8")
    return out


@pytest.mark.parametrize("sets", [None, 3])
@pytest.mark.parametrize(
    "asks",
    ["Ask('x2', 'second')", "Ask('x2', 'second'), Ask('x1', 'first')"],
    ids=["lost", "moved"],
)
def test_a_changed_question_is_lent_by_a_classmate(tmp_path, asks, sets):
    out = built_then_changed(tmp_path, asks, sets=sets)
    (warning,) = stepmark.add_students(out, copies=1).warnings
    *seated, late = papers(out).values()
    (lender,) = (paper.student for paper in seated if paper.questions[0] == late.questions[0])
    assert warning.endswith(f": 1 from {f'set {lender.set}' if sets else lender.id}.")
    assert late.questions[1] not in [paper.questions[1] for paper in seated]
    marked = stepmark.grade(out, out / "keys/key.csv", feedback="none")
    assert [student.total for student in marked.students] == [4, 4, 4]


def test_nothing_is_lent_while_the_boxes_stay_the_same(tmp_path):
    out = built_then_changed(tmp_path, BEFORE)
    assert stepmark.add_students(out, copies=1).warnings == ()
    assert len({paper.questions[0].text for paper in papers(out).values()}) == 3


def test_joining_a_set_needs_no_loan(tmp_path):
    out = built_then_changed(tmp_path, "Ask('x2')", sets=2)
    assert stepmark.add_students(out, copies=1).warnings == ()

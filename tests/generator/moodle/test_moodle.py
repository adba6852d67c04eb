import re
from fractions import Fraction
from random import Random

import pytest
import sympy

from generator.drawing import draw
from generator.moodle import Category, quiz_xml
from generator.moodle.gaps import CannotRecast, gap_weights, recast
from generator.moodle.questions import as_moodle
from graders.marking.simulated_students import examined, work_by_hand
from question_bank.authoring.bank import templates
from question_bank.authoring.template import Ask, Fixed, Problem, Template
from question_bank.records.errors import Unfair
from question_bank.records.exam import Credit, Slot
from question_bank.records.question import Box, Key, Question, Trap
from tests.generator.moodle.moodle_reader import GAP, read_quiz, visible
from tests.generator.support import run
from tests.question_bank.topics.by_hand import questions, symbolic

AWKWARD = r"a<b & c} #1 ~2 {1:NUMERICAL:=3} {#1} A\b &lt; ]]>"
# The only problems that may be left out: their answers are not polynomials in every draw.
NOT_POLYNOMIAL = {"newton-kth-root"}


def exported(question):
    slot = Slot(1, "sample", question.key.kind, "Sample", None, Fraction(1), (1,))
    category = Category(slot, "$course$/top/Sample", [as_moodle(question, Credit())], [])
    (item,) = read_quiz(quiz_xml([category]))
    return item


def responses(item, key, answers):
    """What a student with these answers would put in Moodle's gaps, going by what it shows."""
    rounding = re.search(r"does not end to (\d+) decimal places", item.text)
    tables = iter(re.findall(r'<table style="text-align:right">(.*?)</table>', item.text))
    entered = []
    for box, answer in zip(key.boxes, answers, strict=True):
        if box.kind == "choice":
            entered.append("ABCDEFGH".index(answer) if answer else None)
            continue
        table = "{1:NUMERICAL:}" if box.kind in ("number", "binary") else next(tables)
        values = _entries(box, answer, table) if answer else []
        places = box.decimals if box.exact else int(rounding[1]) if rounding else 12
        places = 12 if box.decimals is not None and not box.exact else places
        gaps = len(GAP.findall(table))
        entered += (
            [round(float(v), places) for v in values] if len(values) == gaps else [None] * gaps
        )
    return entered


def _entries(box, answer, table):
    if box.kind == "expression":
        expression = sympy.expand(symbolic(answer))
        labels = re.findall(r"<td>\\\((.*?)\\\) \{", table)
        labels = [re.sub(r"e\^\{(.*)\}", r"exp(\1)", label) for label in labels]
        labels = [re.sub(r"\\(sin|cos) ?(.*)", r"\1(\2)", label) for label in labels]
        labels = [re.sub(r"(\d) ?x", r"\1*x", label) for label in labels]
        terms = [symbolic(re.sub(r"[_{}]", "", t).replace(r"\textconstant", "1")) for t in labels]
        return [expression.as_coefficients_dict().get(term, 0) for term in terms]
    values = [Fraction(entry) for entry in re.findall(r"[-\d./e]+", answer)]
    if box.kind in ("eigenvector", "eigenspace"):
        rows = [re.findall(r"<td>(.*?)</td>", row) for row in table.split("</tr>")[:-1]]
        fixed = [n for n, cell in enumerate(rows[0]) if "{" not in cell]
        shown = sympy.Matrix([[int(row[n]) for n in fixed] for row in rows])
        vectors = sympy.Matrix(len(rows), len(rows[0]), values)
        if not vectors[:, fixed].det():
            return []
        scaled = shown * vectors[:, fixed].inv() * vectors
        return [v for row in scaled.tolist() for n, v in enumerate(row) if n not in fixed]
    return sorted(values) if box.kind == "eigenvalues" else values


def mistakes_of(template, key):
    rng = Random(0)
    for _ in range(500):
        try:
            listed = template.draft(rng).mistakes
        except Unfair:
            continue
        return [m for m in listed if m.shift or m in examined(key).possible]


@pytest.mark.parametrize("template", templates().values(), ids=lambda template: template.id)
def test_moodle_passes_honest_work_and_fails_known_mistakes(template):
    rng = Random(template.id)
    for question in questions(template.id, 2):
        key = question.key
        try:
            item = exported(question)
        except CannotRecast:
            assert template.id in NOT_POLYNOMIAL
            continue
        assert "$" not in item.text + item.feedback
        assert visible(item.feedback).strip()
        if key.kind == "written":
            assert item.type == "essay"
            assert item.element.findtext("graderinfo/text") == item.feedback
            continue

        def score(answers, item=item, key=key):
            return item.score(responses(item, key, answers))

        assert score([box.answer for box in key.boxes]) == 100, item.text
        if key.method:
            for _ in range(4):
                assert score(work_by_hand(key, rng)) == 100, item.text
            for mistake in mistakes_of(template, key):
                assert score(work_by_hand(key, rng, mistake)) < 100, (mistake.name, item.text)
        else:
            assert all(score([trap.answer]) < 100 for trap in key.boxes[0].traps)


def test_functions_get_gaps_only_where_they_come_in_plain_multiples():
    gaps = recast(Box("expression", "3 - 4*cos(x) + exp(2*x)/2", asks="y1")).gaps
    assert [gap.span[0] for gap in gaps] == [3, -4, 0.5]
    for answer in ("1 + sin(x)^2", "1 + x*exp(x)", "1 + exp(x)*sin(x)", "1 + 1/cos(x)"):
        with pytest.raises(CannotRecast):
            recast(Box("expression", answer, asks="y1"))


def own(draft):
    return draw(Template("own", "problem", None, "Own", "short", lambda _: draft), Random(0))


def test_the_range_the_imprecise_value_and_the_mistake_become_answers():
    item = exported(own(Fixed("Root of 2?", 2**0.5, decimals=4, wrong=[(1.5, "One step only.")])))
    (part,) = item.parts
    assert item.type == "numerical"
    assert [part.match(v).percent for v in (1.4142, 1.41421, 1.414, 1.4143)] == [100, 100, 50, 0]
    assert part.match(1.5).feedback == "One step only."
    assert part.rules[-1].text == "*"


def test_a_fraction_that_does_not_end_is_asked_for_as_a_decimal():
    item = exported(own(Fixed("One over six factorial?", "1/720")))
    assert "5 decimal places" in item.text
    assert "not rounded" not in item.text
    assert [item.score([v]) for v in (0.00139, 0.00138, 0.0014, 0)] == [100, 100, 0, 0]


def test_boxes_keep_their_weights():
    asks = [Ask("x1", weight=1), Ask("x2", weight=3)]
    given = {"f": "x^3 - 2x - 5", "x0": 2, "steps": 2}
    item = exported(own(Problem("Newton.", "newton", given, asks, as_given=True)))
    assert [item.score(r) for r in ([2.1, 2.0946], [2.1, 9], [9, 2.0946])] == [100, 25, 75]


def test_weights_stay_small_and_each_box_keeps_its_share():
    assert gap_weights([2, 4], [2, 1]) == [[1, 1], [4]]
    shares = gap_weights([1, 1, 1], [7, 6, 5])  # equal entries would need a total of 630
    assert [sum(share) for share in shares] == [33, 33, 33]
    assert [set(share) for share in shares] == [{4, 5}, {5, 6}, {6, 7}]


def test_awkward_text_survives_inside_a_gap():
    choice = Box("choice", "A", options=(AWKWARD, "$\\{1\\}$"), traps=(Trap("", AWKWARD, "B"),))
    number = Box("number", "1", low=(1,), high=(1,))
    item = exported(Question((), Key("own", "problem", (choice, number)), ()))
    right, wrong = item.parts[0].rules
    assert visible(right.text) == visible(wrong.feedback) == AWKWARD
    assert wrong.text == r"\(\{1\}\)"
    assert item.score([0, 1]) == 100


BLUEPRINT = f"""
title = 'Roots/ends <1> & more'
credit = {{ negative = 0.3333 }}
[[section]]
templates = ["newton-polynomial", "newton-one-step"]
marks = 2
answer = 1
[[section]]
marks = 1
[[section.question]]
text = '{AWKWARD}'
kind = "vector"
answer = [1, 2]
explanation = '{AWKWARD}'
[[section.question]]
text = 'Pick.'
kind = "choice"
options = ['{AWKWARD}', 'other']
answer = "A"
[[section.question]]
text = 'Differentiate $\\sin x$.'
kind = "expression"
answer = "cos(x)"
"""


@pytest.fixture
def blueprint(tmp_path):
    (tmp_path / "exam.toml").write_text(BLUEPRINT, encoding="utf-8")
    return tmp_path / "exam.toml"


def test_the_command_writes_categories_and_says_what_differs(blueprint):
    out = blueprint.with_name("quiz.xml")
    said = run("export", "moodle", blueprint, "--variants", 3, "--out", out, "--seed", 1).stdout
    items = read_quiz(out.read_text(encoding="utf-8"))
    assert [item.type for item in items[::3]] == ["cloze", "multichoice", "cloze", "multichoice"]
    assert len(items) == 12
    assert len({item.text for item in items[:3]}) == 3
    assert items[0].category == "$course$/top/Roots//ends <1> & more/Q01 newton-polynomial"
    assert sorted(rule.percent for rule in items[3].parts[0].rules) == [-33.33333] * 3 + [100]
    assert AWKWARD in visible(items[6].text)
    assert visible(items[6].feedback) == AWKWARD
    assert len(items[6].parts) == 2
    assert {visible(rule.text) for rule in items[9].parts[0].rules} == {AWKWARD, "other"}
    assert re.search(r"Question 1 .*\n +No follow-through", said)
    assert re.search(r"Question 5 .*left out.\n +.*not a polynomial", said)
    assert "add only 1" in said


def test_another_file_is_not_overwritten(blueprint):
    result = run("export", "moodle", blueprint, "--out", blueprint)
    assert result.exit_code == 1
    assert blueprint.read_text(encoding="utf-8") == BLUEPRINT

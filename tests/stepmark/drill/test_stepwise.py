import pytest

from question_bank.authoring.answer_cells import entry_answers
from stepmark.drill import stepwise
from tests.stepmark.drill.support import NEWTON, drill, every_problem, saved


@pytest.fixture
def newton(monkeypatch):
    monkeypatch.setattr("stepmark.commands.drill.problems", lambda *_: [NEWTON])
    return lambda typed: drill(typed, "--steps", "--count", "1", "--chapter", "3").stdout


def test_a_problem_worked_alone_is_known(newton, home):
    assert "2 of 2 steps right first time" in newton("what?\n2.36\n2.1272\n")
    assert saved(home) == ["correct"]


def test_hints_give_the_formula_and_then_the_figures_and_the_step_is_not_known(newton, home):
    _, formula, figures, _, rest = newton("h\nh\n2.36\n2.1272\n").split("Answer: ")
    assert "xₙ₊₁ = xₙ − f(xₙ)/f′(xₙ)" in formula
    assert "x₁ = 3 − 16/25 = [?]" in figures
    assert "2.36" not in formula + figures
    assert "1 of 2 steps" in rest
    assert saved(home) == ["wrong"]


def test_a_mistake_is_named_when_it_is_first_made_at_a_later_step(newton, home):
    shown = newton("s\n2.5928\n2.127\n2.1272\n")  # 2.36 + 0.2328
    assert "Go on from 2.3600" in shown
    assert "You added f(x)/f′(x)" in shown
    assert "give 4 decimal places" in shown
    assert "0 of 2 steps" in shown


@pytest.mark.parametrize(("typed", "kept"), [("2.36\nq\n", []), ("h\nq\n", ["wrong"])])
def test_stopping_half_way_counts_only_a_slip(newton, home, typed, kept):
    newton(typed)
    assert saved(home) == kept


def test_only_the_wrong_entries_of_a_matrix_are_asked_again(monkeypatch):
    question, steps = next(p for p in every_problem() if p[0].key.template == "gauss-three")
    monkeypatch.setattr(stepwise, "draw", lambda *_: question)
    first, *rest = entry_answers(steps[0].box)
    typed = ["999", *rest, first, steps[1].box.answer, "q"]  # the next list is given whole
    shown = drill("\n".join(typed), "--type", "gauss-three").stdout
    assert "Look again at a₂₂." in shown
    assert (shown.count("a₂₂: "), shown.count("a₂₃: "), shown.count("Correct.")) == (2, 1, 2)

import json
import shlex

import pytest

import stepmark
from question_bank.authoring.bank import methods, templates
from tests.generator.support import pages, run
from tests.question_bank.topics.by_hand import questions

NEWTON = ("solve", "newton", "f=x^3-2x-5", "x0=2", "steps=3")


def test_the_terminal_json_pdf_and_python_agree(tmp_path):
    shown = run(*NEWTON, "--pdf", tmp_path / "newton.pdf").stdout
    fields = json.loads(run(*NEWTON, "--json").stdout)
    solution = stepmark.solve("newton", f="x^3-2x-5", x0=2, steps=3)
    assert list(fields) == ["method", "given", "values", "result"]
    assert fields["values"] == solution.values
    assert fields["result"] == solution.result == solution.values["x3"]
    assert solution.values["x3"] == pytest.approx(2.0945514817, abs=1e-10)
    assert all("2.094551" in text for text in (shown, solution.working))
    assert "2.094551" in pages(tmp_path / "newton.pdf")[0]


def test_help_lists_every_method_with_its_givens():
    shown = run("solve", "--help").stdout
    assert all(f"\n  {name} " in shown or f"\n  {name}\n" in shown for name in methods())
    assert "multiplicity" in shown


def test_help_on_a_method_shows_it_alone_by_any_of_its_names():
    shown = run("solve", "regula-falsi", "--help").stdout
    assert 'stepmark solve false-position f="xe^x=2" a=0 b=1' in shown
    assert "until the places wanted are right" in " ".join(shown.split())
    assert "simpson" not in shown


@pytest.mark.parametrize("name", methods())
def test_the_example_in_the_help_works_as_printed(name):
    example = run("solve", name, "--help").stdout.partition("Example:")[2].strip().splitlines()[0]
    result = run(*shlex.split(example)[1:])
    assert (result.exit_code, result.stderr) == (0, "")
    assert result.stdout.startswith(methods()[name].title)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["newtn"], "Did you mean 'newton'?"),
        (["newton", "x0=1", "steps=1"], "needs f"),
        (["newton", "f=x", "x0=1", "step=1"], "Did you mean 'steps'?"),
        (["newton", "f=x", "x0=1", "steps=1000000"], "from 1 to 100"),
        (["newton", "f=x+y", "x0=1", "steps=1"], "but it has y"),
        (["newton", "f=__import__('os')", "x0=1", "steps=1"], "cannot use f"),
        (["newton", "f=x", "x0=nan", "steps=1"], "cannot use x0"),
        (["newton", "f=ln(x)", "x0=9", "steps=3"], "outside its domain"),
        (["newton", "f=x^2+1", "x0=0", "steps=1"], "slope"),
        (["newton", "f=x^2", "-", "2"], "Put quotes round"),
        (["gauss", "A=[[1,2],[3]]", "b=[1,2]"], "not all of one length"),
    ],
)
def test_a_fault_is_named(words, cause):
    result = run("solve", *words)
    assert (result.exit_code, result.stdout) == (1, "")
    assert cause in result.stderr


def test_anyone_can_check_a_key_with_solve():
    for template in templates().values():
        key = questions(template.id, 1)[0].key
        values = (
            key.method and stepmark.solve(key.method, **json.loads(json.dumps(key.given))).values
        )
        for box in key.boxes if key.method else ():
            name, *indices = box.asks.replace("]", "").split("[")
            value = values[name]
            for index in indices:
                value = value[int(index)]
            if box.kind == "number":
                assert box.low[0] - 1e-9 <= value <= box.high[0] + 1e-9, (template.id, box)

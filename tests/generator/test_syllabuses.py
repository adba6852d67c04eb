import json
from dataclasses import replace

import pytest

import stepmark
from generator import syllabuses
from generator.blueprint.planning import plan_exam
from question_bank.authoring import bank
from stepmark.drill.topics import topics
from tests.generator.support import run


@pytest.fixture
def wider_bank(monkeypatch):
    """Chapters 3, 11 and 19 gain a type of each kind that only `general` has."""
    known = {id_: t for id_, t in bank.templates().items() if t.chapter < 19}
    for model in ("newton-kth-root", "newton-one-step", "newton-convergence"):
        for chapter in (3, 11, 19):
            id_ = f"untaught-{known[model].kind}-{chapter}"
            known[id_] = replace(known[model], id=id_, chapter=chapter)
    monkeypatch.setattr(bank, "templates", lambda: known)
    syllabuses.listed.cache_clear()
    yield
    syllabuses.listed.cache_clear()


def untaught(ids):
    return {id_ for id_ in ids if id_.startswith("untaught")}


def planned(folder, section, head=""):
    path = folder / "exam.toml"
    path.write_text(f"title = 'Test'\n{head}\n[[section]]\nmarks = 1\n{section}", encoding="utf-8")
    return [template.id for template in plan_exam(path, "1").templates]


@pytest.mark.parametrize("name", syllabuses.names())
def test_every_id_on_a_syllabus_is_in_the_bank(name):
    assert syllabuses.listed(name) - bank.templates().keys() == set()


@pytest.mark.parametrize("kind", ["problem", "objective", "written"])
def test_a_blueprint_keeps_to_its_syllabus(wider_bank, tmp_path, kind):
    count = sum(t.kind == kind and t.chapter == 3 for t in syllabuses.taught("general"))
    section = f"kind = '{kind}'\nchapters = 3\ncount = {count}"
    assert untaught(planned(tmp_path, section, "syllabus = 'General'")) == {f"untaught-{kind}-3"}
    with pytest.raises(stepmark.StepmarkError, match="unused question types fit"):
        planned(tmp_path, section)


def test_what_is_named_is_allowed(wider_bank, tmp_path):
    assert planned(tmp_path, "templates = 'untaught-problem-3'") == ["untaught-problem-3"]
    assert planned(tmp_path, "chapters = 19\ncount = 1") == ["untaught-problem-19"]
    borrowed = [template.id for template in syllabuses.taught("calicut-2019", [11])]
    assert "gauss-three" in borrowed and not untaught(borrowed)


def test_the_drill_and_practice_keep_to_the_syllabus(wider_bank, tmp_path):
    assert not untaught(t.id for t in topics([3]))
    assert untaught(t.id for t in topics([3], "general")) == {"untaught-objective-3"}
    for name, expected in ((None, False), ("general", True)):
        out = tmp_path / str(name)
        built = stepmark.practice(out, chapters=[3], syllabus=name, count=20, seed=1, pdf=False)
        assert ("untaught-problem-3" in [s.template for s in built.exam.slots]) == expected


def test_an_empty_chapter_is_refused(wider_bank, tmp_path):
    for command in (["drill"], ["practice", "--out", tmp_path / "set"]):
        assert "Choose another" in run(*command, "--chapter", 20).output


def test_calicut_60_is_the_later_courses_paper():
    plan = plan_exam("calicut-60", "1")
    assert {t.id for t in plan.templates} <= syllabuses.listed("calicut-2019")
    older = plan_exam("calicut-60", "1", syllabus="study-text")
    assert {11, 12, 13} & {template.chapter for template in older.templates}


def test_the_default_syllabus_makes_up_the_number():
    plan = plan_exam("calicut-60", "1", chapters=[2, 4, 6])
    assert len(plan.templates) == 21
    assert any("are from study-text" in warning for warning in plan.warnings)


def test_the_bank_is_listed_by_syllabus():
    result = run("bank", "list", "--chapter", 2, "--syllabus", "calicut-2019", "--json")
    listed = {each["id"]: each["syllabuses"] for each in json.loads(result.output)}
    assert listed["bisection-algebraic"] == ["calicut-2019", "general", "study-text"]
    assert "ramanujan-series" not in listed


def test_an_unknown_syllabus_is_refused(tmp_path):
    with pytest.raises(stepmark.StepmarkError, match="Did you mean 'general'"):
        planned(tmp_path, "count = 1", "syllabus = 'genral'")
    assert "Choose from calicut-2019" in run("bank", "list", "--syllabus", "mine").output

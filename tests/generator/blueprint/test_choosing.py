from collections import Counter
from fractions import Fraction

import pytest

from generator.blueprint.choosing import Chooser, size_for
from question_bank.authoring.template import Template

ONE = Fraction(1)
BANK = [
    Template(f"{size}-{chapter}-{n}", "problem", chapter, "", size, print)
    for size in ("short", "long")
    for chapter in range(1, 19)
    for n in range(2)
]


def module(template):
    return sum(template.chapter > last for last in (4, 10, 13))


@pytest.mark.parametrize("seed", "abc")
def test_choices_are_spread_over_chapters_and_modules(seed):
    chosen = Chooser(seed).choose(BANK, 12, "short", ONE)
    assert {template.size for template in chosen} == {"short"}
    assert len({template.chapter for template in chosen}) == 12
    assert Counter(map(module, chosen)) == dict.fromkeys(range(4), 3)


def test_a_later_section_goes_to_the_module_left_out():
    chooser = Chooser("a")
    chosen = chooser.choose(BANK, 3, "long", ONE) + chooser.choose(BANK, 1, "short", ONE)
    assert sorted(map(module, chosen)) == [0, 1, 2, 3]


def test_no_type_comes_twice_and_another_size_makes_up_the_number():
    chooser, pool = Chooser("a"), [t for t in BANK if t.chapter == 1]
    first, second = (chooser.choose(pool, 3, "long", ONE) for _ in range(2))
    assert [template.size for template in first + second] == ["long", "long", "short", "short"]


def test_the_seed_decides_and_the_banks_order_does_not():
    def chosen(seed, pool):
        return Chooser(seed).choose(pool, 5, None, ONE)

    assert chosen("a", BANK) == chosen("a", BANK[::-1]) != chosen("b", BANK)


def test_size_follows_the_share_of_the_time():
    sizes = [size_for(Fraction(marks, 30), "3 hours") for marks in (1, 2, 4)]
    assert sizes == ["short", "medium", "long"]

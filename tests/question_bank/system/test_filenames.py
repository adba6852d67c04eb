import re

from hypothesis import given
from hypothesis import strategies as st

from question_bank.system.filenames import file_names


def test_a_plain_id_is_its_own_name_and_others_are_made_safe():
    ids = ["S-001", "21.7_a", "BSC/21/007", "../up", "CON", "nul.x", "José", "രാജു"]
    stems = ["S-001", "21.7_a", "BSC_21_007", "_up", "_CON", "_nul.x", "Jose", "student"]
    assert list(file_names(ids).values()) == stems


def test_ids_that_would_clash_are_numbered():
    assert list(file_names(["a/1", "a:1", "A_1"]).values()) == ["a_1", "a_1~2", "A_1~3"]


@given(st.lists(st.text("aA/_~2. é") | st.text(), unique=True))
def test_names_are_safe_distinct_and_unmoved_by_a_late_entrant(ids):
    stems = file_names(ids)
    assert len({stem.lower() for stem in stems.values()}) == len(ids)
    assert all(re.fullmatch(r"\w([\w.~-]*[\w-])?", stem, re.ASCII) for stem in stems.values())
    assert file_names(ids[:-1]).items() <= stems.items()

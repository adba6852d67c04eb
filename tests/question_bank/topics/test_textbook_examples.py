"""The study text's worked examples, with values that were recomputed apart from this code."""

import json
from pathlib import Path

import numpy
import pytest
import sympy

from question_bank.solving import work_out
from question_bank.wording import plain

CASES = json.loads(Path(__file__).with_name("textbook_examples.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['method']}-{case['page']}")
def test_example(case):
    worked = work_out(case["method"], case["given"], figures=True)
    for name, expected in case["values"].items():
        found = worked.values[name]
        if case["method"] == "to-binary":
            assert found == expected
        elif isinstance(expected, str):
            assert sympy.expand(sympy.sympify(found) - sympy.sympify(expected)) == 0
        else:
            numpy.testing.assert_allclose(found, expected, rtol=1e-9, atol=1e-12)
    assert "\\" not in plain.blocks(worked.solution)
    assert worked.given == case["given"]

"""An entry such as √2 is held to 16 figures, whose last must not show or be taken for a value."""

import re

import pytest

from question_bank.records.errors import MethodError
from question_bank.solving import work_out
from question_bank.wording import plain

SINGULAR = "sqrt(2),2;1,sqrt(2)"


@pytest.mark.parametrize(
    ("method", "A", "eigenvalues"),
    [
        ("eigen", "sqrt(2),0;1,3", [2**0.5, 3]),
        ("eigen", SINGULAR, [0, 8**0.5]),
        ("eigen", "1,sqrt(2),2;sqrt(2),3,sqrt(2);2,sqrt(2),1", [-1, 1, 5]),
        ("eigen", "1,sqrt(2),0;sqrt(2),2,0;0,0,3", [0, 3, 3]),
        ("tridiagonal", "0,sqrt(2),0;sqrt(2),0,sqrt(2);0,sqrt(2),0", [-2, 0, 2]),
    ],
)
def test_eigenvalues_come_without_noise(method, A, eigenvalues):
    worked = work_out(method, {"A": A})
    assert worked.values["eigenvalues"] == pytest.approx(eigenvalues, abs=1e-14)
    assert len(worked.values["eigenvectors"]) == len(eigenvalues)
    assert not re.search(r"\d{9}|× 10", plain.blocks(worked.solution))
    assert not re.search(r"/\d{9}", worked.values["polynomial"])


@pytest.mark.parametrize("method", ["gauss", "gauss-jordan", "lu", "inverse-gauss", "inverse-lu"])
def test_noise_is_not_taken_for_a_pivot(method):
    with pytest.raises(MethodError, match="singular"):
        work_out(method, {"A": SINGULAR} | ({} if "inverse" in method else {"b": "1,2"}))


def test_a_tiny_exact_pivot_is_not_taken_for_noise():
    worked = work_out("gauss", {"A": "0.00000000000001,1;1,1", "b": "1,2"})
    assert worked.values["x"] == pytest.approx([1, 1])


def test_an_irrational_eigenvalue_has_its_unit_vector():
    worked = work_out("unit-eigenvector", {"A": "0,1;2,0", "eigenvalue": "sqrt(2)"})
    assert worked.values["unit"] == pytest.approx([3**-0.5, (2 / 3) ** 0.5])

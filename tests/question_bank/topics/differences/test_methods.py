from fractions import Fraction
from random import Random

import numpy
import pytest
import sympy
from sympy.abc import n, x

from question_bank.authoring.hand import Hand
from question_bank.records.content import Table
from question_bank.records.errors import MethodError
from question_bank.solving import work_out
from question_bank.topics.differences.families import function_table
from question_bank.topics.differences.methods.table import difference_columns, equal_step
from question_bank.wording import plain
from tests.question_bank.topics.by_hand import as_callable, symbolic

SEEDS = range(8)


def solve(name, **given):
    worked = work_out(name, given, figures=True)
    assert "\\" not in plain.blocks(worked.solution)
    return worked.values


def polynomial(rng, degree):
    return sympy.Poly(
        [rng.randint(1, 5), *(rng.randint(-9, 9) for _ in range(degree))], x
    ).to_field()


@pytest.mark.parametrize("seed", SEEDS)
def test_columns_agree_with_numpy(seed):
    rng = Random(seed)
    y = [rng.randint(-999, 999) / 100 for _ in range(rng.randint(2, 12))]
    values = solve("differences", y=y)
    for k in range(1, len(y)):
        numpy.testing.assert_allclose(values[f"d{k}"], numpy.diff(y, k), atol=1e-9)


@pytest.mark.parametrize("order", [1, 2, 3])
def test_halving_the_step_divides_a_difference_by_two_to_its_order(order):
    def leading(h):
        at = [h * i for i in range(4)]
        return solve("tabulate", f="e^x", x=at, decimals=10)[f"d{order}"][0]

    assert leading(0.02) / leading(0.01) == pytest.approx(2**order, rel=0.02)


def test_drawn_tables_are_even_and_their_differences_have_no_noise():
    rng = Random(0)
    for count in (*range(2, 13), *[7] * 40):
        table = function_table(rng, count)
        f = as_callable(symbolic(table.f.text))
        assert equal_step(table.x, table.y) == table.h
        assert table.y == pytest.approx(list(map(f, table.x)), abs=0.51 * 10**-table.places)
        assert list(map(float, table.given["y"])) == table.y
        entries = [entry for column in difference_columns(Hand(), table.y) for entry in column]
        assert entries == [round(entry, table.places) for entry in entries]


def test_a_wide_table_is_split_and_loses_nothing():
    y = [Random(i).randint(1, 99999) / 1000 for i in range(14)]
    tables = [b for b in work_out("differences", {"y": y}).solution if isinstance(b, Table)]
    cells = [cell for table in tables for row in table.rows for cell in row[1:] if cell]
    assert len(tables) > 1
    assert len(cells) == 14 * 15 // 2


@pytest.mark.parametrize("seed", SEEDS)
def test_a_wrong_entry_is_mended_wherever_it_is(seed):
    rng = Random(seed)
    degree = rng.randint(0, 5)
    true = list(map(int, map(polynomial(rng, degree), range(degree + 3 + seed % 3))))
    for row, value in enumerate(true):
        y = [*true[:row], value + rng.choice((-7, 1, 30)), *true[row + 1 :]]
        values = solve("wrong-entry", y=y, degree=degree)
        assert (values["at"], values["corrected"]) == (row, value)


def test_a_wrong_entry_is_mended_among_rounded_values():
    y = [round(numpy.sqrt(20 + i), 4).item() for i in range(9)]
    values = solve("wrong-entry", y=[*y[:4], 4.8909, *y[5:]], degree=3)
    assert (values["at"], values["corrected"]) == (4, pytest.approx(y[4], abs=1.1e-4))


@pytest.mark.parametrize("seed", SEEDS)
def test_missing_terms_lie_on_the_polynomial_through_the_rest(seed):
    rng = Random(seed)
    count, size = seed % 4 + 1, rng.randint(2, 8)
    gaps = sorted(rng.sample(range(size + count), count))
    y = [None if i in gaps else rng.randint(-50, 50) for i in range(size + count)]
    p = sympy.interpolate([(i, value) for i, value in enumerate(y) if value is not None], x)
    assert solve("missing-term", y=y)["missing"] == [float(p.subs(x, i)) for i in gaps]


@pytest.mark.parametrize("seed", SEEDS)
def test_polynomials_agree_with_sympy(seed):
    rng = Random(seed)
    f, h = polynomial(rng, seed % 6), Fraction(rng.randint(1, 6), 2)
    text, at = str(f.as_expr()), [h * (i - 2) for i in range(f.degree() + 2)]
    found = solve("forward-polynomial", x=at, y=[str(f(each)) for each in at])
    assert symbolic(found["polynomial"]) == f.as_expr()
    total = symbolic(solve("series-sum", term=text)["sum"])
    assert total.subs(n, 0) == 0
    assert sympy.expand(total - total.subs(n, n - 1)) == f.as_expr().subs(x, n)
    first = solve("polynomial-differences", f=text, h=h)["d1"]
    assert symbolic(first) == (f.shift(h) - f).as_expr()
    # Δ - ∇ = Δ∇
    one = solve("operators", f=text, h=h, factors=[[1, -1, 0, 0]])
    other = solve("operators", f=text, h=h, factors=[[1, 0, 0, 0], [0, 1, 0, 0]])
    assert one["g1"] == other["g2"]


def test_an_odd_central_difference_lies_half_a_row_lower():
    values = solve("ordinates", y=[1, 8, 27, 64, 126], order=3, row=2, kind="central")
    assert symbolic(values["formula"]) == symbolic("y4 - 3*y3 + 3*y2 - y1")
    assert values["value"] == 7


def test_values_that_are_all_zero_are_worked():
    assert solve("series-sum", term="0")["sum"] == "0"
    assert solve("forward-polynomial", x=[0, 1], y=[0, 0])["polynomial"] == "0"
    assert solve("missing-term", y=[0, None, 0])["missing"] == [0]


@pytest.mark.parametrize(
    ("name", "given", "cause"),
    [
        ("differences", {"y": [1]}, "at least two"),
        ("differences", {"y": [1, 2], "x": [0, 1, 2]}, "one y for each x"),
        ("differences", {"y": [1, 2, 4], "x": [0, 1, 3]}, "uneven"),
        ("differences", {"y": [1, 2, 4], "x": [0, 1, 1]}, "repeated"),
        ("differences", {"y": [1, 2, 4], "x": [2, 1, 0]}, "must rise"),
        ("differences", {"y": [1, 2, 4], "order": 3}, "need 4 values"),
        ("differences", {"y": [1, 2, 4], "origin": 7}, "not one of"),
        ("differences", {"y": [1, 2, 4], "origin": 0, "kind": "backward"}, "no backward"),
        ("tabulate", {"f": "ln(x)", "x": [0, 1, 2]}, "domain"),
        ("complete-table", {"known": [1, 2], "rows": [0]}, "as many subscripts"),
        ("complete-table", {"known": [1, 2], "rows": [0, 1]}, "too large"),
        ("wrong-entry", {"y": [1, 4, 9, 17], "degree": 2}, "takes 5 values"),
        ("wrong-entry", {"y": [1, 4, 9, 16, 25], "degree": 2}, "No entry is wrong"),
        ("wrong-entry", {"y": [0, 0, 9, 0, 0, 0, 9, 0, 0], "degree": 1}, "No one wrong entry"),
        ("polynomial-differences", {"f": "x^2", "h": 0}, "greater than zero"),
        ("polynomial-differences", {"f": "x^200"}, "degree is 200"),
        ("operators", {"f": "x", "factors": [[1, 2]]}, "four numbers"),
        ("ordinates", {"y": [1, 2, 4], "order": 2, "row": 1}, "needs y1 to y3"),
        ("missing-term", {"y": [1, 2, 4]}, "1 to 4 gaps"),
        ("missing-term", {"y": [1, None]}, "2 to 8 known"),
        ("missing-term", {"y": [1, None, 4], "x": [0, 1, 3]}, "uneven"),
        ("forward-polynomial", {"x": range(8), "y": range(8)}, "up to 7"),
        ("series-sum", {"term": "x^6"}, "degree is 6"),
    ],
)
def test_refusals_name_their_cause(name, given, cause):
    with pytest.raises(MethodError, match=cause):
        work_out(name, given)

import pytest

from question_bank.authoring.grids import down, grid_of, part_of, typed_name
from question_bank.records.question import Box


@pytest.mark.parametrize(
    ("label", "name"),
    [
        ("l_{21}", "l21"),
        ("\\Delta^2 y_0", "Δ^2y0"),
        ("\\nabla y_{-1}", "∇y-1"),
        ("y''", "y''"),
        ("y^{(4)}", "y^(4)"),
        ("\\text{Euler}", "Euler"),
    ],
)
def test_a_label_is_named_as_it_could_be_typed(label, name):
    assert typed_name(label) == name


def test_part_of_a_matrix_keeps_its_places():
    grid = part_of("a", [3], [3, 4], (3, 4), bar=3)
    assert [(e.name, e.row, e.column) for e in grid.entries] == [("a33", 3, 3), ("a34", 3, 4)]
    assert (grid.rows, grid.columns, grid.bar) == (3, 4, 3)


def test_unnamed_entries_are_numbered():
    assert grid_of(Box("number", "1")) is None
    assert [e.name for e in grid_of(Box("vector", "", shape=(2,))).entries] == ["v1", "v2"]
    assert grid_of(Box("vector", "", shape=(2,), grid=down("p", "q"))).rows == 2

from itertools import combinations
from math import inf, nan

import pytest

from question_bank.records.content import Figure, Trace
from question_bank.wording.layout.figures import HEIGHT, WIDTH, draw
from tests.question_bank.wording import sampler


def test_crowded_labels_do_not_overlap():
    for one, other in combinations(draw(sampler.NEWTON).lettering, 2):
        across, up = (abs(a - b) for a, b in zip(one.centre, other.centre, strict=True))
        assert across >= one.half_width + other.half_width or up >= 9


def test_a_point_stands_level_with_its_ticks():
    drawing = draw(Figure("", (Trace("dots", ((1, 20), (0, 0), (4, 40))),)))
    ticks = {label.math: label.centre for label in drawing.lettering}
    assert drawing.dots[0] == (ticks["1"][0], ticks["20"][1])


@pytest.mark.parametrize(
    "points",
    [
        (),
        ((1, 5), (1, 5)),
        ((0, 1e-30), (1e-12, 3e-30)),
        ((-1e40, 1e9), (1e40, 1e9 + 1e-3)),
        ((0, 1), (1, 2), (2, inf), (3, nan), (4, 1), (5, 0)),
    ],
)
def test_any_points_are_drawn_inside_the_picture(points):
    drawing = draw(Figure("", (Trace("curve", points),)))
    assert all(0 <= x <= WIDTH and 0 <= y <= HEIGHT for p in drawing.paths for x, y in p.points)


def test_a_curve_has_a_gap_where_it_has_no_value():
    drawing = draw(Figure("", (Trace("curve", ((0, 1), (1, 2), (2, nan), (3, 1), (4, 0))),)))
    assert [len(path.points) for path in drawing.paths if path.style == "curve"] == [2, 2]

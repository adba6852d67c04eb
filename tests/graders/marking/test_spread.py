"""One pass that carries every nudge, against working the method again for each."""

import math
from fractions import Fraction
from random import Random

import pytest

from generator.drawing import draw
from graders.marking.reworking import Working
from graders.marking.spread import Spread
from question_bank.authoring.bank import find
from question_bank.authoring.hand import Examiner
from question_bank.authoring.method import method
from question_bank.maths.arithmetic import to_places
from question_bank.maths.function import function
from question_bank.records.errors import MethodError

THIRD, HALF_UNIT = 1 / 3, 0.00005


def span_of(work, figure=THIRD):
    """Of an answer that is worked from one written figure."""

    @method("sample", "A sample")
    def sample(hand):
        hand.keep("answer", work(hand.write(figure)), exact=True)

    ((span,),) = Spread(sample, {}, ["answer"], 4).spans(Examiner())
    return span


@pytest.mark.parametrize("figure", [THIRD, Fraction(1, 3)])
@pytest.mark.parametrize(
    "work",
    [
        lambda x: 7 - Fraction(900) * x / (1 + x * x),
        lambda x: 2**-x * abs(x - 1) ** 3,
        lambda x: max(x, 0.2) * 50,
        lambda x: function("100 sin(x)^2 + x^3")(x),
        lambda x: math.sqrt(x) * 100,
        lambda x: float(x) * 100,
        lambda x: Fraction(x) * 100,
        lambda x: to_places(x, 5) * 100,
        lambda x: float(f"{float(x):.6f}") * 100,
        lambda x: 5.0 if x > THIRD + HALF_UNIT / 2 else 1.0,
        lambda x: x * (100 if type(x) in (float, Fraction) else 1),
    ],
)
def test_a_span_covers_the_nudge_whatever_a_method_does_with_the_figure(work, figure):
    low, high = span_of(work, figure)
    reach = abs(work(THIRD + HALF_UNIT * 2 / 3) - work(THIRD))  # 0.3333 is so far from a third
    assert low <= work(THIRD) - reach + 1e-12 and high >= work(THIRD) + reach - 1e-12
    assert high - low < 2.5 * reach


def test_a_worker_who_would_get_stuck_is_not_overlooked():
    with pytest.raises(MethodError, match="outside its domain"):
        span_of(lambda x: function("sqrt(0.33334 - x)")(x))


def test_more_figures_take_no_more_runs():
    def runs_for(steps):
        runs = []

        @method("sample", "A sample")
        def sample(hand):
            runs.append(hand)
            x = THIRD
            for n in range(steps):
                x = hand.keep(f"x{n}", hand.evaluate(function("cos(x)/2 + x^2/7"), x))

        Spread(sample, {}, ["x1"], 4).spans(Examiner())
        return len(runs)

    assert runs_for(40) == runs_for(2)


@pytest.mark.parametrize(
    "template",
    [
        "false-position-transcendental",
        "newton-polynomial",
        "everett",
        "lagrange-inverse",
        "quadrature-errors",
        "gauss-seidel-iterations",
        "power-method",
        "taylor-away-from-zero",
        "multistep-from-rk4",
    ],
)
def test_one_pass_gives_the_spans_of_plain_reworking(template, monkeypatch):
    rng = Random(template)
    for key in (draw(find(template), rng).key for _ in range(2)):
        working, asks = Working(key), [box.asks for box in key.boxes]
        first = next(box for box in key.boxes if len(box.shape) < 2 and box.low)
        slip = first.asks + "[0]" * len(first.shape)
        for carried, vague in ((None, None), ({slip: first.low[0] + 0.013}, {slip: 1e-4})):
            spread = Spread(working.method, working.given, asks, key.carry, carried, vague)
            at_once = spread.spans(working.examiner)
            with monkeypatch.context() as patch:
                patch.setattr(Spread, "_at_once", lambda *_: None)
                plain = spread.spans(working.examiner)
            assert ends(at_once) == pytest.approx(ends(plain), rel=1e-12, abs=1e-12)


def ends(spans):
    return [end for box in spans for span in box for end in span]

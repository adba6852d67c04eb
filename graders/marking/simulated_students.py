"""Simulated students, who work a stored question again with habits of their own."""

from collections.abc import Mapping, Sequence
from random import Random

from graders.marking.boxes import RANGED, filled, nested
from question_bank.authoring.bank import find_method
from question_bank.authoring.hand import Examiner, Hand, Rounding, unrounded
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.outcomes import mistaken_values
from question_bank.authoring.values import Value, entries, look_up
from question_bank.maths import numbers
from question_bank.maths.arithmetic import R, Real, Rule, places_in, to_places
from question_bank.records.question import Box, Key


def work_by_hand(
    key: Key, rng: Random, mistake: Mistake | None = None, slips: Mapping[str, Value] | None = None
) -> list[str]:
    """One answer for each box. `slips` are wrong values to write down and go on from."""
    if not key.method:
        return [box.answer for box in key.boxes]
    method = find_method(key.method)
    given = method.read(key.given)
    hand = Hand(
        _habit(key.carry, rng),
        _habit(key.carry, rng),
        piecemeal=rng.random() < 0.5,
        ties=rng.choice(("even", "up")),
        arrangement=rng.choice(("", *examined(key).arrangements)),
        mistake=mistake,
        carried=slips,
    )
    asks = [box.asks for box in key.boxes]
    if mistake is None:
        method.run(hand, given)
        values = [look_up(hand.values, name) for name in asks]
    else:
        values = mistaken_values(method, given, asks, mistake, hand)
    rules: tuple[Rule, ...] = ("even", "up", "chop")
    rule = rng.choice(rules)
    return [
        "" if value is None else _on_the_sheet(box, _slipped(box.asks, value, slips or {}), rule)
        for box, value in zip(key.boxes, values, strict=True)
    ]


def first_slip(key: Key, rng: Random) -> dict[str, Value]:
    """A small error in the first number asked for, or nothing if the first box holds none."""
    box = key.boxes[0]
    if not key.method or box.kind not in ("number", "vector", "matrix"):
        return {}
    value = float(entries(look_up(examined(key).values, box.asks))[0])
    if box.decimals is None or box.exact:
        places = places_in(value, 6) or 0
        wrong = round(value + rng.choice((2, 3)) * 10.0**-places, 6)
    else:
        wrong = round(value + rng.randint(110, 190) * 10.0**-box.decimals, box.decimals)
    return {box.asks + "[0]" * len(box.shape): wrong}


def examined(key: Key) -> Examiner:
    method, examiner = find_method(key.method), Examiner(vetting=False)
    method.run(examiner, method.read(key.given))
    return examiner


def _habit(carry: int | None, rng: Random) -> Rounding:
    """Keeps every digit, or rounds always to the same places, or does as the mood takes it."""
    if carry is None:
        return unrounded
    habits: list[Sequence[int | None]] = [[None], [carry], [carry], [carry + 1], [carry + 2]]
    habits += [[None, carry], [None, carry, carry + 1, carry + 2]]
    choices = rng.choice(habits)
    rule: Rule = rng.choice(("even", "up"))

    def write(value: R) -> R:
        places = rng.choice(choices)
        return value if places is None else to_places(value, places, rule)

    return write


def _slipped(name: str, value: Value, slips: Mapping[str, Value]) -> Value:
    if name in slips or not isinstance(value, list):
        return slips.get(name, value)
    return [_slipped(f"{name}[{n}]", item, slips) for n, item in enumerate(value)]


def _on_the_sheet(box: Box, value: Value, rule: Rule) -> str:
    decimals = box.decimals
    if box.kind not in RANGED or decimals is None:
        return filled(box, value).answer

    def entry(number: Real) -> str:
        return numbers.fixed(to_places(float(number), decimals, rule), decimals)

    return nested(value, entry)

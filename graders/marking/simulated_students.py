"""Simulated students, who work a stored question again with habits of their own."""

from collections.abc import Mapping, Sequence
from itertools import repeat
from random import Random

from graders.marking.boxes import RANGED, filled, nested
from graders.marking.slipping import Copier, Slipping, copied_givens
from question_bank.authoring.bank import find_method
from question_bank.authoring.hand import Examiner, Hand, Rounding, rounding, unrounded
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.outcomes import mistaken_values
from question_bank.authoring.values import Value, entries, look_up
from question_bank.maths import numbers
from question_bank.maths.arithmetic import R, Real, Rule, places_in, to_places
from question_bank.maths.closed_form import without_sympy
from question_bank.records.question import Box, Key


def work_by_hand(
    key: Key, rng: Random, mistake: Mistake | None = None, slips: Mapping[str, Value] | None = None
) -> list[str]:
    """One answer for each box. `slips` are wrong values to write down and go on from."""
    if not key.method:
        return [box.answer for box in key.boxes]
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
        values = _worked(key, hand)
    else:
        method = find_method(key.method)
        values = mistaken_values(method, method.read(key.given), asks, mistake, hand)
    pairs = zip(asks, values, strict=True)
    return _sheet(key, [_slipped(name, value, slips or {}) for name, value in pairs], rng)


def work_with_fewer_places(key: Key, rng: Random, places: int) -> list[str]:
    """Rounds every figure, or every result, to fewer places than the question asks to be kept."""
    write = rounding(places, rng.choice(("even", "up")))
    hand = Hand(
        rng.choice((write, unrounded)),
        write,
        piecemeal=rng.random() < 0.5,
        arrangement=rng.choice(("", *examined(key).arrangements)),
    )
    return _sheet(key, _worked(key, hand), rng, ("even", "up"))


def work_with_a_slip(key: Key, rng: Random) -> list[str]:
    """Miscopies one digit of any figure, given or worked out, and goes on from it without fault."""
    write, steady = rounding(key.carry), Copier()
    _worked(key, Slipping(steady, write), steady)
    if not steady.figures:
        return work_by_hand(key, rng)
    place = rng.randrange(len(steady.figures))
    figure = float(steady.figures[place])
    places = places_in(figure, 8)
    # The last digit of a short figure, or else an early one, so that the slip is plain to see.
    digit = rng.choice((2, 3)) if places is None or places > 3 else places
    change = rng.choice((-3, -2, -1, 1, 2, 3)) * 10.0**-digit
    copier = Copier(place, change)
    with without_sympy():  # a slip that makes an integral so hard would be noticed
        return _sheet(key, _worked(key, Slipping(copier, write), copier), rng)


def near_misses(key: Key, rng: Random) -> list[str]:
    """Every number a little out, and each for no reason. Other boxes are left blank."""

    def missed(box: Box, low: float, high: float) -> str:
        exact = box.decimals is None or box.exact
        places = (places_in(low, 6) or 0) if exact else box.decimals or 0
        miss = rng.randint(1, 29 if exact else 99) * 10.0**-places
        return numbers.fixed(rng.choice((low - miss, high + miss)), box.decimals or places)

    return [
        ", ".join(map(missed, repeat(box), box.low, box.high)) if box.kind in RANGED else ""
        for box in key.boxes
    ]


def slip_in(key: Key, rng: Random, place: int = 0) -> dict[str, Value]:
    """A small error in the first number of this box, or nothing if it holds none."""
    box = key.boxes[place]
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


def _worked(key: Key, hand: Hand, copier: Copier | None = None) -> list[Value | None]:
    method = find_method(key.method)
    given = method.read(key.given)
    method.run(hand, copied_givens(given, copier) if copier else given)
    return [look_up(hand.values, box.asks) for box in key.boxes]


def _sheet(
    key: Key,
    values: Sequence[Value | None],
    rng: Random,
    rules: Sequence[Rule] = ("even", "up", "chop"),
) -> list[str]:
    rule = rng.choice(rules)
    return [
        "" if _is_unfinished(value) else _on_the_sheet(box, value, rule)
        for box, value in zip(key.boxes, values, strict=True)
    ]


def _is_unfinished(value: Value | None) -> bool:
    """A list that is not worked in its own order has gaps, if the working breaks down."""
    return value is None or (isinstance(value, list) and any(map(_is_unfinished, value)))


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
        return None if value is None else slips.get(name, value)
    return [_slipped(f"{name}[{n}]", item, slips) for n, item in enumerate(value)]


def _on_the_sheet(box: Box, value: Value, rule: Rule) -> str:
    decimals = box.decimals
    if box.kind not in RANGED or decimals is None:
        return filled(box, value).answer

    def entry(number: Real) -> str:
        return numbers.fixed(to_places(float(number), decimals, rule), decimals)

    return nested(value, entry)

"""Picks and orders a multiple-choice question's options, so that nothing gives the answer away."""

from random import Random
from typing import NamedTuple

from generator.drawing.guessing import alone_in_form, chance, most_alike
from question_bank.authoring.mistakes import Mistake, note_of
from question_bank.authoring.template import Choice, Option, Template, as_blocks
from question_bank.maths import numbers
from question_bank.maths.arithmetic import Real
from question_bank.records.errors import require
from question_bank.records.question import LETTERS, Box, Key, Question, Trap

NONE_OF_THESE = "None of these"
# Rounding could carry an honest answer to an option that is nearer than this, in last places.
LEAST_GAP = 5
_GUESSERS = (most_alike, alone_in_form)
_MOST_PICKS = 6


class _Candidate(NamedTuple):
    wording: str
    value: Real | None = None
    why: Mistake | str = ""


def choice_question(template: Template, choice: Choice, rng: Random) -> Question:
    right = _candidate(choice.right, choice.decimals)
    wrong = _distinct_wrong(choice, right)
    offered = min(choice.offered, len(choice.wrong) + 1)
    shuffled = offered - choice.none_of_these
    require(len(wrong) >= offered - 1, "too few different wrong options")
    if choice.none_of_these and rng.randrange(offered) == 0:
        right = _Candidate(NONE_OF_THESE)
        options = [*rng.sample(wrong, shuffled), right]
    else:
        options = [right, *_picked(wrong, right, shuffled - 1, rng)]
        rng.shuffle(options)
        options += [_Candidate(NONE_OF_THESE)] * choice.none_of_these
    if [option.wording for option in options] == ["False", "True"]:
        options.reverse()
    box = Box(
        "choice",
        LETTERS[options.index(right)],
        options=tuple(option.wording for option in options),
        traps=tuple(trap_for(o.why, LETTERS[n]) for n, o in enumerate(options) if o.why),
    )
    key = Key(template.id, template.kind, (box,))
    return Question(as_blocks(choice.text), key, as_blocks(choice.explanation))


def trap_for(why: Mistake | str, answer: str) -> Trap:
    return Trap(why.name, why.note, answer) if isinstance(why, Mistake) else Trap("", why, answer)


def _candidate(option: Option, decimals: int | None, why: Mistake | str = "") -> _Candidate:
    if isinstance(option, str):
        return _Candidate(option, None, why)
    shown = numbers.exact(option) if decimals is None else numbers.fixed(option, decimals)
    return _Candidate(f"${shown}$", option, why)


def _distinct_wrong(choice: Choice, right: _Candidate) -> list[_Candidate]:
    least = 0 if choice.decimals is None else LEAST_GAP / 10**choice.decimals
    distinct: dict[str, _Candidate] = {}
    for item in choice.wrong:
        option, why = item if isinstance(item, tuple) else (item, "")
        wrong = _candidate(option, choice.decimals, why)
        if wrong.value is not None and right.value is not None:  # noqa: SIM102
            if abs(float(wrong.value - right.value)) < least:
                continue
        if earlier := distinct.get(wrong.wording):
            distinct[wrong.wording] = wrong._replace(why=_either(earlier.why, why))
        elif wrong.wording != right.wording:
            distinct[wrong.wording] = wrong
    return list(distinct.values())


def _either(one: Mistake | str, other: Mistake | str) -> Mistake | str:
    """Where two mistakes lead to one option, neither is claimed."""
    if not (one and other) or note_of(other) in note_of(one):
        return one if other else ""
    return f"{note_of(one)} Or else: {note_of(other)}"


def _picked(
    wrong: list[_Candidate], right: _Candidate, count: int, rng: Random
) -> list[_Candidate]:
    """Mistakes cluster round the answer, so it is first drawn whether each guess is to succeed."""
    if len(wrong) == count:
        return wrong
    groups = _by_size(wrong, right, count, rng)
    lucky = [rng.randrange(count + 1) == 0 for _ in _GUESSERS]
    picks: list[tuple[float, list[_Candidate]]] = []
    while len(picks) < _MOST_PICKS and not (picks and picks[-1][0] < 0.5):
        pick = [option for group, wanted in groups for option in rng.sample(group, wanted)]
        shown = [option.wording for option in (right, *pick)]
        misses = (abs(chance(g, shown, 0) - luck) for g, luck in zip(_GUESSERS, lucky, strict=True))
        picks.append((max(misses), pick))
    return min(picks, key=lambda tried: tried[0])[1]


def _by_size(
    wrong: list[_Candidate], right: _Candidate, count: int, rng: Random
) -> list[tuple[list[_Candidate], int]]:
    """How many to take from below the answer and from above it, so that its rank is at random."""
    if right.value is None or any(option.value is None for option in wrong):
        return [(wrong, count)]
    below = [option for option in wrong if (option.value or 0) < right.value]
    above = [option for option in wrong if option not in below]
    rank = rng.randint(max(0, count - len(above)), min(count, len(below)))
    return [(below, rank), (above, count - rank)]

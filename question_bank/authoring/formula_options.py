"""The options of a question that asks for a formula."""

from itertools import combinations
from random import Random

from question_bank.authoring.mistakes import Mistake, note_of

Slip = tuple[str, str, Mistake | str]  # a part of the formula, what it becomes, and why it is wrong


def crossed(rng: Random, right: str, *slips: Slip) -> tuple[str, list[tuple[str, Mistake | str]]]:
    """The right option, and those with one slip, another, and both.

    If each wrong option had a slip of its own, the right one would be the most like the rest.
    Slips in the same part are never joined.
    """
    pairs = [pair for pair in combinations(slips, 2) if pair[0][0] != pair[1][0]]
    first, second = rng.choice(pairs)
    both = " ".join(dict.fromkeys(("There are two faults.", note_of(first[2]), note_of(second[2]))))
    wrong = [(_with(right, first), first[2]), (_with(right, second), second[2])]
    wrong.append((_with(wrong[0][0], second), both))
    return f"${right}$", [(f"${formula}$", why) for formula, why in wrong]


def _with(formula: str, slip: Slip) -> str:
    part, instead, _ = slip
    if part not in formula:
        raise ValueError(f"{part!r} is not in {formula!r}")
    return formula.replace(part, instead)


def subscripts(rng: Random) -> tuple[str, str, str]:
    """Of three values in a row: n − 1, n and n + 1, or 2, 3 and 4."""
    if rng.random() < 0.5:
        letter = rng.choice("nk")
        return f"{{{letter}-1}}", letter, f"{{{letter}+1}}"
    n = rng.randint(2, 5)
    return str(n - 1), str(n), str(n + 1)

"""How a student who knows nothing might choose among a question's options."""

from collections.abc import Callable, Sequence
from functools import lru_cache

Guesser = Callable[[Sequence[str]], Sequence[float]]  # a score for each option; the highest wins


def most_alike(options: Sequence[str]) -> list[float]:
    pieces = list(map(_pieces, options))
    return [sum(len(one & other) / len(one | other) for other in pieces) for one in pieces]


def alone_in_form(options: Sequence[str]) -> list[float]:
    """The only decimal, the only fraction, or the only whole number."""
    forms = [("." in option, "\\frac" in option or "/" in option) for option in options]
    return [forms.count(form) == 1 for form in forms]


def chance(guesser: Guesser, options: Sequence[str], place: int) -> float:
    """That the guesser takes the option at this place. Ties are drawn by lot."""
    scores = guesser(options)
    best = max(scores) - 1e-9
    return (scores[place] > best) / sum(score > best for score in scores)


@lru_cache(maxsize=256)
def _pieces(option: str) -> frozenset[str]:
    """Its characters, and its pairs of neighbours."""
    return frozenset((*option, *map("".join, zip(f" {option}", option, strict=False))))

"""Small draws that every topic makes."""

from random import Random


def signed(rng: Random, least: int, most: int) -> int:
    """A whole number of either sign, whose size is within these limits."""
    return rng.choice((-1, 1)) * rng.randint(least, most)

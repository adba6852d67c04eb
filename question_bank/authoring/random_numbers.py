"""Seeded streams, and the small draws that every topic makes."""

import hashlib
from random import Random


def stream(*parts: object) -> Random:
    """Random numbers that depend on these parts alone, on any machine."""
    return Random(int.from_bytes(hashlib.sha256(repr(parts).encode()).digest()))


def signed(rng: Random, least: int, most: int) -> int:
    """A whole number of either sign, whose size is within these limits."""
    return rng.choice((-1, 1)) * rng.randint(least, most)

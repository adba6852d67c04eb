"""Each short cut reads what the full reader does. A space in front and behind turns it off."""

from random import Random

import pytest

from question_bank.maths.grammar.polynomial_text import plain_polynomial
from question_bank.maths.typed import read_expression, read_matrix, read_vector

each_convention = pytest.mark.parametrize("decimal_comma", [None, True, False])


def number(rng):
    return rng.choice(("", "-")) + rng.choice(("0", "7", "012", "1.5", "0.0000", "234", "1.234"))


@each_convention
def test_polynomials(decimal_comma):
    rng, taken = Random(1), 0
    pieces = [*"xxx20+-+-*/^e. ", "10", "1.50", "^2", "^1", "^3", "/4", " + ", " - "]
    for _ in range(20_000):
        text = "".join(rng.choices(pieces, k=rng.randint(1, 7)))
        if polynomial := plain_polynomial(text):
            taken += 1
            assert read_expression(f"  {text}  ", decimal_comma) == (polynomial,), text
    assert taken > 500
    assert not any(map(plain_polynomial, ("  x  ", "1/2x", "x^1/2")))


@each_convention
def test_vectors_and_matrices(decimal_comma):
    rng = Random(2)
    for _ in range(300):
        length = rng.randint(2, 4)
        rows = [", ".join(number(rng) for _ in range(length)) for _ in range(rng.randint(2, 3))]
        for text in (rows[0], f"[{rows[0]}]"):
            assert read_vector(text, decimal_comma) == read_vector(f" {text} ", decimal_comma)
        for text in (f"[[{'], ['.join(rows)}]]", f"[{'; '.join(rows)}]"):
            assert read_matrix(text, decimal_comma) == read_matrix(f" {text} ", decimal_comma)

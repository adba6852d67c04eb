"""Numbers, expressions and polynomials: worked with, printed, and read from typing."""

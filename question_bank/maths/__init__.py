"""Expressions, functions and polynomials, light enough to build once for every draw."""

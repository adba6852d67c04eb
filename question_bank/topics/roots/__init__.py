"""Roots of one equation: fixed points, bracketing, Newton, secant and Ramanujan."""

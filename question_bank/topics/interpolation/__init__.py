"""Interpolation, direct and inverse, at equal and unequal steps."""

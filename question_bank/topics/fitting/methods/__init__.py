"""Least squares, and the natural cubic spline."""

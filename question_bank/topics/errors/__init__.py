"""Rounding, the measures of error, and binary numbers."""

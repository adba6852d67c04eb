"""Set and mark Numerical Methods exams."""

__version__ = "0.1.0"

"""The problem types."""

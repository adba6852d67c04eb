"""Derivatives from a table."""

"""Objective questions, one topic to a file."""

"""Choices of layout that every output shares."""

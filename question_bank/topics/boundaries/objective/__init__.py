"""Objective questions on boundary problems and partial differential equations."""

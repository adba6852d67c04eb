"""Objective questions on curve fitting and splines."""

"""Families of equations, tables and systems that several templates draw from."""

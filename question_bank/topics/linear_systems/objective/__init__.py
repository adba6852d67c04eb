"""The objective questions."""

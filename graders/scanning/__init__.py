"""Turns scans and photographs of answer sheets into rows. Pictures need the `scan` extra."""

"""This release's number, which is recorded in what it builds and marks."""

RELEASE = "0.2.0"
UNRECORDED = "0.1.0"  # the one release that left no record of itself

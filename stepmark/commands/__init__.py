"""One thin Click command to a file."""

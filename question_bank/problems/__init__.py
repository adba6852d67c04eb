"""Problem templates, one topic to a file."""

"""Written questions with model answers, one module of the course to a file."""

"""The review list: what goes on it, and reading back what the teacher wrote there."""

"""The marking rules: accepted ranges, fair draws, follow-through and verdicts."""

"""The marking rules: accepted ranges, follow-through, verdicts and scores."""

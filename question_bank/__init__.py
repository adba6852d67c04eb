"""What a question is, and the mathematics behind it."""

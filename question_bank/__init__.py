"""What a question is, the methods behind it, and the rules by which it is marked."""

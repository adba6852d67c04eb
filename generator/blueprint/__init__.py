"""What a teacher asks for: reading a blueprint, and choosing its question types."""

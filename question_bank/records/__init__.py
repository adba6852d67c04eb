"""What is stored: questions, keys and exams, the store that holds them, and faults."""

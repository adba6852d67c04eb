"""What a method is written with: the hand that works it, its givens, and its page."""

"""What a topic is written with: a method, its hand and its page, and a template."""

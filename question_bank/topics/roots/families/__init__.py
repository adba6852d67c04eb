"""What this topic's problems are drawn from."""

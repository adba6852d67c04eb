"""Each method, with its known mistakes and its worked solution."""

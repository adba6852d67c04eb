"""The teacher's desk in a browser: a thin door onto the functions that the commands use."""

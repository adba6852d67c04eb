"""Practice at short questions, in the terminal and on a phone."""

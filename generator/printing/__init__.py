"""Papers, answer sheets, keys and solutions, in Typst and in LaTeX."""

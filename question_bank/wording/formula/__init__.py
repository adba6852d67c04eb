"""A part of LaTeX mathematics, read into a tree and printed from it in four notations."""

"""A question's text as a tree, printed as LaTeX, Typst, HTML or plain text."""

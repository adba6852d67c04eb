"""Reading typed mathematics, and printing wording as LaTeX, Typst, HTML or plain text."""

"""Reading a teacher's LaTeX and Markdown into the tree of wording. None of it is ever run."""

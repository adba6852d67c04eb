"""Linear systems and inverses, by direct and iterative methods."""

"""Linear systems, inverses and eigenvalues."""

"""Chapter 19: curve fitting and splines."""

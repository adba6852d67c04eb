"""One folder for each topic. The bank finds their methods and templates by itself."""

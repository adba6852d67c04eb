"""Data only: page layouts, paper patterns, styles and scripts."""

"""A class that answers in a lab, or on the college's network."""

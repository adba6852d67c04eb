"""What grading writes: the marks, feedback sheets and the class report."""

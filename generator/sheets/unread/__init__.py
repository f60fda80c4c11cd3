"""What was not understood: which figure each such column may be, and the questions on that."""

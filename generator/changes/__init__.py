"""What changes between two states of a range: one record, one comparison and one report."""

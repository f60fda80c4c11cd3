"""A grid to tables, and each table's lines to typed rows."""

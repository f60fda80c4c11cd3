"""The columns of the product tables, one file for each table."""

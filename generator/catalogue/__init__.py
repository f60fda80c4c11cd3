"""Collectors, packages and heaters: their columns, checks and references."""

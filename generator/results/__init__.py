"""Catalogue × rules to tidy tables, with the steps behind each figure. Knows nothing of HTML."""

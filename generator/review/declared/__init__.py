"""Check a table of declared figures against the maker's sheets."""

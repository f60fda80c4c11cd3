"""The data of TSM's pages and tables, one file for each document."""

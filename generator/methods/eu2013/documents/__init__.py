"""The data of the prescribed documents, one file for each."""

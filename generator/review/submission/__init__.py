"""Check PDFs against the data that they carry, and against each other."""

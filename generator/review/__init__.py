"""Explain, verify and diff. Knows nothing of workers."""

"""Whether each document is ready, under any method: what holds it back, and how that shows."""

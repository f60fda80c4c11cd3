"""TSM, The Simplified Method: Abrecht, Solarthermie-Symposium Proceedings 1 (2024)."""

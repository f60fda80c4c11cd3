"""Which documents a product owes, and what stands against calling them ready."""

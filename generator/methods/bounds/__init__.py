"""The bounds of figures under both rating methods. `declarations.py` lists them all."""

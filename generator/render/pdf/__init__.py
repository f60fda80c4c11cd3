"""Turn HTML into PDF. `interface` says what an engine does; `weasy*` and `pluto*` are the two."""

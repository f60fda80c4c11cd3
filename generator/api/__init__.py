"""The Python interface. Its names are exported by `generator`; everything else is private."""

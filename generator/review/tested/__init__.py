"""Compare the declared inputs with test reports, and with a body's own measurements."""

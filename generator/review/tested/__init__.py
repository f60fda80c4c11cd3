"""The declared inputs against test reports, and against a body's own measurements."""

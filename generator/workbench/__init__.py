"""solfiche in the browser: a door to `jobs/` that shows what comes back. See `server.py`."""

"""solfiche in the browser: pages that call `jobs/` and show the outcome. Start at `server.py`."""

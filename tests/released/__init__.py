"""`make released`: what worked with a release still works, and what it stored still opens."""

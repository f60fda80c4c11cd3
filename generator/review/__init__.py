"""The work behind `explain`, `verify` and `diff`. It knows nothing of worker processes."""

"""What changes between two rule sets, or between two methods."""

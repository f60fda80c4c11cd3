"""What to render, workers, the manifest and safe publishing. Knows no formula."""

"""Rule sets as cited TOML data, and their strict loader. Knows nothing of products."""

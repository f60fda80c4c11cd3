"""Each command's work, from paths to an outcome. Prints nothing."""

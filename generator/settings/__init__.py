"""A command's options, from its flags and from `solfiche.toml`."""

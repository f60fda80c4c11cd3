"""solfiche."""

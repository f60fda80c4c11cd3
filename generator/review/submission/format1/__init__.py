"""All that is known of the fiches of release 1.0.0, whose attachments have format version 1."""

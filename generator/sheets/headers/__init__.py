"""Where a table's header is, and which column and unit each of its texts means."""

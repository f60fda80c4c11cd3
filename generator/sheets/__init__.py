"""Bytes to cells with addresses, cells to typed rows. Knows no solar formula."""

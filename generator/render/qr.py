"""Draw a QR code as an SVG path."""

import re

import segno


def qr_code(url: str) -> tuple[int, str]:
    """Return the code's width in modules, and an SVG path that fills its dark ones."""
    matrix = segno.make_qr(url, error="m").matrix
    runs = (
        f"M{run.start()} {y}h{len(run[0])}v1h-{len(run[0])}z"
        for y, row in enumerate(matrix)
        for run in re.finditer(b"\x01+", bytes(row))
    )
    return len(matrix), "".join(runs)

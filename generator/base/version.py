"""The program's version."""

VERSION = "1.3.0"

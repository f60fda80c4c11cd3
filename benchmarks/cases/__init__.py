"""The benchmark's cases. To add one, add a file here.

Its `measure(folder)` is given an empty folder, and yields a `Result` for each target.
"""

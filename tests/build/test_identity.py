"""What decides whether a document is made again."""

from importlib import metadata

import pytest

from generator.build import identity


@pytest.mark.parametrize("library", ["jinja2", "babel", "xlsxwriter", "weasyprint", "pikepdf"])
def test_a_librarys_version_is_the_installed_one(library):
    assert identity._version(library) == metadata.version(library)


def test_a_library_that_is_not_installed_has_none():
    assert identity._version("no-such-library") == ""

import pytest
from review.submissions import documents, sound_sheets


@pytest.fixture(scope="session")
def sound(made_once):
    """The PDFs of the sound range. Tests must not change them."""
    folder = made_once("sound", lambda folder: documents(sound_sheets(folder)))
    return next((folder / "out").glob("maker-*"))

"""Words on a command line that the user is to copy."""

import shlex

import pytest

from generator.base.problems import quoted


@pytest.mark.parametrize(
    ("word", "on_windows"),
    [
        (r"C:\Users\A B\range", r'"C:\Users\A B\range"'),
        (r"\\server\d$\R&D", r'"\\server\d$\R&D"'),
        ("D:\\", r'"D:\\"'),
        ('Pipe 1"=ignore', '"Pipe 1""=ignore"'),
    ],
)
def test_a_word_is_quoted_for_the_systems_shell(monkeypatch, word, on_windows):
    monkeypatch.setattr("sys.platform", "linux")
    assert shlex.split(quoted(word)) == [word]
    monkeypatch.setattr("sys.platform", "win32")
    assert quoted(word) == on_windows

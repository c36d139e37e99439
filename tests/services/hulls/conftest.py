import pytest

from services._hulls import importing, reader


@pytest.fixture
def in_process(monkeypatch):
    """The same readers without their child process, which costs a fifth of a second a file."""
    monkeypatch.setattr(
        importing, "read_apart", lambda data, kind, most, _: reader.read_triangles(data, kind, most)
    )

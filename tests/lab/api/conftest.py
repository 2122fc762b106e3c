from types import SimpleNamespace

import pytest

from tests.lims import Lims


@pytest.fixture
def caller(db):
    """A client with no laboratory behind it, for requests that are refused before any record."""
    return Lims(SimpleNamespace(manager=None))

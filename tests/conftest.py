import gc

import pytest

from calibration import known_methods

pytest_plugins = [
    "tests.laboratory",
    "tests.browser",
    "tests.servers",
    "tests.lims",
    "tests.guards",
]


def pytest_collection_finish():
    """As the server and the workers do. A collection need not walk all that is loaded."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(100_000)


@pytest.fixture(autouse=True)
def own_methods_go_with_the_database():
    known_methods.forget()

import pytest

from calibration import known_methods

pytest_plugins = [
    "tests.laboratory",
    "tests.browser",
    "tests.servers",
    "tests.lims",
    "tests.guards",
]


@pytest.fixture(autouse=True)
def own_methods_go_with_the_database():
    known_methods.forget()

import pytest
from django.core.management import call_command


@pytest.fixture
def move_house(settings, tmp_path_factory):
    """Leaves an empty database and a new data folder."""

    def move():
        call_command("flush", interactive=False, verbosity=0)
        settings.DATA_DIR = tmp_path_factory.mktemp("new")

    return move


@pytest.fixture
def path(tmp_path):
    return tmp_path / "backup.tar"

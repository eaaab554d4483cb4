import pytest

from tests.support.scripted_server import scripted


@pytest.fixture
def server():
    with scripted() as running:
        yield running

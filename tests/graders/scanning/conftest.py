import pytest

from tests.graders.scanning.sample import build


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    return build(tmp_path_factory.mktemp("scanning") / "exam")

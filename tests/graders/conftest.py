import pytest

from tests.graders.sample import usual_exam


@pytest.fixture
def exam(tmp_path):
    return usual_exam(tmp_path / "exam")

import pytest

from tests.graders.sample import usual_exam
from tests.stepmark.desk.support import teacher


@pytest.fixture
def exam(tmp_path):
    """At the desk it is /exams/exam/."""
    return usual_exam(tmp_path / "exam")


@pytest.fixture
def desk(exam):
    return teacher(exam)

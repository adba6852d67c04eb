import itertools
import time
from types import SimpleNamespace

import pytest

from stepmark.desk.app import make_app
from stepmark.desk.sitting.hall import Hall
from stepmark.desk.state import Desk
from tests.graders.sample import read_csv, usual_exam
from tests.stepmark.desk.support import send


@pytest.fixture
def exam(tmp_path):
    return usual_exam(tmp_path / "exam")


@pytest.fixture
def lab(exam):
    """A sitting that the teacher has prepared and opened, asked without a network."""
    desk, hall, stamps = Desk.at(exam), Hall(), itertools.count(1)
    app = make_app(desk, hall)
    teacher, student = app.test_client(), app.test_client()
    teacher.get(f"/?secret={desk.secret}")

    def press(button, **fields):
        return send(teacher, f"/exams/exam/sitting/{button}", **fields).get("error")

    def save(who, texts, stamp=None, **more):
        cells = {name: [text, stamp or next(stamps)] for name, text in texts.items()}
        return student.post(f"/s/{codes[who]}", json={"cells": cells, **more})

    assert not press("start", host="127.0.0.1") and not press("open")
    codes = {row["student"]: row["code"] for row in read_csv(exam / "keys" / "codes.csv")}
    yield SimpleNamespace(
        desk=desk,
        hall=hall,
        teacher=teacher,
        student=student,
        codes=codes,
        press=press,
        save=save,
        page=lambda who: student.get(f"/s/{codes[who]}").text,
        screen=lambda: teacher.get("/exams/exam/sitting").text,
    )
    hall.shut()


@pytest.fixture
def wait(monkeypatch):
    """Moves the clock on by so many minutes."""

    def wait_(minutes):
        before = time.time
        monkeypatch.setattr(time, "time", lambda: before() + 60 * minutes)

    return wait_

from random import Random

import pytest

from stepmark.drill import phone as drill_page
from tests.stepmark.drill.support import SHORT


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("STEPMARK_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


@pytest.fixture
def phone(new_page, tmp_path, monkeypatch):
    """Opens a drill at 360 × 640. Any request fails the test."""
    requests, path = [], tmp_path / "drill.html"

    def open_(topics=SHORT, problems=(), before="", variants=1):
        monkeypatch.setattr(drill_page, "VARIANTS", {"objective": variants, "problem": variants})
        page = drill_page.phone_page(topics, problems, Random(0), 10, (12, 1.5))
        path.write_text(page, encoding="utf-8")
        page = new_page(has_touch=True)
        page.on("request", lambda asked: asked.url == path.as_uri() or requests.append(asked.url))
        page.add_init_script(before)
        page.goto(path.as_uri())
        return page

    yield open_
    assert requests == []

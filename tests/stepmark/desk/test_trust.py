"""The teacher's pages. Other machines and sites are only pretended: no request leaves the test."""

import re

import pytest

from stepmark.desk import guard
from stepmark.desk.app import make_app
from stepmark.desk.state import Desk
from tests.graders.sample import STUDENTS, WIDE, Student, grade, usual_exam
from tests.stepmark.desk.support import send, teacher, upload, words

FILLED = {"exam": "exam", "name": "marks.csv"}


def every_page(app):
    """Each of the teacher's routes, those added later among them, with each of its methods."""
    for rule in app.url_map.iter_rules():
        if not rule.rule.startswith(("/assets/", "/s")) or rule.rule.startswith(("/set", "/solve")):
            path = re.sub(r"<any\((\w+)[^>]*>", r"\1", rule.rule)
            path = re.sub(r"<(int:)?(?:\w+:)?(\w+)>", lambda m: FILLED.get(m[2], "1"), path)
            yield from ((method, path) for method in rule.methods - {"HEAD", "OPTIONS"})


def statuses(client, query="", **request):
    pages = list(every_page(client.application))
    assert len(pages) > 25
    return {client.open(path + query, method=how, **request).status_code for how, path in pages}


@pytest.mark.parametrize("query", ["", "?secret=", "?secret=wrong", "?secret=é"])
def test_no_page_answers_without_the_secret(exam, query):
    assert statuses(make_app(Desk.at(exam)).test_client(), query) == {403}


def test_each_desk_has_its_own_secret_which_scripts_cannot_read(exam):
    desk, other = Desk.at(exam), Desk.at(exam)
    client = make_app(desk).test_client()
    assert client.get(f"/?secret={other.secret}").status_code == 403
    opened = client.get(f"/?secret={desk.secret}")
    assert {"HttpOnly", "SameSite=Strict"} <= set(opened.headers["Set-Cookie"].split("; "))
    assert desk.secret not in client.get("/exams/exam/").text and len(desk.secret) >= 32


@pytest.mark.parametrize(
    "request_",
    [
        {"environ_base": {"REMOTE_ADDR": "192.0.2.7"}},
        {"environ_base": {"REMOTE_ADDR": "192.0.2.7"}, "headers": {"X-Forwarded-For": "127.0.0.1"}},
        {"headers": {"Host": "localhost.example.org"}},
        {"headers": {"Origin": "http://example.org"}},
        {"headers": {"Origin": "http://localhost:9999"}},
        {"headers": {"Origin": "null"}},
        {"headers": {"Referer": "http://localhost.example.org/"}},
        {"headers": {"Sec-Fetch-Site": "cross-site"}},
        {"headers": {"Sec-Fetch-Site": "same-site"}},
    ],
    ids=str,
)
def test_other_machines_and_sites_are_refused_even_with_the_secret(exam, request_):
    desk = Desk.at(exam)
    client, query = make_app(desk).test_client(), f"?secret={desk.secret}"
    assert client.get(f"/exams/exam/{query}").status_code == 200
    assert statuses(client, query, **request_) == {403}


def test_a_page_runs_only_our_scripts_and_cannot_be_framed(desk):
    page = desk.get("/exams/exam/collect")
    policy = page.headers["Content-Security-Policy"].split("; ")
    assert {"default-src 'none'", "script-src 'self'", "frame-ancestors 'none'"} <= set(policy)
    assert page.headers["X-Content-Type-Options"] == "nosniff"


@pytest.mark.parametrize("name", ["{path}", "mine.py", "MINE.PY"])
def test_an_uploaded_blueprint_runs_no_python(tmp_path, name):
    script = f"open({str(tmp_path / 'ran')!r}, 'w')"
    (tmp_path / "mine.py").write_text(script, encoding="utf-8")
    included = name.format(path=tmp_path / "mine.py")
    source = f"title = 'T'\ninclude = '{included}'\n[[section]]\nmarks = 1\ncount = 1"
    answer = send(
        teacher(tmp_path),
        "/set/file",
        blueprint=upload("exam.toml", source),
        pictures=[upload("mine.py", script), upload("MINE.PY", script)],
        copies="1",
    )
    assert "include or layout" in answer["error"]
    assert [path.name for path in tmp_path.iterdir()] == ["mine.py"]


def test_a_dropped_file_is_only_data_and_stays_in_its_folder(desk, exam):
    script = f"open({str(exam / 'ran')!r}, 'w')"
    files = [upload("mine.py", script), upload("..\\../../marks.csv", WIDE)]
    assert send(desk, "/exams/exam/collect", files=files).get("go")
    found = {path.relative_to(exam.parent).as_posix() for path in exam.parent.rglob("*.csv")}
    assert found == {"exam/received/drop/marks.csv"} and not (exam / "ran").exists()


@pytest.mark.parametrize(
    "path",
    [
        "/exams/exam/files/exam.sqlite",
        "/exams/exam/files/../private.pdf",
        "/exams/exam/files/papers/../../private.pdf",
        "/exams/exam/files/received/page.html",
        "/exams/../files/marks.csv",
        "/exams/exam:..:exam/",
        "/assets/desk/page.html",
    ],
)
def test_only_the_files_that_are_linked_can_be_had(desk, exam, path):
    (exam / "received").mkdir()
    (exam / "papers").mkdir()
    (exam / "received" / "page.html").touch()
    (exam.parent / "private.pdf").touch()
    assert desk.get(path).status_code == 404


def test_sizes_are_limited(desk, exam, monkeypatch):
    monkeypatch.setattr(guard, "LARGEST_UPLOAD", 1000)
    assert (
        "too much" in send(desk, "/exams/exam/collect", files=upload("a.csv", WIDE * 50))["error"]
    )
    assert "too much" in send(desk, "/class-list", pasted="x" * 3_000_000)["error"]
    assert "up to 300" in send(desk, "/exams/exam/type?student=001", **{"2": "1" * 301})["error"]
    assert not (exam / "received").exists()


def test_text_stays_text(tmp_path):
    text = "<i a='b'>{{7*7}}"
    exam = usual_exam(tmp_path / "exam", [Student("001", text), *STUDENTS[1:]], title=text)
    grade(exam, f"student,1,2,3a,3b,{text}\n001,B,{text},,,1\n{text},B,,,,\n")
    desk = teacher(exam)
    send(desk, "/exams/exam/type?student=001", **{"3a": text})
    pages = ["", "collect", "type?student=001", "review", "review?at=2", "results"]
    pages = [*(f"/exams/exam/{page}" for page in pages), "/exams/exam/results/student?student=001"]
    for page in map(desk.get, [*pages, "/", "/set/paper?like=exam"]):
        assert "<i a" not in page.text and text in words(page)
    reading = send(desk, "/exams/exam/type/read?student=001", **{"2": text})["readings"]["2"][0]
    assert not reading["readable"] and "<i" not in reading["html"]

"""`stepmark serve --class` as a process of its own, with a browser for the student."""

import http.client
import re
import subprocess
import sys
from contextlib import closing
from urllib.parse import urlsplit

import pytest
from click.testing import CliRunner

from question_bank.records.question import Box, Key
from stepmark.cli import main
from stepmark.desk.sitting import hall
from tests.graders.sample import grade, keys, make_exam, read_csv, totals

# Only Linux answers on every loopback address, of which one stands in for the network's.
HOST = "127.0.0.2" if sys.platform == "linux" else "127.0.0.1"


@pytest.fixture
def serve():
    started = []

    def serve_(exam, port=0):
        options = ["--class", "--host", HOST, "--port", str(port), "--no-browser", "--jobs", "1"]
        command = [sys.executable, "-m", "stepmark", "serve", str(exam), *options]
        started.append(subprocess.Popen(command, stdout=subprocess.PIPE, text=True))
        return started[-1], started[-1].stdout.readline().strip()

    yield serve_
    for server in started:
        server.kill()
        server.communicate()


def status_of(port, method, path, headers):
    with closing(http.client.HTTPConnection(HOST, port)) as connection:
        connection.request(method, path, headers=headers)
        return connection.getresponse().status


def test_a_sitting_outlasts_a_killed_server(tmp_path, serve, new_page):
    from playwright.sync_api import expect

    expect.set_options(timeout=30_000)
    formula = Key("own", "problem", (Box("expression", "x/2 + 1"),))
    exam = make_exam(tmp_path / "exam", [([1, 1, 4, 8], lambda n: [*keys(n), formula], {})])
    server, link = serve(exam)
    port, code = urlsplit(link).port, read_csv(exam / "keys" / "codes.csv")[0]["code"]
    if HOST != "127.0.0.1":
        assert status_of(port, "GET", f"/?{urlsplit(link).query}", {"Host": "localhost"}) == 404
        assert status_of(port, "POST", f"/s/{code}", {"Content-Length": "1000000"}) == 413

    page = new_page()
    page.goto(f"http://{HOST}:{port}/s")
    page.fill("[name=code]", code)
    page.keyboard.press("Enter")
    page.check("[name='1'][value=B]")
    expect(page.locator("#status")).to_have_text("All saved")
    assert totals(grade(exam)) == {"001": 1}  # while it is still serving
    page.fill("[name='4']", "1 + x/2")
    expect(page.locator("#remarks-4 mfrac")).to_be_visible()
    expect(page.locator("#status")).to_have_text("All saved")
    server.kill()
    server.wait()
    assert totals(grade(exam)) == {"001": 9}

    page.fill("[name='2']", "1.25")
    expect(page.locator("#status")).to_have_text("1 answer unsent")
    assert page.get_by_role("button", name="Save my answers").is_visible()
    context, address = page.context, page.url
    page.close()
    _, link = serve(exam, port)
    page = context.new_page()
    page.goto(address)
    assert page.input_value("[name='4']") == "1 + x/2"
    page.click("text=I have finished")
    expect(page.locator("#finished")).to_be_visible()
    assert totals(grade(exam)) == {"001": 10}

    desk = new_page(1200)
    desk.on("dialog", lambda question: question.accept())
    desk.goto(link)
    desk.goto(f"http://127.0.0.1:{port}/exams/exam/sitting")
    expect(desk.locator("#roll")).to_contain_text("1 finished")
    desk.click("text=Close the sitting")
    expect(desk.locator("h1")).to_have_text("The sitting is closed")
    page.fill("[name='3a']", "2.125")
    expect(page.locator("#alert")).to_contain_text("1 answer came too late")
    assert page.is_disabled("[name='2']")
    desk.click("text=Mark, and release feedback")
    expect(desk.locator("h1")).to_have_text("Feedback is released")
    page.reload()
    assert re.search(r"10\s*(/|out of)\s*14", page.inner_text("main"))


def test_a_sitting_that_was_closed_stays_closed(lab, exam, monkeypatch):
    monkeypatch.setattr("waitress.server.BaseWSGIServer.run", lambda server: server.close())
    monkeypatch.setattr(hall, "own_addresses", lambda: [])
    command = ["serve", str(exam), "--class", "--port", "0", "--no-browser"]
    assert "The sitting is open" in CliRunner().invoke(main, command).output
    lab.press("close")
    said = CliRunner().invoke(main, command).output
    assert "The sitting is closed" in said and "Only this computer" in said
    assert [row["code"] for row in read_csv(exam / "keys" / "codes.csv")] == [*lab.codes.values()]


def test_a_class_needs_an_exam_and_a_host_needs_a_class(tmp_path):
    def said(*options):
        result = CliRunner().invoke(main, ["serve", str(tmp_path), "--port", "0", *options])
        assert result.exit_code
        return result.output

    assert "is not an exam folder" in said("--class", "--host", "127.0.0.1")
    assert "needs --class" in said("--host", "127.0.0.1")

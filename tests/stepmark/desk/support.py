"""A desk to ask without a network, and one on a port of its own for a browser."""

import html
import io
import re
import threading
import time
from contextlib import contextmanager

from waitress import wasyncore

from stepmark.desk.app import make_app
from stepmark.desk.server import LOOPBACK, listen, make_server
from stepmark.desk.state import Desk


def teacher(folder):
    """A client that has opened the desk's link."""
    desk = Desk.at(folder)
    client = make_app(desk).test_client()
    client.get(f"/?secret={desk.secret}")
    return client


def send(client, address, **fields):
    """As forms.js does: the last answer, which has `go` or `error`."""
    answer = client.post(address, data=fields, headers={"Accept": "application/json"}).json
    job = answer.get("job")
    while job and not (answer.get("go") or answer.get("error")):
        time.sleep(0.02)
        answer = client.get(job).json
    return answer


@contextmanager
def serving(folder):
    """Gives the teacher's link."""
    desk, listener = Desk.at(folder), listen(LOOPBACK, 0)
    server = make_server(make_app(desk), [listener])
    thread = threading.Thread(target=server.run, daemon=True)
    thread.start()
    try:
        yield f"http://{LOOPBACK}:{listener.getsockname()[1]}/?secret={desk.secret}"
    finally:
        server.task_dispatcher.shutdown()
        server.trigger.pull_trigger(lambda: wasyncore.close_all(server._map))
        thread.join()


def upload(name, content):
    return io.BytesIO(content if isinstance(content, bytes) else content.encode()), name


def words(response):
    """What a reader of the page sees."""
    assert response.status_code == 200, response.text
    text = re.sub(r"<[^>]*>", "", re.sub("</t[dh]>", " ", response.text))
    return " ".join(html.unescape(text).split())


def field(response, name):
    return html.unescape(re.search(rf'name="{re.escape(name)}" value="([^"]*)"', response.text)[1])

"""Runs the demo, the desk, the drill and the scanner from an installation, in an empty folder."""

import subprocess
import sys
from importlib.util import find_spec
from tempfile import TemporaryDirectory
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

STEPMARK = [sys.executable, "-m", "stepmark"]


def said(folder: str, *words: str, status: int = 0) -> str:
    done = subprocess.run(
        [*STEPMARK, *words], cwd=folder, input="", capture_output=True, encoding="utf-8"
    )
    assert done.returncode == status, f"{words}: {done.stderr}"
    return done.stdout + done.stderr


def desk_page(folder: str) -> str:
    command = [*STEPMARK, "serve", "demo", "--no-browser"]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, encoding="utf-8") as desk:
        try:
            link = desk.stdout.readline().split()[-1]
            return build_opener(ProxyHandler({}), HTTPCookieProcessor()).open(link).read().decode()
        finally:
            desk.terminate()


with TemporaryDirectory() as scratch:
    assert "stepmark serve" in said(scratch, "demo", "demo")
    assert "Results" in desk_page(scratch)
    said(scratch, "drill", "--chapter", "3", "--html", "drill.html")
    scan = ("scan", "demo", "demo/papers/S001.pdf")
    if find_spec("cv2"):
        assert "read" in said(scratch, *scan)
    else:
        assert "[scan]" in said(scratch, *scan, status=1)
print("The installation works.")

import subprocess
import sys
from urllib.request import ProxyHandler, build_opener

from stepmark.desk.server import LOOPBACK, listen
from tests.generator.support import run


def test_the_first_line_is_a_link_that_works_at_once(tmp_path):
    folder = tmp_path / "my exams"
    command = [sys.executable, "-m", "stepmark", "serve", folder, "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as desk:
        try:
            link = desk.stdout.readline().strip()
            assert link.startswith(f"http://{LOOPBACK}:")
            assert b"Set an exam" in build_opener(ProxyHandler({})).open(link).read()
        finally:
            desk.terminate()
    assert folder.is_dir()


def test_a_port_in_use_and_a_file_are_refused_plainly(exam):
    with listen(LOOPBACK, 0) as taken:
        taken.listen()
        assert "cannot be used" in run("serve", exam, "--port", taken.getsockname()[1]).stderr
    assert "is a file" in run("serve", exam / "exam.sqlite").stderr

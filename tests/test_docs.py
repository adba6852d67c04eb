"""The manual's commands are run, page by page, and its links and generated page are checked."""

import re
import runpy
import shlex
import shutil
from pathlib import Path

import pytest

from tests.generator.support import run

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def fenced(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


@pytest.mark.parametrize(
    "page", [page for page in PAGES if fenced(page, "sh")], ids=lambda page: page.name
)
def test_the_commands_work(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("STEPMARK_HOME", str(tmp_path))
    for line in "".join(fenced(page, "sh")).splitlines():
        program, *words = shlex.split(line, comments=True)
        assert program == "stepmark"
        result = run(*words)
        assert result.exit_code == 0, (line, result.output)
    for source in fenced(page, "python"):
        Path("example.py").write_text(source, encoding="utf-8")
        runpy.run_path("example.py")


@each_page
def test_the_links_lead_somewhere(page):
    prose = re.sub(r"`[^`\n]+`", "", page.read_text(encoding="utf-8"))
    links = re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", prose)
    for name, anchor in links:
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_the_bank_page_is_up_to_date():
    wanted = runpy.run_path(str(ROOT / "docs/generate.py"))["bank_page"]()
    assert (ROOT / "docs/bank.md").read_text(encoding="utf-8") == wanted, "run `make docs`"

"""Writes the pages that come from the code: `python docs/generate.py bank` or `... audit`."""

import subprocess
import sys
from collections import Counter
from pathlib import Path
from random import Random

from generator.drawing import draw
from question_bank.authoring.bank import methods, templates
from question_bank.records.course import CHAPTERS

DOCS = Path(__file__).parent
TABLE = "| template "


def bank_page() -> str:
    count = Counter(template.kind for template in templates().values())
    lines = [
        "# The bank\n",
        f"{count['problem']} problem types, {count['objective']} objective questions and "
        f"{count['written']} written questions. `make docs` writes this page from the code.\n",
        "```sh\nstepmark bank list --chapter 3\nstepmark bank show newton-polynomial\n```\n",
        "Short, medium and long mean about 4, 10 and 20 minutes by hand.",
    ]
    for chapter, title in CHAPTERS.items():
        lines += [f"\n## {chapter}. {title}\n", "| id | kind | title | method |", "|---" * 4 + "|"]
        for t in (t for t in templates().values() if t.chapter == chapter):
            kind = t.kind if t.kind == "objective" else f"{t.size} {t.kind}"
            method = draw(t, Random(0)).key.method if t.kind == "problem" else ""
            lines.append(f"| `{t.id}` | {kind} | {_cell(t.title)} | {method and f'`{method}`'} |")
    lines += [
        "\n## Methods\n",
        "What [`solve`](solve.md) takes. Givens in brackets are optional.\n",
    ]
    lines += ["| method | title | givens |", "|---" * 3 + "|"]
    for name, each in methods().items():
        givens = (f"`{g.name}`" if g.required else f"[`{g.name}`]" for g in each.givens.values())
        lines.append(f"| `{name}` | {_cell(each.title)} | {', '.join(givens)} |")
    return "\n".join(lines) + "\n"


def audit_page() -> str:
    """The page as it stands, with a new table at its end."""
    command = [sys.executable, "-m", "stepmark", "bank", "audit", "--draws", "1000"]
    table = subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout
    return (DOCS / "audit.md").read_text(encoding="utf-8").partition(TABLE)[0] + table


def _cell(text: str) -> str:
    return text.replace("|", "\\|")


if __name__ == "__main__":
    (name,) = sys.argv[1:]
    page = {"bank": bank_page, "audit": audit_page}[name]()
    (DOCS / f"{name}.md").write_text(page, encoding="utf-8")

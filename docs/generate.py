"""Writes the pages that come from the code: `python docs/generate.py bank` or `... audit`."""

import json
import subprocess
import sys
from collections import Counter
from heapq import nlargest
from pathlib import Path
from random import Random

from generator.drawing import draw
from question_bank.authoring.bank import methods, templates
from question_bank.records.course import CHAPTERS
from stepmark.audit.findings import Findings

DOCS = Path(__file__).parent
RESULTS = "## Results\n"
DRAWS = 100
# Each as a part of a whole.
MEASURES = {
    "Honest workers who lose a mark": (lambda f: f.honest_rejected, lambda f: f.honest_workers),
    "Known mistakes with full marks": (lambda f: f.mistakes_passed, lambda f: f.mistaken_workers),
    "Slips that cost over half the marks": (lambda f: f.costly_slips, lambda f: f.slips),
    "Marks earned by near misses": (lambda f: f.earned_by_accident, lambda f: f.near_misses),
    "Students who keep four places where more are asked, and are `imprecise`": (
        lambda f: f.short_imprecise,
        lambda f: f.short_workers,
    ),
    "Drafts rejected as unfair": (
        lambda f: sum(f.redraws.values()),
        lambda f: f.draws + sum(f.redraws.values()),
    ),
}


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
    """The page as it stands, with new results at its end."""
    command = [sys.executable, "-m", "stepmark", "bank", "audit", "--json", "--draws", str(DRAWS)]
    printed = subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout
    audited = [Findings(**found) for found in json.loads(printed)]
    method = (DOCS / "audit.md").read_text(encoding="utf-8").partition(RESULTS)[0]
    lines = [
        f"From {DRAWS} draws of each of {len(audited)} templates, with no breach. "
        "`python docs/generate.py audit` writes this table, and `bank audit` prints a row for "
        "every template.\n",
        "| measure | in all | the worst templates |",
        "|---" * 3 + "|",
    ]
    for measure, (part, whole) in MEASURES.items():
        counts = {found.id: (part(found), whole(found)) for found in audited if whole(found)}
        rates = {id: some / among for id, (some, among) in counts.items() if some}
        worst = (f"`{id}` {rates[id]:.1%}" for id in nlargest(3, rates, key=rates.__getitem__))
        some, among = map(sum, zip(*counts.values(), strict=True))
        total = f"{some / among:.1%} of {among:,}" if some else f"none of {among:,}"
        lines.append(f"| {measure} | {total} | {', '.join(worst)} |")
    return f"{method}{RESULTS}\n" + "\n".join(lines) + "\n"


def _cell(text: str) -> str:
    return text.replace("|", "\\|")


if __name__ == "__main__":
    (name,) = sys.argv[1:]
    page = {"bank": bank_page, "audit": audit_page}[name]()
    (DOCS / f"{name}.md").write_text(page, encoding="utf-8")

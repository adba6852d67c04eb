"""Draws a template many times, and tests that what it sets is fair and is marked rightly."""

import time
from collections import Counter
from dataclasses import replace
from functools import wraps
from random import Random

from generator.drawing import draw
from generator.drawing.fairness import width
from generator.drawing.papers import form
from question_bank.authoring.template import Draft, Problem, Template
from question_bank.records.errors import StepmarkError
from stepmark.audit.findings import Findings
from stepmark.audit.lapses import LapseTally
from stepmark.audit.marking import check_key, check_problem
from stepmark.audit.options import OptionTally
from stepmark.audit.printing import check_printing

VARIANTS_WANTED = 500
DRAWS_TO_COUNT_VARIANTS = 1000


def audit(template: Template, draws: int, seed: str = "audit") -> Findings:
    findings = Findings(template.id, template.kind, template.chapter, draws, template.few_variants)
    drafts: list[Draft] = []

    @wraps(template.draft)
    def remembering(rng: Random) -> Draft:
        drafts[:] = [template.draft(rng)]
        return drafts[0]

    watched = replace(template, draft=remembering)
    variants, forms = set(), set()
    options = OptionTally(findings)
    lapses = LapseTally(findings, template.size)
    reasons: Counter[str] = Counter()
    for n in range(draws):
        rng = Random(f"{seed} {template.id} {n}")
        try:
            started = time.process_time()
            question = draw(watched, rng, figures=n == 0, redraws=reasons)
            findings.seconds += time.process_time() - started
            check_printing(question, findings)
            check_key(question.key, findings)
            if isinstance(drafts[0], Problem):
                check_problem(question, drafts[0].mistakes, rng, findings)
                lapses.add(question.key, rng)
        except StepmarkError as fault:
            findings.breach("it cannot be drawn or worked", str(fault))
            break
        options.add(question)
        boxes = question.key.boxes
        variants.add((question.text, *(frozenset(box.options) for box in boxes)))
        cells = tuple((box.shape, box.grid, box.powers and box.powers.highest) for box in boxes)
        forms.add((form(question.key), cells))
        findings.widest = max(findings.widest, *(width(b) if b.decimals else 0 for b in boxes))
    options.judge()
    lapses.judge()
    findings.variants, findings.redraws = len(variants), dict(reasons.most_common())
    if len(forms) > 1:
        findings.breach("its boxes or its number of steps change from draw to draw", "")
    counted = template.kind == "problem" and draws >= DRAWS_TO_COUNT_VARIANTS
    if counted and len(variants) < VARIANTS_WANTED and not template.few_variants:
        findings.breach(f"it has fewer than {VARIANTS_WANTED} variants", "")
    return findings

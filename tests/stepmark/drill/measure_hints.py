"""Sorts the hints of every problem type by what they hold, for the table in docs/reference.md."""

import re
from collections import Counter
from itertools import product
from random import Random

from generator.drawing import draw
from stepmark.drill.steps import steps_of
from stepmark.drill.topics import problems
from tests.stepmark.drill.test_hints import leaks, shown

# A hint is of the first sort that it matches.
FIRST = {
    "a formula": r"[=→][^=→,.\n]*(?<![a-z])[a-zA-Zλϕ](?![a-z]{2})",
    "an outline with gaps": r"\[\?\]",
    "words": r"\S",
    "nothing": "",
}
SECOND = {
    "a sum with a gap": r"\d[^=\n]*[=≈→] \[\?\]",
    "a table or matrix with gaps": r"\[\?\]",
    "the working before": r"\S",
    "nothing": "",
}

if __name__ == "__main__":
    counts = Counter()
    for template, seed in product(problems(syllabus="general"), range(10, 15)):
        question = draw(template, Random(seed))
        steps = steps_of(question)
        counts.update(questions=1, boxes=len(steps), leaks=len(list(leaks(question, steps))))
        for step in steps:
            for name, sorts, hint in zip(("1", "2"), (FIRST, SECOND), step.help, strict=False):
                sort = next(s for s, pattern in sorts.items() if re.search(pattern, shown(hint)))
                counts[f"hint {name}: {sort}"] += 1
    for name, count in sorted(counts.items()):
        print(f"{count:6}  {name}")

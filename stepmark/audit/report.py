"""The audit's findings as a Markdown table, which reads as well in a terminal as in the manual."""

from collections.abc import Iterator, Sequence

from stepmark.audit.findings import Findings

HEADER = (
    "template",
    "variants",
    "redrawn",
    "widest",
    "ms",
    "honest rejected",
    "mistakes passed",
    "imprecise at 4 places",
    "costly slips",
    "by accident",
    "chief reasons for a redraw",
)


def table(audited: Sequence[Findings]) -> Iterator[str]:
    rows = [HEADER, *map(_row, audited)]
    widths = [max(len(row[n]) for row in rows) for n in range(len(HEADER) - 1)] + [3]
    rows.insert(1, tuple("-" * width for width in widths))
    for row in rows:
        yield f"| {' | '.join(map(str.ljust, row, widths))} |"
    for found in audited:
        if found.few_variants:
            yield f"\n`{found.id}` has few variants: {found.few_variants}"


def breaches(audited: Sequence[Findings]) -> Iterator[str]:
    for found in audited:
        for rule, example in found.breaches.items():
            yield f"{found.id}: {rule}. {example}".rstrip()


def _row(found: Findings) -> tuple[str, ...]:
    drafts = found.draws + sum(found.redraws.values())
    reasons = [f"{reason} {count / drafts:.0%}" for reason, count in found.redraws.items()]
    worked = found.honest_workers > 0
    return (
        found.id,
        str(found.variants),
        f"{found.redraw_rate:.0%}",
        f"{found.widest:.1f}" if found.widest else "",
        f"{1000 * found.seconds / found.draws:.1f}",
        f"{found.honest_rejected} of {found.honest_workers}" if worked else "",
        f"{found.mistakes_passed} of {found.mistaken_workers}" if worked else "",
        f"{found.short_imprecise / found.short_workers:.0%}" if found.short_workers else "",
        f"{found.costly_slips} of {found.slips}" if found.slips else "",
        f"{found.earned_by_accident / found.near_misses:.1%}" if found.near_misses else "",
        "; ".join(reasons[:3]),
    )

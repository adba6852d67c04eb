"""What the audit of one template found."""

from dataclasses import dataclass, field

from question_bank.records.question import QuestionKind


@dataclass
class Findings:
    id: str
    kind: QuestionKind
    chapter: int | None
    draws: int
    few_variants: str = ""  # the author's reason
    variants: int = 0
    redraws: dict[str, int] = field(default_factory=dict)  # by reason, commonest first
    widest: float = 0.0  # in units of the last decimal place
    seconds: float = 0.0  # drawing alone
    honest_workers: int = 0
    honest_rejected: int = 0
    mistaken_workers: int = 0
    mistakes_passed: int = 0
    short_workers: int = 0  # who keep the textbook's four places where more are asked for
    short_imprecise: int = 0
    slips: int = 0  # in medium and long problems
    costly_slips: int = 0  # which lose more than half the marks
    near_misses: int = 0
    earned_by_accident: float = 0.0  # in all, with each question's marks as 1
    breaches: dict[str, str] = field(default_factory=dict)  # each with its first example

    def breach(self, rule: str, example: str) -> None:
        self.breaches.setdefault(rule, example)

    @property
    def redraw_rate(self) -> float:
        """The share of all drafts that were rejected."""
        rejected = sum(self.redraws.values())
        return rejected / (rejected + self.draws)

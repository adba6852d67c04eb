"""Choosing a paper's question types: the same for every student, and spread over the course."""

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction

from generator.blueprint.timing import size_of, stated_minutes
from question_bank.authoring.random_numbers import stream
from question_bank.authoring.template import Template
from question_bank.records.course import MODULES

SIZES = ("short", "medium", "long")
_USUAL_MINUTES = 120


def size_for(share: Fraction, duration: str) -> str:
    """The size of question that this share of the marks leaves time for."""
    return size_of(float(share) * (stated_minutes(duration) or _USUAL_MINUTES))


def module_of(chapter: int | None) -> object:
    return next((name for name, chapters in MODULES.items() if chapter in chapters), None)


class Chooser:
    """Remembers what the paper has, so that each choice goes where it has least."""

    def __init__(self, seed: str) -> None:
        self._seed = seed
        self._used: set[str] = set()
        self._chapter_marks: dict[int | None, Fraction] = {}
        self._module_marks: dict[object, Fraction] = {}

    def take(self, template: Template, marks: Fraction) -> None:
        chapter, module = template.chapter, module_of(template.chapter)
        self._used.add(template.id)
        self._chapter_marks[chapter] = self._chapter_marks.get(chapter, 0) + marks
        self._module_marks[module] = self._module_marks.get(module, 0) + marks

    def choose(
        self, pool: Iterable[Template], count: int, size: str | None, marks: Fraction
    ) -> list[Template]:
        """As many as asked, in the course's order; fewer if the pool runs out."""
        left = {template.id: template for template in pool if template.id not in self._used}
        lots = {id_: stream(self._seed, "choice", id_).random() for id_ in left}
        chapters: Counter[int | None] = Counter()
        modules: Counter[object] = Counter()

        def crowding(template: Template) -> tuple[int, int, int, Fraction, Fraction, float]:
            module = module_of(template.chapter)
            return (
                abs(SIZES.index(template.size) - SIZES.index(size)) if size else 0,
                chapters[template.chapter],
                modules[module],
                self._module_marks.get(module, Fraction(0)),
                self._chapter_marks.get(template.chapter, Fraction(0)),
                lots[template.id],
            )

        chosen: list[Template] = []
        while left and len(chosen) < count:
            best = left.pop(min(left.values(), key=crowding).id)
            chosen.append(best)
            chapters[best.chapter] += 1
            modules[module_of(best.chapter)] += 1
            self.take(best, marks)
        return sorted(chosen, key=lambda template: template.chapter or 0)

"""Where an exam's templates come from: the bank, and what the blueprint adds to it."""

from pathlib import Path
from typing import Any

from msgspec import Struct

from generator.blueprint.own_questions import OwnQuestion
from generator.blueprint.teachers_text import Gatherer, Preamble
from question_bank.authoring import bank
from question_bank.authoring.template import Template
from question_bank.records.errors import StepmarkError


class Sources(Struct, frozen=True):
    """Stored with the exam, and sent to each worker, since a template itself can be neither."""

    questions: dict[str, dict[str, Any]] = {}  # the teacher's own, by id
    python_files: tuple[str, ...] = ()
    preamble: Preamble | None = None  # none in format 1, whose wording is taken as it was then

    def templates(self) -> dict[str, Template]:
        found = dict(bank.templates())
        for name in self.python_files:
            if not Path(name).is_file():
                raise StepmarkError(
                    f"{name} is missing. The blueprint includes it: put it back, or mend the name."
                )
            self._add(found, bank.load_file(Path(name)), name)
        own = {id_: OwnQuestion(**fields).template(id_) for id_, fields in self.questions.items()}
        self._add(found, own, "the blueprint or a file that it includes")
        return found

    def _add(self, found: dict[str, Template], more: dict[str, Template], place: str) -> None:
        for id_ in sorted(found.keys() & more.keys()):
            raise StepmarkError(f"The id {id_!r} in {place} is already taken. Choose another.")
        for id_, template in more.items():
            found[id_] = self.preamble.applied_to(template) if self.preamble else template


def templates_in(file: Path) -> dict[str, Template]:
    """Those of a Python file that no blueprint includes, with the pictures that lie beside it."""
    gatherer = Gatherer(file.parent)
    gatherer.python_file(file)
    return {id_: gatherer.preamble.applied_to(each) for id_, each in bank.load_file(file).items()}

"""What one open desk knows: its folder, its secret, and what it has yet to tell the teacher."""

import secrets
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, Self

from flask import current_app

from graders.submissions import Decision
from question_bank.records.store import STORE_NAME

Tone = Literal["done", "warning"]


@dataclass
class Desk:
    """Exams live in their folders and never here, so that commands may run meanwhile."""

    home: Path  # the folder that holds the exams
    opened: Path | None = None  # the exam that `serve` was given, if it was given one
    jobs: int = 1
    secret: str = field(default_factory=lambda: secrets.token_urlsafe(24))
    notices: list[tuple[Tone, str]] = field(default_factory=list)
    # For undoing: in each exam, what each decision made here replaced, and the decision itself.
    decided: dict[Path, list[tuple[Decision, Decision]]] = field(default_factory=dict)

    @classmethod
    def at(cls, folder: Path, jobs: int = 1) -> Self:
        folder = folder.resolve()
        if (folder / STORE_NAME).is_file():
            return cls(folder.parent, folder, jobs)
        return cls(folder, None, jobs)

    def exams(self) -> list[Path]:
        """The latest first. `stepmark init` leaves an exam two folders down."""
        stores = [*self.home.glob(f"*/{STORE_NAME}"), *self.home.glob(f"*/*/{STORE_NAME}")]
        found = [store for store in stores if self.exam_named(self.name_of(store.parent))]
        return [store.parent for store in sorted(found, key=lambda s: -s.stat().st_mtime)]

    def name_of(self, exam: Path) -> str:
        """As it stands in an address. No folder's name has a colon on Windows or a Mac."""
        return ":".join(exam.relative_to(self.home).parts)

    def exam_named(self, name: str) -> Path | None:
        if self.opened and name == self.opened.name:
            return self.opened
        parts = name.split(":")
        if any(not part or part.startswith(".") or Path(part).name != part for part in parts):
            return None
        folder = self.home.joinpath(*parts)
        return folder if (folder / STORE_NAME).is_file() else None

    def tell(self, tone: Tone, *texts: str) -> None:
        """Show these at the top of the next page."""
        self.notices += [(tone, text) for text in texts]

    def take_notices(self) -> list[tuple[Tone, str]]:
        taken, self.notices = self.notices, []
        return taken


def this_desk() -> Desk:
    """For a view. A job runs outside the request, and must be handed the desk."""
    desk: Desk = current_app.extensions["desk"]
    return desk

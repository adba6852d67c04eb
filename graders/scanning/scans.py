"""An exam's scanned pages: adding to them, giving one to a student, and setting one aside."""

import hashlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from importlib.util import find_spec
from itertools import chain, islice
from pathlib import Path

from msgspec.structs import replace

from graders.collecting.ledger import Ledger, open_ledger
from graders.collecting.pictures import WHOLE_PAGE, keep_pictures, pictures_of
from graders.intake import open_intake
from graders.reading.identity import Register
from graders.results import first_faults
from graders.review.deciding import student_named
from graders.scanning.accounting import Account
from graders.scanning.pages import Page, held_pages
from graders.sheet.records import Sheet, stored_sheet
from graders.submissions import NOTHING_WRITTEN, SCANS, Decision
from question_bank.records.errors import StepmarkError
from question_bank.records.store import Store
from question_bank.system.parallel import in_order

_EXTRA = ("cv2", "zxingcpp", "PIL", "pi_heif")
_READ_ALONE = 12  # pages; with so few, starting workers takes longer than it saves


def check_installed() -> None:
    if not all(map(find_spec, _EXTRA)):
        raise StepmarkError(
            "Reading scans needs stepmark's `scan` extra, which is not installed. In the folder "
            'that you installed stepmark from, run: pip install ".[scan]"'
        )


class Scans:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.warnings: list[str] = []
        with Store.open(folder) as store:
            sheet, self._students = stored_sheet(store), store.students()
        if sheet is None:
            raise StepmarkError(
                f"The papers in {folder} have no answer sheet for scanning. Type the answers in."
            )
        self.sheet: Sheet = sheet

    def account(self) -> Account:
        with open_ledger(self.folder) as ledger:
            return Account(held_pages(ledger), self.sheet, self._students)

    def add(
        self, files: Sequence[Path], jobs: int = 1, tell: Callable[[int], None] = lambda done: None
    ) -> None:
        """`tell` hears how many pages have been read. They are kept even if it is cut short."""
        check_installed()
        from graders.scanning.files import Picture, pictures_in
        from graders.scanning.page_reader import PageReader

        if lost := [path for path in files if not path.exists()]:
            raise StepmarkError(f"There is no file or folder {lost[0]}.")
        read: list[Page] = []
        refused: list[Page] = []

        def pictures() -> Iterator[Picture]:
            for found in chain.from_iterable(map(pictures_in, files)):
                if isinstance(found, Picture):
                    yield found
                else:
                    digest = hashlib.sha256(found.name.encode()).hexdigest()[:16]
                    refused.append(Page(digest, found.name, "refused", cause=found.cause))

        reader, waiting = PageReader(self.folder, self.sheet), pictures()
        first = map(reader, islice(waiting, _READ_ALONE))
        try:
            for page, kept in chain(first, in_order(reader, waiting, jobs)):
                keep_pictures(self.folder, page.digest, kept)
                read.append(page)
                tell(len(read))
        finally:
            if read:
                self.hold(read + refused)
        self.warnings += _lost_pencil([page for page in read if page.readings])
        if not read:
            causes = [f"{page.name} {page.cause}" for page in refused]
            raise StepmarkError(first_faults(causes) or f"{files[0]} has no files in it.")

    def assign(self, number: int, student: str, side: int | None = None) -> None:
        check_installed()
        from graders.scanning.page_reader import PageReader

        student = student_named(student, Register(self._students))
        entries = {entry.page.number: entry for entry in self.account().entries}
        page = _numbered([entry.page for entry in entries.values()], number)
        if not page.may_be_assigned:
            raise StepmarkError(f"{entries[number].note} It cannot be given to a student.")
        kept = pictures_of(self.folder, [(page.digest, WHOLE_PAGE)])
        if not kept:
            raise StepmarkError(f"The picture of page {number} is lost. Scan its file again.")
        reader = PageReader(self.folder, self.sheet)
        read, pictures = reader.assigned(page, kept[WHOLE_PAGE][0], student, side)
        del pictures[WHOLE_PAGE]  # each copy of a copy is a little worse
        keep_pictures(self.folder, page.digest, pictures)
        with self._changing() as (pages, ledger):
            _take_back(page, ledger)
            pages[pages.index(_numbered(pages, number))] = read

    def discard(self, numbers: Iterable[int]) -> None:
        with self._changing() as (pages, ledger):
            for page in [_numbered(pages, number) for number in dict.fromkeys(numbers)]:
                _take_back(page, ledger)
                pages[pages.index(page)] = replace(page, status="discarded", readings={})

    def hold(self, given: Sequence[Page]) -> None:
        """A page that was given before keeps its number, and what the teacher has said of it."""
        with self._changing() as (pages, ledger):
            names = {page.name for page in given}
            pages[:] = [p for p in pages if not (p.status == "refused" and p.name in names)]
            places = {(page.digest, page.name): place for place, page in enumerate(pages)}
            originals = {page.digest: page.number for page in reversed(pages)}
            for page in given:
                place = places.setdefault((page.digest, page.name), len(pages))
                if place == len(pages):
                    page = replace(page, number=ledger.next_turn("page"))
                    if (first := originals.setdefault(page.digest, page.number)) != page.number:
                        cause = f"is the same picture as page {first}, and counts once at most."
                        page = replace(page, status="copy", readings={}, cause=cause)
                    pages.append(page)
                elif pages[place].status == "discarded":
                    number = pages[place].number
                    self.warnings.append(f"{page.name} is page {number}, which you set aside.")
                elif pages[place].status != "copy" and not pages[place].readings:
                    # Its student may have joined the roster since.
                    pages[place] = replace(page, number=pages[place].number)

    @contextmanager
    def _changing(self) -> Iterator[tuple[list[Page], Ledger]]:
        with open_intake(self.folder) as intake:
            intake.read_review()
            pages = held_pages(intake.ledger)
            yield pages, intake.ledger
            intake.ledger.remember(SCANS, pages)
            intake.add_scans(Account(pages, self.sheet, self._students).batch())
        self.warnings += intake.warnings


def _lost_pencil(pages: Sequence[Page]) -> Iterator[str]:
    def named(some: Sequence[Page]) -> str:
        return ", ".join(page.name for page in some[:10]) + ", …" * (len(some) > 10)

    if two_tone := [page for page in pages if page.two_tone]:
        yield (
            f"Black and white can lose pencil, so every empty box waits on {named(two_tone)}. "
            "Compare them with the sheets themselves, or scan again in grey."
        )
    if bare := [page for page in pages if not any(r.text for r in page.readings.values())]:
        yield (
            f"Nothing is written on {named(bare)}. A pale scan or a photocopy can lose pencil: "
            "if it has, scan the sheet itself again, darker."
        )


def _numbered(pages: Sequence[Page], number: int) -> Page:
    for page in pages:
        if page.number == number:
            return page
    raise StepmarkError(f"No scanned page has the number {number}.")


def _take_back(page: Page, ledger: Ledger) -> None:
    """What the teacher read in a picture must not pass to another that is just as unreadable."""
    for word in ledger.decisions():
        vague = "?" in word.typed or word.typed == NOTHING_WRITTEN
        if vague and word.student == page.student and word.box in page.readings:
            ledger.decide(Decision(word.student, word.box, word.typed))

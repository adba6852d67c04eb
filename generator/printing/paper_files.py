"""Writing the files of an exam folder from papers that have been drawn."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from generator.printing.engines import ENGINES, EngineName, Output
from generator.printing.key_sheets import key_pdf
from generator.printing.layouts import PageSetup
from generator.printing.pages import Pages, printable
from generator.printing.tex_programs import write_pictures
from generator.printing.volumes import merge, volume_name
from graders.sheet.records import Sheet
from question_bank.records.exam import Exam, Paper, Student
from question_bank.records.question import Key
from question_bank.records.store import Store

PAPERS, SOLUTIONS, KEYS = "papers", "solutions", "keys"

Entry = tuple[Student, str]  # with the stem of their files' names


@dataclass(frozen=True)
class Press:
    """Can be sent to a worker."""

    exam: Exam
    page: PageSetup
    folder: Path
    engine: EngineName
    pdf: bool = True
    solutions: bool = True
    sheet: Sheet | None = None  # a practice set has none
    identity: str = ""

    def write(self, paper: Paper, stem: str) -> None:
        self.write_paper(paper, stem)
        if self.solutions:
            self.write_solutions(paper, stem)

    def write_missing(self, exam_folder: Path, entry: Entry) -> None:
        student, stem = entry
        with Store.open(exam_folder) as store:
            paper = store.paper(student.id)
        if not (exam_folder / PAPERS / f"{stem}.pdf").exists():
            self.write_paper(paper, stem)
        if self.solutions and not (exam_folder / SOLUTIONS / f"{stem}.pdf").exists():
            self.write_solutions(paper, stem)

    def write_paper(self, paper: Paper, stem: str) -> None:
        sources = {name: pages.paper(paper, stem) for name, pages in self._pages.items()}
        self.save(f"{PAPERS}/{stem}", sources, paper)

    def write_solutions(self, paper: Paper, stem: str) -> None:
        sources = {name: pages.solutions(paper, stem) for name, pages in self._pages.items()}
        self.save(f"{SOLUTIONS}/{stem}", sources, paper)

    def write_practice(self, paper: Paper) -> None:
        pages = self._pages.items()
        self.save("worksheet", {name: p.worksheet(paper) for name, p in pages}, paper)
        self.save(SOLUTIONS, {name: p.solutions(paper, "") for name, p in pages}, paper)

    def save(self, name: str, sources: dict[Output, str], paper: Paper) -> None:
        (self.folder / name).parent.mkdir(exist_ok=True)
        (self.folder / f"{name}.tex").write_bytes(sources["tex"].encode())
        write_pictures(sources["tex"], (self.folder / name).parent)
        if self.pdf:
            pdf = self._pages[self.engine].pdf(sources[self.engine], paper)
            (self.folder / f"{name}.pdf").write_bytes(pdf)

    def bind(
        self, exam_folder: Path, store_folder: Path, volume: tuple[int, Sequence[Entry]]
    ) -> None:
        """One volume of the merged papers and of the key. Papers not made here are the exam's."""
        number, entries = volume
        names = [f"{PAPERS}/{stem}.pdf" for _, stem in entries]
        papers = [
            self.folder / name if (self.folder / name).exists() else exam_folder / name
            for name in names
        ]
        merge(papers, self.folder / volume_name("print", number))
        with Store.open(store_folder) as store:
            pdf = key_pdf(self.exam, self.page, self._keys(store, entries))
        (self.folder / volume_name(f"{KEYS}/key", number)).write_bytes(pdf)

    def _keys(
        self, store: Store, entries: Sequence[Entry]
    ) -> Iterator[tuple[str, tuple[Key, ...]]]:
        sets = {student.set: student for student, _ in entries if student.set}
        for name in sorted(sets):
            yield f"Set {name}", store.keys(sets[name].id)
        for student, stem in entries:
            if not student.set:
                shown = printable(student, stem, ENGINES["typst"])
                yield f"{shown.id}  {shown.name}", store.keys(student.id)

    @cached_property
    def _pages(self) -> dict[Output, Pages]:
        engines: set[Output] = {"tex", self.engine} if self.pdf else {"tex"}
        return {
            engine: Pages(self.exam, self.page, engine, self.sheet, self.identity)
            for engine in sorted(engines)
        }

"""Reading all that one file, folder or zip holds."""

import hashlib
from dataclasses import dataclass, field
from pathlib import Path

from graders.reading.exam_tags import without_other_exams
from graders.reading.identity import Register
from graders.reading.shapes import SheetReader
from graders.reading.sheets import Sheet, read_sheets
from graders.reading.sources import PastLimit, gather, members
from graders.results import ReviewItem
from graders.submissions import AnswerSheet
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Exam


@dataclass
class Contents:
    answers: list[AnswerSheet] = field(default_factory=list)
    reviews: list[Sheet] = field(default_factory=list)  # copies of the review list, filled in
    notices: list[ReviewItem] = field(default_factory=list)


def read_contents(path: Path, exam: Exam, register: Register, identity: str) -> Contents:
    """A file that cannot be read is a notice if others beside it can be, and otherwise a fault."""
    contents = Contents()
    for source in gather(path):
        try:
            sheets = list(read_sheets(source))
            if not sheets:
                raise StepmarkError(f"{source.name} is empty. Save or download it again.")
        except PastLimit:
            raise
        except StepmarkError as error:
            contents.notices.append(ReviewItem("file", str(error), file=source.name))
            continue
        for sheet in sheets:
            if ours := without_other_exams(sheet, identity, contents.notices):
                _take(ours, contents, exam, register)
    if not contents.answers and not contents.reviews:
        causes = [notice.note for notice in contents.notices[:5]]
        raise StepmarkError("\n".join(causes) or f"{path} has no files in it.")
    return contents


def _take(sheet: Sheet, contents: Contents, exam: Exam, register: Register) -> None:
    if sheet.is_review:
        contents.reviews.append(sheet)
        return
    reader = SheetReader(sheet, exam, register)
    try:
        answers = reader.read()
    except StepmarkError as error:
        contents.notices.append(ReviewItem("file", str(error), file=sheet.name))
        return
    contents.answers.append(answers)
    contents.notices += reader.notices
    if not answers.submissions:
        note = f"{sheet.name} has a header and no answers below it."
        contents.notices.append(ReviewItem("file", note, file=sheet.name))


def digest_of(path: Path) -> str:
    """Of a file, or of the files in a folder. Empty for one that has gone."""
    if path.is_dir():
        parts = "".join(digest_of(member) for member in members(path))
        return hashlib.sha256(parts.encode()).hexdigest() if parts else ""
    if not path.is_file():
        return ""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()

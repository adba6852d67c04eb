"""Which column of an answer sheet holds what."""

from collections.abc import Iterator

from graders.reading.canvas import usual_headings
from graders.reading.headings import Role, box_named, columns_for, ids_and_name, meaning, tidy
from graders.reading.identity import Register, clean_id
from graders.reading.sheets import Sheet, cell
from graders.submissions import Submission

_LONGEST_DETAIL = 200
_UNFINISHED = {"in progress", "never submitted", "overdue"}
_ABSENT = {"absent", "-", "not started", "not yet started"}  # Moodle's `-` is no attempt


class Layout:
    def __init__(self, sheet: Sheet, register: Register) -> None:
        self._header = header = usual_headings(sheet.header)
        ids, self._names = ids_and_name(header, [cells for _, cells in sheet.sample])
        self._id = _matching(ids, sheet, register)
        self._email = _matching(columns_for(Role.EMAIL, header), sheet, register)
        # The likelier heading and the one used. A serial number may pass for ids such as 001.
        self.passed_over: tuple[str, str] | None = None
        if ids and self._id != ids[0] and any(cell(row, ids[0]) for _, row in sheet.sample):
            self.passed_over = tidy(header[ids[0]]), tidy(cell(header, self._id))
        self._set, self._time, self._state, self.question, self.answer = (
            next(iter(columns_for(role, header)), None)
            for role in (Role.SET, Role.TIME, Role.STATE, Role.QUESTION, Role.ANSWER)
        )
        # Where the rest of an answer lands when a spreadsheet has split it at a comma.
        self.after_answer = None
        if self.answer is not None and not cell(header, self.answer + 1).strip():
            self.after_answer = self.answer + 1
        self._sender = [c for c in (self._id, self._email, self._time) if c is not None]
        self._sender += self._names if self._id is None else []

    @property
    def is_long(self) -> bool:
        return self.question is not None and self.answer is not None

    @property
    def names_students(self) -> bool:
        return self._id is not None or self._email is not None

    def sender(self, cells: list[str]) -> tuple[str, ...]:
        """The same for the rows of a long file that belong together."""
        return tuple([cell(cells, column) for column in self._sender])

    def submission(self, row: int, cells: list[str]) -> Submission:
        """Who sent this row and when, with no answers yet."""

        def detail(*columns: int | None) -> str:
            return tidy(" ".join(cell(cells, column)[:_LONGEST_DETAIL] for column in columns))

        email = detail(self._email)
        return Submission(
            row,
            id=clean_id(detail(self._id)),
            email="" if email.lower() == "anonymous" else email,
            name=detail(*self._names),
            set=detail(self._set).upper(),
            time=detail(self._time).strip("-"),
            unfinished=detail(self._state).lower() in _UNFINISHED,
            absent=detail(self._state).lower() in _ABSENT,
        )

    def other_columns(self) -> Iterator[tuple[int, str | None]]:
        """Each column that has no known role, with the box that its heading names, if any."""
        headings = [tidy(heading).lower() for heading in self._header]
        # Beside `Response 3`, Moodle's `Question 3` is the wording and not an answer.
        wording = {h.replace("response", "question") for h in headings if h.startswith("response")}
        for column, heading in enumerate(self._header):
            if meaning(heading) is None and headings[column] not in wording:
                yield column, box_named(heading)


def _matching(columns: list[int], sheet: Sheet, register: Register) -> int | None:
    """The likeliest of these columns, passing over any that plainly holds something else."""
    for column in columns if len(columns) > 1 else ():
        claims = [claim for _, cells in sheet.sample if (claim := cell(cells, column)).strip()]
        if 2 * sum(register.find(claim) is not None for claim in claims) > len(claims):
            return column
    return columns[0] if columns else None

"""What a column's heading means, however a teacher or an online form spelled it."""

import re
import unicodedata
from collections.abc import Sequence
from enum import Enum, auto
from functools import lru_cache


class Role(Enum):
    STUDENT = auto()
    EMAIL = auto()
    NAME = auto()
    FIRST_NAME = auto()
    LAST_NAME = auto()
    SET = auto()
    QUESTION = auto()
    ANSWER = auto()
    TIME = auto()
    STATE = auto()
    EXAM = auto()
    BOOKKEEPING = auto()  # known, and no use in marking


_WHO = (Role.STUDENT, Role.EMAIL, Role.NAME, Role.FIRST_NAME, Role.LAST_NAME)
_WIDEST_HEADER = 2000
_NUMBER = "(no|num|number|id|code)"
_WHOSE = "(students?|class|college|university|exam|examination)?"
# What a form puts round a heading: `What is your register number?`
_ASKING = re.compile(
    r"^((please|kindly),? )?((what is|what['’]s|enter|type|write|give|provide|fill)( in)? )?"
    r"(your ?)?|\b(here|below|please)\W*$"
)
# A form may number that too. `3. Name` and `4. Give the answer` are boxes all the same.
_NUMBERED = re.compile(
    r"q?\d{1,3} ?[.):] ?(?=.*(your|student|full|reg|roll|mail|adm|enrol|ticket))"
)
# Matched against a heading's letters and digits. Within a role, the likeliest comes first.
_MEANINGS = [
    (role, re.compile(pattern))
    for role, pattern in (
        (Role.STUDENT, f"(student|candidate){_NUMBER}"),
        (Role.STUDENT, "student"),
        (Role.STUDENT, f"{_WHOSE}(reg|regd|regn|register|registration){_NUMBER}"),
        (Role.STUDENT, f"{_WHOSE}roll{_NUMBER}?"),
        (Role.STUDENT, f"{_WHOSE}(id|enroll?ment|admission|admn|hallticket|seat){_NUMBER}"),
        (Role.STUDENT, "sis(user)?id"),  # Canvas's name for the college's own id
        (Role.STUDENT, "id|usn|prn|candidate|students"),
        (Role.EMAIL, f"{_WHOSE}e?mail(address|id)?"),
        (Role.EMAIL, "username|(sis)?loginid"),
        (Role.NAME, "(student|students|candidate|full)?name|nameof(the)?(student|candidate)"),
        (Role.FIRST_NAME, "(first|given|fore)name"),
        (Role.LAST_NAME, "(last|sur|family)name"),
        (Role.SET, "(paper|question)?set"),
        (Role.QUESTION, "box"),
        (Role.QUESTION, f"(question|qn|q){_NUMBER}?|questions"),
        (Role.ANSWER, "(student|students)?(answers?|ans|response)|typed"),
        (Role.TIME, "timestamp|completiontime|completed|submitted(at|on)?"),
        (Role.STATE, "state|status"),
        (Role.EXAM, "exam"),
        (Role.BOOKKEEPING, r"(s|sl|sr|serial)(no|number)|start(time|ed|edon)|timetaken|duration"),
        (Role.BOOKKEEPING, r"(total)?score|totalpoints|quizfeedback|lastmodifiedtime|grade\d*"),
        (Role.BOOKKEEPING, r"institution|department|rightanswer\d+|gradepostedtime"),
        (Role.BOOKKEEPING, "template|kind|marks|method|given|asks|decimals|carry|low|high"),
    )
]
_FORM_SCORES = re.compile(r"(points|feedback) [-–] .*|.*\[(score|feedback)\]", re.DOTALL)
_BOX = re.compile(
    r"""(?:(?:question|answer|response|ans|box|qn|q)[\s._#-]*(?:no\b[\s.]*)?)?
    0*(?P<number>\d{1,3})(?:\.0+$)?
    (?: [\s._-]*[(\[]\s*(?P<bracketed>[a-z])\s*[)\]]
      | (?P<joined>[a-z])(?=$|[\s.:)-])
      | [\s._-]+(?P<last>[a-z])[.:)]?$
      | [\s_-]+(?P<stopped>[a-z])[.:)]\s
      | (?=$|[\s:)]|\.(?!\d)) )""",
    re.VERBOSE,
)
_ENTRY = re.compile(r"(?P<box>.{0,15}?\S)\[\s*(?P<index>\d{1,3})\s*\](?=$|[\s.:)])")


def tidy(text: str) -> str:
    """Without invisible marks, odd spaces or spaces at the ends."""
    if not text.isascii():
        text = "".join(c for c in text if c in "\u200c\u200d" or unicodedata.category(c) != "Cf")
    return " ".join(text.split())


def _plain(heading: str) -> str:
    return unicodedata.normalize("NFKC", tidy(heading[:200])).casefold().lstrip("'")


@lru_cache(maxsize=4096)
def meaning(heading: str) -> tuple[Role, int] | None:
    """The column's role, and its rank among columns of that role: the lowest is the likeliest."""
    text = _plain(heading)
    if _FORM_SCORES.fullmatch(tidy(heading).casefold()):
        return Role.BOOKKEEPING, 0
    number = _NUMBERED.match(text)
    letters = re.sub(r"\(.*\)|[\W_]", "", _ASKING.sub("", text[number.end() if number else 0 :]))
    for rank, (role, pattern) in enumerate(_MEANINGS):
        if pattern.fullmatch(letters) and (not number or role in _WHO):
            return role, rank
    return None


@lru_cache(maxsize=4096)
def box_named(heading: str) -> str | None:
    """`14a` for `Q14a`, `14(a)`, `Q 14 a` or `14a. First approximation`."""
    entry = _entry(heading)
    found = _BOX.match(entry["box"] if entry else _plain(heading))
    if not found or _FORM_SCORES.fullmatch(tidy(heading).casefold()):
        return None
    letter = found["bracketed"] or found["joined"] or found["last"] or found["stopped"] or ""
    return f"{int(found['number'])}{letter}"


@lru_cache(maxsize=4096)
def entry_named(heading: str) -> int | None:
    """2 for `14a[2]`. None for a heading that names a whole box."""
    entry = _entry(heading)
    return int(entry["index"]) if entry else None


def _entry(heading: str) -> re.Match[str] | None:
    """Not `14a. Slope [2]`, which may give the box's marks."""
    entry = _ENTRY.match(_plain(heading))
    return entry if entry and _BOX.fullmatch(entry["box"]) else None


def columns_for(role: Role, header: Sequence[str]) -> list[int]:
    """The columns with this role, likeliest first."""
    meanings = ((meaning(heading), column) for column, heading in enumerate(header))
    ranked = sorted((found[1], column) for found, column in meanings if found and found[0] is role)
    return [column for _, column in ranked]


def likeness(row: Sequence[str]) -> int:
    """How much a row looks like a header; 0 if it cannot be one."""
    row = row[:_WIDEST_HEADER]
    roles = {found[0] for found in map(meaning, row) if found}
    if {Role.QUESTION, Role.ANSWER} <= roles:
        return 10_000  # outranks a line such as `Roll No, 7` above it
    if roles.isdisjoint({Role.STUDENT, Role.EMAIL, Role.NAME, Role.LAST_NAME}):
        return 0
    named = sum(1 for cell in row if meaning(cell) or box_named(cell))
    return named + 2 * (Role.STUDENT in roles)


def ids_and_name(header: list[str], rows: Sequence[list[str]]) -> tuple[list[int], list[int]]:
    """The columns that may hold ids, likeliest first, and those that spell a name, in order.

    A column headed just `Student` may be either. Beside `Reg No`, its first `rows` tell which.
    """
    ids, name = columns_for(Role.STUDENT, header), _full_name(header)
    headings = [re.sub(r"[\W_]", "", heading).lower() for heading in header]
    if "id" in headings and not {"starttime", "completiontime"}.isdisjoint(headings):
        counter = headings.index("id")  # Microsoft Forms numbers its rows under this heading
        ids = [column for column in ids if column != counter]
    for column in ids if len(ids) > 1 and not name else ():
        if headings[column] in ("student", "students", "candidate"):
            cells = [text for row in rows if (text := "".join(row[column : column + 1]).strip())]
            if 2 * sum(map(_is_like_a_name, cells)) > len(cells):
                return [*(other for other in ids if other != column), column], [column]
    return ids, name


def _is_like_a_name(text: str) -> bool:
    return not re.search(r"\d", text) or bool(re.search(r"[^\W\d]{2}[,.]? +[^\W\d]", text))


def _full_name(header: Sequence[str]) -> list[int]:
    parts = columns_for(Role.FIRST_NAME, header)[:1] + columns_for(Role.LAST_NAME, header)[:1]
    return parts if len(parts) == 2 else columns_for(Role.NAME, header)[:1] or parts

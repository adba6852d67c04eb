"""Reading a list, and labelling its items."""

import re
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterator

from question_bank.records.errors import TypesetError
from question_bank.wording import tree as t
from question_bank.wording.formula.measures import BRACED
from question_bank.wording.markup import commands as c
from question_bank.wording.markup.parsing import Piece, Pieces, excerpt, parse
from question_bank.wording.markup.typography import tidied

_DEEPEST = 4
_COUNTER = re.compile(r"\\(arabic|alph|Alph|roman|Roman)\*")
_SAMPLES = {"1": "arabic", "a": "alph", "A": "Alph", "i": "roman", "I": "Roman"}
_SAMPLE = re.compile(rf"\\[a-zA-Z]+|\{{{BRACED}\}}|(?<![a-zA-Z])[1aAiI](?![a-zA-Z])")
_OPTION = re.compile(rf"(?:[^,{{]|\{{{BRACED}\}})+")
_ROMAN = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")


class Lists(ABC):
    counts: Counter[str]
    within: list[str]
    latest: str

    @abstractmethod
    def nodes(self, pieces: Pieces) -> Iterator[t.Node]: ...

    @abstractmethod
    def in_a_line(self, pieces: Pieces, place: str, trim: bool = False) -> t.Nodes: ...

    def listing(self, piece: Piece, name: str) -> Iterator[t.Node]:
        if sum(outer.removesuffix("*") in c.LISTS for outer in self.within) > _DEEPEST:
            raise TypesetError(f"Lists are nested over {_DEEPEST} deep. Use fewer levels.")
        depth = self.within.count(piece.name)
        usual, counter = c.LISTS[name][(depth - 1) % len(c.LISTS[name])], f"{name} {depth}"
        form, start = read_options(piece.argument(0), usual)
        if start is not None:
            self.counts[counter] = start - 1
        starts = [place for place, inner in enumerate(piece.body) if inner.is_command(*c.ITEMS)]
        opening = piece.body[: starts[0]] if starts else piece.body
        for setting in (inner for inner in opening if inner.is_command("setcounter")):
            self.counts[counter] = int(re.sub(r"\D", "", setting.argument(1))[:4] or 0)
        yield from self.nodes(tuple(p for p in opening if not p.is_command("setcounter")))
        items, alone = [], name == "questions" and len(starts) == 1
        for first, end in zip(starts, [*starts[1:], None], strict=False):
            item = piece.body[first]
            given, marks = item.arguments[0], ""
            if given and item.name != "item":  # the exam class has the part's marks there
                marks, given = "" if alone else in_marks(given.source) + " ", None
            self.counts[counter] += not given
            written = given.body if given else parse(label_of(form, self.counts[counter]))
            label = self.in_a_line(written, "An item's label", trim=True)
            self.latest = "".join(n.text for n in t.walk(label) if isinstance(n, t.Words)).strip(
                ".()"
            )
            body = tidied((t.Words(marks), *self.nodes(piece.body[first + 1 : end])))
            items.append(((t.Styled("bold", label),) if name == "description" else label, body))
        if alone:
            yield from items[0][1]
        elif items:
            yield t.Listing(tuple(items))


def in_marks(count: str) -> str:
    count = excerpt(count.replace(r"\half", "½"))
    if "\\" in count:
        raise TypesetError(f"The marks [{count}] cannot be printed. Write them as a number.")
    return f"({count} mark{'' if count in ('1', '½') else 's'})"


def read_options(options: str, usual: str) -> tuple[str, int | None]:
    r"""The label and the first number, from [(a)] or [label=(\alph*), start=3]. None resumes."""
    label, start = usual, 1
    resumed = False
    for option in _OPTION.findall(options):
        key, equals, value = (part.strip() for part in option.partition("="))
        if key == "label":
            label = value
        elif key == "start" and value.isdecimal():
            start = int(value)
        elif key.startswith("resume"):
            resumed = True
        elif not equals and key not in ("noitemsep", "nosep", "wide", ""):
            label = _SAMPLE.sub(lambda s: rf"\{_SAMPLES[s[0]]}*" if s[0] in _SAMPLES else s[0], key)
    return label, None if resumed else start


def label_of(label: str, number: int) -> str:
    def counted(counter: re.Match[str]) -> str:
        kind = counter[1]
        if kind == "arabic":
            return f"{{{number}}}"
        if not 1 <= number <= 26:
            raise TypesetError("A list with letters can count only from 1 to 26. Use numbers.")
        shown = chr(96 + number) if kind[1] == "l" else "x" * (number // 10) + _ROMAN[number % 10]
        return f"{{{shown.upper() if kind.istitle() else shown}}}"

    return _COUNTER.sub(counted, label)

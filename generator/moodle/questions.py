"""A drawn question as one of Moodle's types, with the answers that it tries in turn."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from itertools import chain
from string import ascii_lowercase
from typing import Literal, NamedTuple

from generator.drawing.accuracy import EXACT_ONLY
from generator.moodle import markup
from generator.moodle.gaps import Gap, Recast, gap_weights, recast
from graders.marking.answers import imprecise_values
from graders.marking.boxes import RANGED, accepted
from graders.marking.spread import Span
from question_bank.maths.arithmetic import exponent, places_in
from question_bank.records.content import Paragraph
from question_bank.records.exam import Credit
from question_bank.records.question import LETTERS, Box, Question

# An import fails on any other percentage.
PERCENTAGES = (
    *("100", "90", "83.33333", "80", "75", "70", "66.66667", "60", "50", "40", "33.33333", "30"),
    *("25", "20", "16.66667", "14.28571", "12.5", "11.11111", "10", "5", "0"),
)
_MARGIN = Decimal("1e-12")  # so that binary floats cannot lose the ends of a range
_LONGEST_EXACT = 8  # decimal places


class Answer(NamedTuple):
    text: str
    percent: str
    feedback: str = ""
    tolerance: str = "0"


class MoodleQuestion(NamedTuple):
    type: Literal["multichoice", "numerical", "cloze", "essay"]
    text: str
    solution: str
    answers: tuple[Answer, ...] = ()
    remarks: tuple[str, ...] = ()


def as_moodle(question: Question, credit: Credit) -> MoodleQuestion:
    """Raises CannotRecast if Moodle could not mark it faithfully."""
    return _Converter(question, credit).converted()


class _Converter:
    def __init__(self, question: Question, credit: Credit) -> None:
        self.question, self.credit, self.boxes = question, credit, question.key.boxes
        self.remarks: list[str] = []
        self.places: int | None = None  # to which exact values that do not end are typed

    def converted(self) -> MoodleQuestion:
        question, first = self.question, self.boxes[0]
        solution = markup.blocks(question.solution)
        text = markup.blocks(tuple(b for b in question.text if b != Paragraph(EXACT_ONLY)))
        if first.kind == "written":
            return MoodleQuestion("essay", text, solution)
        negative = self.credit.negative if question.key.kind == "objective" else Fraction(0)
        if len(self.boxes) == 1 and first.options:
            answers = tuple(self._options(first, negative))
            return MoodleQuestion("multichoice", text, solution, answers, tuple(self.remarks))
        recasts = [Recast([]) if box.options else recast(box) for box in self.boxes]
        self.remarks += (each.remark for each in recasts if each.remark)
        text += self._decimals_only(recasts)
        if len(self.boxes) == 1 and first.kind in ("number", "binary"):
            text += f"<p>Give {markup.wording(first.label)}.</p>" if first.label else ""
            answers = (*self._numbers(first, recasts[0].gaps[0]), Answer("*", "0"))
            if negative:
                self.remarks.append("A wrong number takes no marks off.")
            return MoodleQuestion("numerical", text, solution, answers, tuple(self.remarks))
        text += "".join(self._parts(recasts))
        if question.key.method and (len(self.boxes) > 1 or first.shape):
            self.remarks.append("No follow-through: a slip also loses the answers that use it.")
        if negative:
            self.remarks.append("A wrong number takes no marks off.")
        return MoodleQuestion("cloze", text, solution, (), tuple(self.remarks))

    def _decimals_only(self, recasts: list[Recast]) -> str:
        pairs = list(zip(self.boxes, recasts, strict=True))
        exact = [
            g.span[0] for b, r in pairs if b.decimals is None for g in r.gaps if _exact(g.span)
        ]
        if any(places_in(value, _LONGEST_EXACT) is None for value in exact):
            self.places = max(4, *(2 - exponent(value) for value in exact if value))
            self.remarks.append("Exact fractions are typed as rounded decimals.")
            return (
                "<p>Here, type every number as a decimal, not as a fraction. Round one that does "
                f"not end to {self.places} decimal places.</p>"
            )
        if any(box.exact for box in self.boxes) or any(value % 1 for value in exact):
            return "<p>Here, type every number as a decimal, not as a fraction.</p>"
        return ""

    def _parts(self, recasts: list[Recast]) -> Iterator[str]:
        sizes = [len(each.gaps) or 1 for each in recasts]
        shares = gap_weights([box.weight for box in self.boxes], sizes)
        if any(len(set(share)) > 1 for share in shares):
            self.remarks.append("Entries of one box differ a little in weight.")
        weights = chain.from_iterable(shares)
        for letter, box, each in zip(ascii_lowercase, self.boxes, recasts, strict=False):
            label = f"({letter}) " * (len(self.boxes) > 1) + box.label
            label += f"{'.' if box.label else ''} {each.instruction}" if each.instruction else ""
            lead = markup.wording(label)
            if box.options:
                options = self._options(box, Fraction(0))
                yield f"<p>{lead}</p>{_gap(next(weights), 'MULTICHOICE_V', options)}"
                continue
            rows = [[self._entry(box, entry, weights) for entry in row] for row in each.rows]
            if box.kind in ("number", "binary"):
                yield f"<p>{lead} {rows[0][0]}</p>"
            else:
                lines = "".join(f"<tr><td>{'</td><td>'.join(row)}</td></tr>" for row in rows)
                yield f"<p>{lead}</p>" if lead else ""
                yield f'<table style="text-align:right">{lines}</table>'

    def _entry(self, box: Box, entry: Gap | str, weights: Iterator[int]) -> str:
        if isinstance(entry, str):
            return entry
        label = markup.wording(f"${entry.label}$") + " " if entry.label else ""
        answers = (a._replace(text=f"{a.text}:{a.tolerance}") for a in self._numbers(box, entry))
        return label + _gap(next(weights), "NUMERICAL", answers)

    def _options(self, box: Box, negative: Fraction) -> Iterator[Answer]:
        notes = {trap.answer: trap.note for trap in box.traps}
        lost = self._percentage(negative, "negative mark")
        for letter, option in zip(LETTERS, box.options, strict=False):
            percent = "100" if letter == box.answer else f"-{lost}" if lost != "0" else lost
            yield Answer(markup.wording(option), percent, markup.escape(notes.get(letter, "")))

    def _numbers(self, box: Box, gap: Gap) -> Iterator[Answer]:
        """The first that matches wins, so the key comes first."""
        key = self._typed(box, gap.span)
        yield _ranged(key, "100")
        for value in imprecise_values(box, *key) if box.kind in RANGED else ():
            percent = self._percentage(self.credit.imprecise, "credit for an imprecise answer")
            note = f"Right so far, but give {box.decimals} decimal places."
            yield _ranged((value, value), percent, note)
        traps = [(self._typed(box, span), note) for span, note in gap.traps]
        for span, note in traps:
            # Where two mistakes give a value, there is no telling which was made.
            others = (key, *(other for other, _ in traps))
            if sum(low <= span[1] and span[0] <= high for low, high in others) == 1:
                yield _ranged(span, "0", markup.escape(note))

    def _typed(self, box: Box, span: Span) -> Span:
        """What is accepted once an exact value has been typed as a decimal."""
        if box.kind == "expression" and box.decimals is not None:
            return accepted(span, box.decimals)
        if box.decimals is None and self.places is not None and box.kind != "binary":
            return accepted(span, self.places) if _exact(span) else span
        return span

    def _percentage(self, share: Fraction, what: str) -> str:
        nearest = min(PERCENTAGES, key=lambda percent: abs(float(percent) - 100 * share))
        if abs(float(nearest) - 100 * share) > 0.001:
            self.remarks.append(f"The {what} is {nearest}%, the nearest that Moodle allows.")
        return nearest


def _exact(span: Span) -> bool:
    return span[0] == span[1]


def _ranged(span: Span, percent: str, feedback: str = "") -> Answer:
    low, high = (Decimal(f"{end + 0.0:.15g}") for end in span)
    tolerance = (high - low) / 2 + _MARGIN * max(1, int(abs(high))) if high > low else Decimal(0)
    return Answer(f"{((low + high) / 2).normalize():f}", percent, feedback, f"{tolerance:f}")


def _gap(weight: int, kind: str, answers: Iterator[Answer]) -> str:
    def alternative(answer: Answer) -> str:
        # Older Moodles read only whole percentages here.
        share = "=" if answer.percent == "100" else f"%{round(float(answer.percent))}%"
        feedback = f"#{markup.in_gap(answer.feedback)}" if answer.feedback else ""
        return share + markup.in_gap(answer.text) + feedback

    return f"{{{weight}:{kind}:{'~'.join(map(alternative, answers))}}}"

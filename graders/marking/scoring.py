"""From one student's answers to their marks, under the exam's rules and the teacher's word."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache

from msgspec import Struct
from msgspec.structs import replace

from graders.collecting.sendings import Sending
from graders.marking.mark import mark_question
from graders.marking.verdict import Mark
from graders.results import BoxResult, QuestionResult, StudentResult, shown
from graders.submissions import PAPER, Decision, Rules, Scanned
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Exam, Section, Student
from question_bank.records.question import Key

YET_TO_CHECK = "The reading has yet to be checked against the sheet."
_NOTHING = Fraction(0)
_RULING_NOTES = {
    "dropped": "This question was dropped for everyone.",
    "given": "Everyone has full marks for this question.",
}


class Script(Struct, frozen=True):
    """All that a worker needs of one student, but for the key."""

    student: Student
    answers: dict[str, str]
    faults: dict[str, str]
    decimal_commas: set[str]  # the boxes from sheets that write 1,5 for 1.5
    decisions: dict[str, Decision]  # those that still hold
    scanned: dict[str, Scanned] = {}

    @property
    def paper(self) -> str:
        """Whose paper they sat, if the teacher has said."""
        return self.decisions[PAPER].meant if PAPER in self.decisions else ""


def script_of(
    student: Student, origin: Mapping[str, Sending], decisions: Sequence[Decision]
) -> Script:
    answers = {box: sending.submission.answers[box] for box, sending in origin.items()}
    return Script(
        student,
        answers,
        {box: s.submission.faults[box] for box, s in origin.items() if box in s.submission.faults},
        {box for box, sending in origin.items() if sending.sheet.decimal_comma},
        {word.box: word for word in decisions if word.typed == answers.get(word.box, "")},
        {box: scan for box, s in origin.items() if (scan := s.submission.scanned.get(box))},
    )


class Scheme:
    """An exam's marks as they stand once questions have been dropped or given."""

    def __init__(self, exam: Exam, rules: Rules) -> None:
        self.exam = exam
        self.rulings = rules.questions
        self.worths = {slot.number: slot.boxes for slot in exam.slots}
        self.section_out_of = [
            section.total([slot.marks for slot in section.slots if self.stands(slot.number)])
            for section in exam.sections
        ]
        self.out_of = sum(self.section_out_of, _NOTHING)
        if not self.out_of:
            raise StepmarkError("No marks would be left. At least one question must stand.")

    def stands(self, number: int) -> bool:
        return self.rulings.get(number) != "dropped"

    def score(self, script: Script, keys: Sequence[Key]) -> StudentResult:
        unused = iter(keys)
        questions: list[QuestionResult] = []
        sections = []
        for section in self.exam.sections:
            boxes = {
                slot.number: tuple(self._boxes(slot.number, next(unused), script))
                for slot in section.slots
            }
            marks = {number: _sum([box.marks for box in boxes[number]]) for number in boxes}
            standing = {number: marks[number] for number in marks if self.stands(number)}
            best = _best(section, standing)
            questions += (QuestionResult(n, marks[n], boxes[n], n in best) for n in boxes)
            sections.append(section.total([standing[number] for number in best]))
        total = _sum(sections)
        percentage = 100 * max(total, _NOTHING) / self.out_of  # penalties may go below zero
        return StudentResult(
            script.student,
            tuple(questions),
            tuple(sections),
            total,
            self.out_of,
            next((letter for letter, least in self.exam.scale if percentage >= least), ""),
            any(box.waiting for question in questions for box in question.boxes),
            script.paper,
        )

    def _boxes(self, number: int, key: Key, script: Script) -> Iterator[BoxResult]:
        worths, ruling = self.worths[number], self.rulings.get(number)
        meant = {box: word.meant for box in worths if (word := script.decisions.get(box))}
        texts = [
            meant.get(box) or ("" if box in script.faults else script.answers.get(box, ""))
            for box in worths
        ]
        commas = not script.decimal_commas.isdisjoint(worths) and all(
            box in script.decimal_commas for box, t in zip(worths, texts, strict=True) if "," in t
        )
        marks = mark_question(key, texts, self.exam.credit, commas or None)
        for (box, worth), asked, mark in zip(worths.items(), key.boxes, marks, strict=True):
            word, scan = script.decisions.get(box), script.scanned.get(box)
            seen = ruling or (word and (word.meant or word.marks))
            doubt = _doubt(scan, mark) if scan and not seen else ""
            if asked.kind == "written":
                mark = Mark("manual")  # even if nothing is typed: it is usually on paper
            elif doubt:
                mark = Mark("unreadable", note=doubt)
            elif box in script.faults and not meant.get(box):
                mark = Mark("unreadable", note=script.faults[box])
            elif mark.verdict == "unreadable":
                mark = replace(mark, note=f"This cannot be read: {mark.note}.")
            earned = _share_of(*worth.as_integer_ratio(), *mark.share.as_integer_ratio())
            note, decided = mark.note, False
            if ruling:
                worth = worth if ruling == "given" else _NOTHING
                earned, note, decided = worth, f"{_RULING_NOTES[ruling]} {note}".strip(), True
            elif word:
                if word.marks:
                    earned, note, decided = Fraction(word.marks), "Marked by the teacher.", True
                note = f"{note} {word.comment}".strip()
            yield BoxResult(
                box,
                script.answers.get(box, ""),
                mark.verdict,
                earned,
                worth,
                note,
                mark.mistake,
                mark.option,
                meant.get(box, ""),
                decided,
                scan.pages if scan else (),
                bool(doubt),
            )


def _doubt(scan: Scanned, mark: Mark) -> str:
    """A sure misreading is hardly ever the right answer, but it may well be a wrong one."""
    safe = scan.stands or mark.share == 1
    return scan.doubt or ("" if safe else YET_TO_CHECK)


def section_rule(section: Section) -> str:
    """`best 2 of 3`, `at most 20`, both, or nothing."""
    chosen = section.answer is not None and section.answer < len(section.slots)
    rules = [f"best {section.answer} of {len(section.slots)}"] if chosen else []
    if section.ceiling is not None:
        rules.append(f"at most {shown(section.ceiling)}")
    return ", ".join(rules)


def _best(section: Section, marks: dict[int, Fraction]) -> list[int]:
    if section.answer is None:
        return list(marks)
    return sorted(marks, key=marks.__getitem__, reverse=True)[: section.answer]


# A class has few distinct marks, and making a Fraction costs as much as marking a box.
_fraction = lru_cache(maxsize=4096)(Fraction)


def _share_of(top: int, bottom: int, share_top: int, share_bottom: int) -> Fraction:
    return _fraction(top * share_top, bottom * share_bottom)


def _sum(marks: list[Fraction]) -> Fraction:
    top, bottom = 0, 1
    for numerator, denominator in map(Fraction.as_integer_ratio, marks):
        top, bottom = top * denominator + numerator * bottom, bottom * denominator
    return _fraction(top, bottom)

"""From a blueprint to the shape of an exam and the template of each question."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from pathlib import Path
from string import ascii_uppercase
from typing import Any, NamedTuple

from generator import syllabuses
from generator.blueprint.choosing import SIZES, Chooser, size_for
from generator.blueprint.own_questions import OwnQuestion, QuestionFile
from generator.blueprint.settings import Blueprint, SectionPlan, locate, read_blueprint
from generator.blueprint.sources import Sources
from generator.blueprint.teachers_text import Gatherer
from generator.blueprint.timing import paper_minutes, question_minutes
from generator.drawing import draw
from generator.printing.layouts import PageSetup, read_layouts
from generator.printing.typing_guide import ON_THE_SHEET
from generator.toml_file import parse, read_text
from question_bank.authoring import bank
from question_bank.authoring.random_numbers import stream
from question_bank.authoring.template import Template
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Credit, Exam, Section, Slot
from question_bank.records.question import Question

CALCULATOR = (
    "A scientific calculator may be used. Angles are in radians unless a question says degrees."
)
INSTRUCTIONS = (CALCULATOR, ON_THE_SHEET)
_CREST = r"\includegraphics[width=26mm,height=18mm,alt=Crest]{%s}"


class Plan(NamedTuple):
    exam: Exam
    templates: tuple[Template, ...]  # one for each slot
    sources: Sources
    page: PageSetup
    warnings: tuple[str, ...] = ()
    syllabus: str = syllabuses.DEFAULT


def plan_exam(
    blueprint: str | Path, seed: str, chapters: Sequence[int] = (), syllabus: str | None = None
) -> Plan:
    """`blueprint` is a file or a pattern's name. `chapters` and `syllabus` stand in for its own."""
    folder = locate(blueprint).parent
    gatherer = Gatherer(folder)
    plan = read_blueprint(blueprint, gatherer)
    if syllabus is not None:
        syllabuses.listed(syllabus)
    plan = plan.model_copy(
        update={"chapters": list(chapters or plan.chapters), "syllabus": syllabus or plan.syllabus}
    )
    sources, own_ids = _gather(plan, folder, gatherer)
    known = sources.templates()
    chosen, warnings = _choose(plan, known, own_ids, seed, str(blueprint))
    sections: list[Section] = []
    for index, (section, templates) in enumerate(zip(plan.section, chosen, strict=True)):
        first = sum(len(earlier.slots) for earlier in sections) + 1
        try:
            slots = [slot(n, t, section.marks, seed) for n, t in enumerate(templates, first)]
        except StepmarkError as error:
            raise StepmarkError(f"{blueprint}, section {index + 1}, {error}") from error
        title = section.title or f"Part {ascii_uppercase[index] if index < 26 else index + 1}"
        told = gatherer.wording(section.instructions)
        sections.append(Section(title, tuple(slots), section.answer, section.ceiling, told))
    instructions = INSTRUCTIONS if plan.instructions is None else plan.instructions
    exam = Exam(
        title=plan.title,
        sections=tuple(sections),
        institution=plan.institution,
        course=plan.course,
        date=plan.date,
        duration=plan.duration,
        instructions=tuple(map(gatherer.wording, instructions)),
        credit=Credit(**{name: share for name, share in plan.credit if share is not None}),
        scale=tuple(plan.scale.items()),
        pictures=tuple(dict.fromkeys(gatherer.pictures.values())),
        crest=plan.crest and _CREST % plan.crest,
    )
    page = PageSetup(plan.paper, read_layouts(folder / plan.layout) if plan.layout else {})
    in_order = tuple(template for templates in chosen for template in templates)
    return Plan(exam, in_order, sources, page, tuple(warnings), plan.syllabus)


def minutes_to_sit(plan: Plan, seed: str) -> int:
    """An estimate, to the nearest five minutes."""
    each = [question_minutes(sample(n, t, seed), t.size) for n, t in enumerate(plan.templates, 1)]
    return 5 * max(1, round(paper_minutes(plan.exam, each) / 5))


@lru_cache(maxsize=128)
def sample(number: int, template: Template, seed: str) -> Question:
    """Every draw of a template has the same boxes and steps, so one stands for all."""
    try:
        return draw(template, stream(seed, "sample", number))
    except StepmarkError as error:
        raise StepmarkError(f"question {number} on the paper: {error}") from error


def slot(number: int, template: Template, marks: Fraction, seed: str) -> Slot:
    weights = tuple(box.weight for box in sample(number, template, seed).key.boxes)
    return Slot(
        number, template.id, template.kind, template.title, template.chapter, marks, weights
    )


def _gather(plan: Blueprint, folder: Path, gatherer: Gatherer) -> tuple[Sources, list[list[str]]]:
    """What the blueprint adds to the bank, and the ids of the questions written in each section."""
    questions: dict[str, dict[str, Any]] = {}
    python_files = []

    def add(question: OwnQuestion, id_: str, place: object) -> str:
        if id_ in questions:
            raise StepmarkError(f"{place}: two questions have the id {id_!r}. Change one.")
        try:
            gatherer.wording(question.answer if question.form == "written" else "")
        except StepmarkError as error:
            raise StepmarkError(f"{place}, the answer of {id_!r}: {error}") from error
        questions[id_] = question.model_dump(exclude_unset=True)
        return id_

    for path in dict.fromkeys(folder / name for name in plan.include):
        if path.suffix.lower() == ".py":
            python_files.append(str(path.resolve()))
            gatherer.python_file(path)
        else:
            for named in parse(read_text(path), str(path), QuestionFile, gatherer).question:
                add(named, named.id, path)
    own_ids = [
        [
            add(question, question.id or f"own-{s}-{q}", f"Section {s}, question {q}")
            for q, question in enumerate(section.question, 1)
        ]
        for s, section in enumerate(plan.section, 1)
    ]
    return Sources(questions, tuple(python_files), gatherer.preamble), own_ids


def _choose(
    plan: Blueprint, known: dict[str, Template], own_ids: list[list[str]], seed: str, source: str
) -> tuple[list[list[Template]], list[str]]:
    """Named templates are placed first and long ones next, as they leave the least choice."""
    chooser, warnings = Chooser(seed), []
    chosen: list[list[Template]] = []
    pools: dict[int, list[Template]] = {}
    for index, section in enumerate(plan.section):
        try:
            named = [bank.find(id_, known) for id_ in section.templates]
        except StepmarkError as error:
            raise StepmarkError(f"{source}, section {index + 1}, templates: {error}") from error
        if section.count is not None and section.count != len(named):
            pools[index], named = named or _pool(section, plan, known, plan.syllabus), []
        chosen.append([*named, *(known[id_] for id_ in own_ids[index])])
        for template in chosen[-1]:
            chooser.take(template, section.marks)
    for index in sorted(pools, key=lambda i: _urgency(plan.section[i], plan)):
        section, place = plan.section[index], f"{source}, section {index + 1}"
        size, count = _size(section, plan), section.count or 0
        found = chooser.choose(pools[index], count, size, section.marks)
        if len(found) < count and not section.templates:
            usual = _pool(section, plan, known, syllabuses.DEFAULT)
            if more := chooser.choose(usual, count - len(found), size, section.marks):
                found += more
                warnings.append(
                    f"{place}: the {plan.syllabus} syllabus has too few types here, so these are "
                    f"from {syllabuses.DEFAULT}: {', '.join(t.id for t in more)}. Check that your "
                    "class has met them."
                )
        if len(found) < count:
            raise StepmarkError(
                f"{place}: count is {count}, but only {len(found)} unused question types fit, and "
                "none is set twice. Lower the count, or allow more chapters or templates."
            )
        others = sum(template.size != size for template in found)
        if size and section.size and others:
            warnings.append(
                f"{place}: its chapters have too few {size} problems, so {others} of the {count} "
                "had to be another size. Check that the paper fits the time."
            )
        chosen[index][:0] = found
    return chosen, warnings


def _pool(
    section: SectionPlan, plan: Blueprint, known: dict[str, Template], syllabus: str
) -> list[Template]:
    """The teacher's own templates are on every syllabus."""
    chapters = section.chapters or plan.chapters
    own = (template for id_, template in known.items() if id_ not in bank.templates())
    return [
        template
        for template in (*syllabuses.taught(syllabus, chapters), *own)
        if template.kind == (section.kind or "problem")
        and (not chapters or template.chapter in chapters)
    ]


def _size(section: SectionPlan, plan: Blueprint) -> str | None:
    if section.kind == "objective":
        return None
    if section.size or section.templates or section.kind == "written":
        return section.size
    total = sum(s.ceiling or s.marks * (s.answer or s.length) for s in plan.section)
    return size_for(section.marks / total, plan.duration)


def _urgency(section: SectionPlan, plan: Blueprint) -> tuple[bool, int, int]:
    chapters = len(section.chapters or plan.chapters) or 99
    return not section.templates, chapters, -SIZES.index(_size(section, plan) or "short")

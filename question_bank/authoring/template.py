"""What an author writes: a function from a random stream to the draft of a question."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from random import Random
from typing import Any, Literal

from question_bank.authoring.method import AnyMethod
from question_bank.authoring.mistakes import Mistake
from question_bank.maths.arithmetic import Real
from question_bank.records.content import Block, Blocks, Formula, Paragraph
from question_bank.records.question import BoxKind, Grid, Powers, QuestionKind

Size = Literal["short", "medium", "long"]  # about 4, 10 and 20 minutes by hand
Text = str | Sequence[str | Block]  # wording, or paragraphs with formulas and tables among them
Option = str | Real  # wording, or a number


@dataclass(frozen=True)
class Ask:
    """One box of a problem. List them in the order in which they are worked out."""

    name: str  # the method's name for the value: `x2`, `d2[1]`
    label: str = ""  # wording; the same in every draw
    weight: int = 1
    kind: BoxKind | None = None  # needed only for binary digits, eigenvalues and eigenvectors
    strict: bool = False  # only the exact value will do, though other boxes are rounded
    options: tuple[str, ...] = ()  # for a choice, whose value is the right option's letter
    unit: str = ""  # plain text, printed beside the cell
    grid: Grid | None = None  # a list's entries, named and laid out with `grids`
    powers: Powers | None = None  # for a polynomial, which then has a cell for each coefficient
    expanded: bool = False  # the text says to multiply out
    recalled: bool = False  # a formula to be known, which earns nothing by coefficient


@dataclass(frozen=True)
class Problem:
    """A method and its givens. The key, ranges, feedback and solution all follow from them.

    With `decimals=None` only exact answers count. With `exact=True` the solution is in fractions,
    and answers to `decimals` places are accepted too. The accuracy is added to the text for you.
    """

    text: Text
    method: AnyMethod | str
    given: Mapping[str, Any]
    asks: Sequence[Ask]
    decimals: int | None = 4
    carry: int | None = None  # the decimals to keep while working, if more than `decimals`
    exact: bool = False
    mistakes: Sequence[Mistake] = ()  # those that cannot happen in a draw are passed over
    # What a calculator gives without the method: one value for all boxes, or one for each name.
    true_value: Real | Sequence[Real] | Mapping[str, Any] | None = None
    converges: float | None = None  # the last box with a true value must come this near to it
    opening: Text = ()  # the solution's words before the method's own
    closing: Text = ()
    as_given: bool = False  # a teacher's own numbers, which cannot be drawn again


@dataclass(frozen=True)
class Choice:
    """A multiple-choice question. Give more wrong options than are needed, and some are picked."""

    text: Text
    right: Option
    wrong: Sequence[Option | tuple[Option, Mistake | str]]  # each alone, or with why it is wrong
    explanation: Text = ()
    decimals: int | None = None  # how options that are numbers are printed; None for exactly
    none_of_these: bool = False  # the last option, which is then right as often as any other
    offered: int = 4


@dataclass(frozen=True)
class Fixed:
    """A question whose answer is stated: exact, unless `decimals` or `tolerance` is set."""

    text: Text
    answer: Any  # as it would be typed, or a number, list, matrix or Polynomial
    kind: Literal["number", "expression", "vector", "matrix"] = "number"
    decimals: int | None = None
    tolerance: float | None = None
    explanation: Text = ()
    wrong: Sequence[tuple[Real, Mistake | str]] = ()  # wrong numbers, and the feedback for each


@dataclass(frozen=True)
class Point:
    """One line of a scheme of marks, with its part of the model answer."""

    earns: str  # wording: what the marks are for
    weight: int
    answer: Text


@dataclass(frozen=True)
class Written:
    """A question that the teacher marks."""

    text: Text
    scheme: Sequence[Point]


Draft = Problem | Choice | Fixed | Written
Drafter = Callable[[Random], Draft]


@dataclass(frozen=True)
class Template:
    id: str
    kind: QuestionKind
    chapter: int | None
    title: str
    size: Size
    draft: Drafter
    few_variants: str = ""  # why a problem cannot have 500 variants, if it cannot


def problem(
    id: str, chapter: int | None, title: str, size: Size = "medium", few_variants: str = ""
) -> Callable[[Drafter], Template]:
    return lambda draft: Template(id, "problem", chapter, title, size, draft, few_variants)


def objective(id: str, chapter: int | None, title: str) -> Callable[[Drafter], Template]:
    return lambda draft: Template(id, "objective", chapter, title, "short", draft)


def written(
    id: str, chapter: int | None, title: str, size: Size = "medium"
) -> Callable[[Drafter], Template]:
    return lambda draft: Template(id, "written", chapter, title, size, draft)


def true_or_false(statement: str, truth: bool, explanation: Text) -> Choice:
    right, wrong = ("True", "False") if truth else ("False", "True")
    return Choice(f"True or false? {statement}", right, [wrong], explanation)


def displayed(*lines: str) -> Formula:
    return Formula(lines)


def as_blocks(text: Text) -> Blocks:
    parts = [text] if isinstance(text, str) else text
    return tuple(Paragraph(part) if isinstance(part, str) else part for part in parts if part)

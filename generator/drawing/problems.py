"""From a method and its givens to a question: the key, the ranges, the traps and the solution."""

from collections.abc import Mapping, Sequence

from generator.drawing import fairness
from generator.drawing.accuracy import accuracy_wanted, on_ties
from generator.drawing.traps import Trapper
from graders.marking.boxes import RANGED, as_typed, filled, kind_of
from graders.marking.precision import TEXTBOOK_PLACES
from graders.marking.spread import Spans, Spread
from question_bank.authoring.bank import find_method
from question_bank.authoring.by_hand import solution_by_hand
from question_bank.authoring.hand import Examiner, Hand, rounding
from question_bank.authoring.page import Page
from question_bank.authoring.template import Ask, Problem, Template, as_blocks
from question_bank.authoring.values import Value, entries, look_up, shape_of
from question_bank.maths.arithmetic import places_in
from question_bank.maths.typed.units import units_named
from question_bank.records.content import Blocks, Paragraph
from question_bank.records.errors import MethodError, StepmarkError, Unfair, require
from question_bank.records.question import RULES, Box, Key, Question

NEEDS_MORE_PLACES = "four decimals in the working are not enough"


def problem_question(
    template: Template, problem: Problem, figures: bool = False, choosy: bool = False
) -> Question:
    """Raises Unfair for a draw that must not be set or, if `choosy`, that had better not be."""
    try:
        return _Setter(template, problem).question(figures, choosy)
    except MethodError as fault:
        if problem.as_given:
            raise
        raise Unfair("the method breaks down") from fault
    except Unfair as reason:
        if not problem.as_given:
            raise
        raise StepmarkError(
            f"These givens cannot be marked fairly: {reason}. Have more decimals carried, or ask "
            "for other values."
        ) from reason


class _Setter:
    def __init__(self, template: Template, problem: Problem) -> None:
        self.template, self.problem = template, problem
        self.vetting = not problem.as_given
        method = problem.method
        self.method = find_method(method) if isinstance(method, str) else method
        self.raw = {**self.method.usual, **problem.given} if problem.as_given else problem.given
        self.given = self.method.read(self.raw)
        self.carry = None if problem.decimals is None else max(problem.carry or 0, problem.decimals)
        self.examiner = Examiner(vetting=self.vetting)
        self.record = self.method.run(self.examiner, self.given)
        self.values = [self._value(ask) for ask in problem.asks]
        paragraphs = (part for part in as_blocks(problem.text) if isinstance(part, Paragraph))
        self.units = units_named(" ".join(part.text for part in paragraphs))
        self.boxes = list(map(self._empty_box, problem.asks, self.values))

    def question(self, figures: bool, choosy: bool) -> Question:
        problem = self.problem
        if self.vetting:  # the cheap tests first, as most rejected draws fail these
            fairness.check_convergence(self.boxes, self.values, problem.converges)
            fairness.check_shortcut(list(map(filled, self.boxes, self.values)))
            if self.carry is not None and not problem.exact:
                require(
                    self._ends_on_the_key(self.carry), "the solution's last digit is not the key's"
                )
                if choosy and (problem.decimals or 0) <= TEXTBOOK_PLACES < self.carry:
                    require(self._ends_on_the_key(TEXTBOOK_PLACES), NEEDS_MORE_PLACES)
        spans = self._spans()
        boxes = list(map(filled, self.boxes, self.values, spans))
        for box, value, span in zip(boxes, self.values, spans, strict=True):
            fairness.check_range(box, value, span)
        if self.vetting:
            fairness.check_shortcut(boxes)
        trapper = Trapper(self.method, self.given, boxes, self.values, spans)
        for mistake in problem.mistakes:
            if mistake.shift or mistake in self.examiner.possible:
                caught = trapper.set_for(mistake)
                require(caught or not self.vetting, f"a mistake gets full marks: {mistake.name}")
        accuracy = accuracy_wanted(boxes, self.carry)
        key = Key(
            self.template.id,
            self.template.kind,
            trapper.boxes(),
            self.method.name,
            self.method.stored(self.raw),
            self.carry,
            RULES,
        )
        closing = (*as_blocks(problem.closing), *on_ties(boxes, self.values))
        return Question(
            as_blocks(problem.text) + ((Paragraph(accuracy),) if accuracy else ()),
            key,
            (*as_blocks(problem.opening), *self._solution(figures), *closing),
        )

    def _value(self, ask: Ask) -> Value:
        value = look_up(self.examiner.values, ask.name)
        if value is None:
            raise StepmarkError(
                f"{self.method.name} gives no value called {ask.name!r} here. "
                f"It gives {', '.join(self.examiner.values)}."
            )
        return value

    def _empty_box(self, ask: Ask, value: Value) -> Box:
        unnamed = "binary" if isinstance(value, str) else kind_of(value)
        kind = "choice" if ask.options else ask.kind or unnamed
        rounded = not ask.strict and (kind in RANGED or kind == "expression")
        decimals = self.problem.decimals if rounded else None
        if decimals is None and kind in RANGED:
            inexact = (isinstance(e, float) and places_in(e) is None for e in entries(value))
            require(not any(inexact), "an exact answer does not end")
        true = self.problem.true_value
        if isinstance(true, Mapping):
            true = true.get(ask.name)
        elif decimals is None or shape_of(true) != shape_of(value):
            true = None
        return Box(
            kind,
            "",
            ask.label,
            ask.weight,
            ask.name,
            decimals,
            exact=decimals is not None and (self.problem.exact or kind == "expression"),
            options=ask.options,
            shortcut=tuple(map(float, entries(true))) if kind in RANGED else (),
            unit=ask.unit,
            units_named=self.units if kind in RANGED and not ask.unit else (),
            grid=ask.grid,
            powers=ask.powers,
            expanded=ask.expanded,
            recalled=ask.recalled,
        )

    def _ends_on_the_key(self, places: int) -> bool:
        """Whether working that keeps just so many places ends on the key's own digits."""
        write = rounding(places)
        hand = Hand(write, write)
        self.method.run(hand, self.given)
        return all(
            as_typed(box, list(map(write, entries(look_up(hand.values, box.asks)))))
            == as_typed(box, entries(value))
            for box, value in zip(self.boxes, self.values, strict=True)
            if box.kind in RANGED and box.decimals is not None
        )

    def _solution(self, figures: bool) -> Blocks:
        decimals = self.problem.decimals
        if self.problem.exact or decimals is None or self.carry is None:
            page = Page(None, decimals, figures=figures)
            self.method.explain(page, self.record, self.given)
            return tuple(page.blocks)
        asked = {
            b.asks: v for b, v in zip(self.boxes, self.values, strict=True) if b.kind in RANGED
        }
        return solution_by_hand(
            self.method, self.given, self.record, asked, decimals, self.carry, figures=figures
        )

    def _spans(self) -> Sequence[Spans]:
        asks = [box.asks for box in self.boxes]
        return Spread(self.method, self.given, asks, self.carry).spans(self.examiner)

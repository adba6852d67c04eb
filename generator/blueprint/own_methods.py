"""A teacher's question that names a method: its boxes, and the decimals that it needs carried."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from random import Random
from typing import Any, NamedTuple

from generator.blueprint.fresh_numbers import PLACEHOLDER, TABLE, FreshNumbers, written_in
from generator.drawing.problems import problem_question
from question_bank.authoring.by_hand import MOST_PLACES
from question_bank.authoring.method import AnyMethod
from question_bank.authoring.template import Problem, Template
from question_bank.authoring.values import look_up, shape_of
from question_bank.maths.expression import Expression
from question_bank.maths.formulas import listed
from question_bank.maths.polynomial import Polynomial
from question_bank.records.errors import StepmarkError, Unfair, require
from question_bank.solving.labels import boxes_for
from question_bank.solving.notation import letter
from question_bank.solving.understanding import understand
from question_bank.wording.prose import check, paragraphs

TRIAL_DRAWS = 24  # that settle the form and the carry of a question with fresh numbers
TRIALS_AT_ONCE = 6
MOST_EXTRA_PLACES = 6


class Drawn(NamedTuple):
    problem: Problem
    form: object  # what must be the same for every student


@dataclass(frozen=True, eq=False)
class OwnMethod:
    """Calling it drafts the question, as a template in Python does."""

    method: AnyMethod
    numbers: FreshNumbers
    text: str
    explanation: str
    asks: Sequence[str]
    labels: Sequence[str]
    decimals: int
    carry: int | None

    def __call__(self, rng: Random) -> Problem:
        pattern = self._pattern
        if not self.numbers.varies:
            return pattern.problem
        try:
            drawn = self._drawn(rng)
        except StepmarkError as fault:
            raise Unfair("the method breaks down") from fault
        require(drawn.form == pattern.form, "it needs another number of steps")
        problem = replace(drawn.problem, carry=pattern.problem.carry)
        if problem.as_given and (reason := _unfairness(problem)):
            raise Unfair(reason)
        return problem

    def check(self) -> None:
        """Finds a fault in the givens or the placeholders while the file is being read."""
        given, named = self.numbers.draw(Random(0))
        for text in (self.text, self.explanation):
            if PLACEHOLDER.search(text):
                check(self._filled(text, named))
        self.numbers.check_shown(self.text)
        if not self.numbers.varies:
            understand(self.method, given, self.decimals, asks=self.asks)

    @cached_property
    def _pattern(self) -> Drawn:
        """A draw of the commonest form, with the fewest places that make most such draws fair."""
        trials = self._trials()
        most = min(MOST_PLACES, self.decimals + MOST_EXTRA_PLACES)
        carries = [self.carry] if self.carry is not None else range(self.decimals, most + 1)
        reasons: Counter[str] = Counter()
        for first in range(0, len(trials), TRIALS_AT_ONCE):
            some, fair = trials[first : first + TRIALS_AT_ONCE], Counter[int]()
            for carry in carries:
                found = [_unfairness(replace(t.problem, carry=carry)) for t in some]
                reasons, fair[carry] = Counter(filter(None, found)), found.count("")
                if 2 * fair[carry] > len(some):
                    break
            carry, count = fair.most_common(1)[0]
            if count:
                return some[0]._replace(problem=replace(some[0].problem, carry=carry))
        cure = "Ask for other values" if self.carry is None else "Leave out carry"
        raise StepmarkError(
            f"These givens cannot be marked fairly: {listed(list(reasons))}. {cure}, or change "
            f"the {'ranges' if self.numbers.varies else 'givens'} or the decimals."
        )

    def _trials(self) -> list[Drawn]:
        """The same in every process, so that every paper has the same boxes."""
        trials, faults = [], []
        for seed in range(TRIAL_DRAWS if self.numbers.varies else 1):
            try:
                trials.append(self._drawn(Random(seed)))
            except StepmarkError as fault:
                faults.append(fault)
        if not trials:
            raise faults[0]
        commonest = Counter(trial.form for trial in trials).most_common(1)[0][0]
        return [trial for trial in trials if trial.form == commonest]

    def _drawn(self, rng: Random) -> Drawn:
        given, named = self.numbers.draw(rng)
        request = understand(self.method, given, self.decimals, asks=self.asks)
        values, asks = request.values(), []
        for name, label in zip(self.asks, self.labels or [""] * len(self.asks), strict=True):
            boxes = boxes_for(request, values, name)
            asks += [replace(boxes[0], label=label)] if label and len(boxes) == 1 else boxes
        wanted = [look_up(values, ask.name) for ask in asks]
        if "x" in request.letters and any(isinstance(v, Polynomial | Expression) for v in wanted):
            request.instructions.append(f"Write $x$ for ${letter(request.letters['x'])}$.")
        problem = Problem(
            [*paragraphs(self._filled(self.text, named)), " ".join(request.instructions)],
            self.method,
            request.given,
            asks,
            self.decimals,
            exact=self.method.exact,
            opening=request.opening,
            closing=[*request.closing, *paragraphs(self._filled(self.explanation, named))],
            # A method's own tests of a draw are for its first steps, not for going on to the end.
            as_given=not self.numbers.varies or request.converged,
        )
        sizes = [request.read(n) for n in ("steps", "n", "order") if n in request.given]
        return Drawn(problem, (*sizes, *(ask.label for ask in asks), *map(shape_of, wanted)))

    def _filled(self, text: str, named: Mapping[str, Any]) -> str:
        meant = self.numbers.varies or set(PLACEHOLDER.findall(text)) <= {*named, TABLE}
        return written_in(text, named) if meant else text


def _unfairness(problem: Problem) -> str:
    """Empty for a problem that can be set."""
    try:
        problem_question(Template("", "problem", None, "", "short", lambda _: problem), problem)
    except Unfair as reason:
        return str(reason)
    except StepmarkError as fault:
        return str(fault.__cause__ or fault).rstrip(".")
    return ""

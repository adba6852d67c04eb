"""Which topic to ask next, and how well each is known. A topic is a template, not a question.

templates/drill/schedule.js does the same for the phone page, and a test holds the two together.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from random import Random

from fsrs import Card, Rating, Scheduler, State

from question_bank.authoring.template import Template
from stepmark.drill.history import Attempt

BETWEEN_REPEATS = 3  # other questions, before a missed topic comes back
REPLAYED = 20  # a topic's latest answers; older ones no longer move its schedule much
_RATINGS = {"correct": Rating.Good, "imprecise": Rating.Hard}
_ONE_STEP = (timedelta(minutes=1),)
FSRS = Scheduler(learning_steps=_ONE_STEP, relearning_steps=_ONE_STEP, enable_fuzzing=False)


class Schedule:
    def __init__(self, attempts: Iterable[Attempt]) -> None:
        self._cards: dict[str, Card] = {}
        by_topic = defaultdict(list)
        for attempt in attempts:
            by_topic[attempt.template].append(attempt)
        for earlier in by_topic.values():
            for attempt in earlier[-REPLAYED:]:
                self.record(attempt)

    def record(self, attempt: Attempt) -> None:
        card = self._cards.get(attempt.template) or Card(card_id=0)
        rating = _RATINGS.get(attempt.verdict, Rating.Again)
        self._cards[attempt.template], _ = FSRS.review_card(card, rating, attempt.at)

    def is_due(self, topic: Template, now: datetime) -> bool:
        card = self._cards.get(topic.id)
        return card is not None and (card.state != State.Review or card.due <= now)

    def mastery(self, topic: Template, now: datetime) -> float:
        """The chance of recalling it now; nothing if it is new or was missed last time."""
        card = self._cards.get(topic.id)
        if card is None or card.state != State.Review:
            return 0.0
        return float(FSRS.get_card_retrievability(card, now))

    def next_topic(
        self, topics: Sequence[Template], asked: Sequence[str], now: datetime, rng: Random
    ) -> Template:
        """The weakest that is due, or else a new one, or else the one that falls due soonest."""
        resting = asked[::-1][: min(BETWEEN_REPEATS, len(topics) - 1)]
        ready = [topic for topic in topics if topic.id not in resting]
        # One that was skipped is due or new still, but goes behind the rest.
        if due := [topic for topic in ready if self.is_due(topic, now)]:
            weakest = min(due, key=lambda t: (asked.count(t.id), self.mastery(t, now)))
            if asked.count(weakest.id) < 2:
                return weakest
        if new := [t for t in ready if t.id not in self._cards and t.id not in asked]:
            return rng.choice(new)

        def turn(topic: Template) -> tuple[int, datetime]:
            card = self._cards.get(topic.id)
            return asked.count(topic.id), card.due if card else now

        return min(ready, key=turn)

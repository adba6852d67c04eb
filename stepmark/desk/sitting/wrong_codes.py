"""Slowing whoever tries code after code. A whole class may share one address, so a right code is
never held up: it is the length of a code that keeps it from being guessed."""

import threading
import time
from collections import Counter

FREE_TRIES = 10  # in a minute
PAUSE = 0.5
_MINUTE = 60


class WrongCodes:
    def __init__(self) -> None:
        self._tries: Counter[str] = Counter()
        self._since = time.monotonic()
        self._waiting = threading.Semaphore(2)  # so that waiting never takes all the threads

    def too_many(self, address: str) -> bool:
        """Counts one more, and pauses if it is one too many."""
        if time.monotonic() - self._since > _MINUTE:
            self._tries, self._since = Counter(), time.monotonic()
        self._tries[address] += 1
        if self._tries[address] <= FREE_TRIES:
            return False
        if self._waiting.acquire(blocking=False):
            time.sleep(PAUSE)
            self._waiting.release()
        return True

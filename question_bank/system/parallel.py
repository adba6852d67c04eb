"""Work spread over processes, with results in order and memory bounded."""

import gc
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain
from typing import Any, TypeVar

from question_bank.records.errors import StepmarkError

T = TypeVar("T")
R = TypeVar("R")

_AHEAD = 4  # items handed out for each worker, so that none waits and results do not pile up
_MOST_WORKERS = 61  # Windows' limit
_TASKS_A_WORKER = 3  # with fewer, starting the worker takes longer than it saves
_work: Callable[[Any], Any]  # set once in each worker


@dataclass(frozen=True)
class Crew:
    """How many processes may work, and how their progress is shown."""

    jobs: int
    track: Callable[[Iterable[Any], int, str], Iterable[Any]]  # items, how many, what they are

    def share_out(
        self, work: Callable[[list[T]], list[R]], items: list[T], size: int, what: str
    ) -> Iterable[R]:
        """One result for each item, from tasks of `size` items."""
        tasks = [items[start : start + size] for start in range(0, len(items), size)]
        done = in_order(work, tasks, min(self.jobs, len(items) // (size * _TASKS_A_WORKER)))
        return self.track(chain.from_iterable(done), len(items), what)


ALONE = Crew(1, lambda items, total, what: items)


def all_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def in_order(work: Callable[[T], R], items: Iterable[T], jobs: int) -> Generator[R, None, None]:
    """Like `map`. With more than one job, `work`, the items and the results must be picklable.

    `work` is sent once to each worker, so it may be a `partial` or an object that holds a lot.
    Workers are spawned on every system: a fork would copy Typst's locks without its threads.
    """
    if jobs <= 1:
        yield from map(work, items)
        return
    jobs = min(jobs, _MOST_WORKERS)
    spawning = multiprocessing.get_context("spawn")
    pool = ProcessPoolExecutor(jobs, spawning, _start, (work, gc.get_threshold()))
    waiting: deque[Future[R]] = deque()
    try:
        for item in items:
            with _interrupt_held():
                waiting.append(pool.submit(_do, item))
            if len(waiting) >= jobs * _AHEAD:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
    except BrokenProcessPool as error:
        raise StepmarkError(
            "A worker process stopped before its work was done, perhaps for lack of memory. "
            "Earlier results are unchanged. Run the command again, with --jobs 1 if it recurs."
        ) from error
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def _interrupt_held() -> Iterator[None]:
    """A worker started in this block does not hear Ctrl-C, even while it is still importing."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start(work: Callable[[Any], Any], thresholds: tuple[int, int, int]) -> None:
    global _work
    _work = work
    gc.set_threshold(*thresholds)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent answers Ctrl-C for all
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _do(item: object) -> Any:
    return _work(item)

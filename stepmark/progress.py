"""Progress of a long job, with the time left, on standard error."""

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from time import monotonic
from typing import TypeVar

T = TypeVar("T")

_QUIET_SECONDS = 2.0
_LOG_SECONDS = 15.0  # between lines, where they go to a file and cannot be redrawn

# Told how many are done, of how many, and of what, in place of standard error. The desk sets it.
listener: ContextVar[Callable[[int, int, str], None] | None] = ContextVar("listener", default=None)


def track(iterable: Iterable[T], total: int, description: str) -> Iterator[T]:
    """Yield the same items. A job that ends within two seconds shows nothing."""
    if tell := listener.get():
        tell(0, total, description)
        for done, item in enumerate(iterable, 1):
            yield item
            tell(done, total, description)
        return
    items, start = iter(iterable), monotonic()
    for done, item in enumerate(items, 1):
        yield item
        if done < total and monotonic() - start > _QUIET_SECONDS:
            show = _bar if sys.stderr.isatty() else _lines
            yield from show(items, done, total, description)
            return


@contextmanager
def counter(description: str) -> Iterator[Callable[[int], None]]:
    """For a job whose length is not known. Gives what to call with the number done."""
    tell, shown, live = listener.get(), monotonic(), sys.stderr.isatty()

    def show(done: int) -> None:
        nonlocal shown
        if tell:
            tell(0, 0, f"{description}: {done}")
        elif live or monotonic() - shown > _LOG_SECONDS:
            shown = monotonic()
            print(f"{description}: {done}", end="\r" if live else "\n", file=sys.stderr)

    try:
        yield show
    finally:
        if live and not tell:
            print(" " * (len(description) + 8), end="\r", file=sys.stderr)


def _bar(items: Iterator[T], done: int, total: int, description: str) -> Iterator[T]:
    from rich import progress
    from rich.console import Console

    with progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeRemainingColumn(),
        progress.TextColumn("left"),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        refresh_per_second=4,
    ) as bar:
        task = bar.add_task(description, total=total, completed=done)
        for item in items:
            yield item
            bar.advance(task)


def _lines(items: Iterator[T], done: int, total: int, description: str) -> Iterator[T]:
    start = shown = monotonic()
    for timed, item in enumerate(items, 1):
        yield item
        now = monotonic()
        if now - shown > _LOG_SECONDS:
            shown = now
            minutes, seconds = divmod(round((now - start) / timed * (total - done - timed)), 60)
            left = f"{minutes}:{seconds:02} left"
            print(f"{description}: {done + timed} of {total}, {left}", file=sys.stderr)

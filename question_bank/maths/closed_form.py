"""Integration in closed form. SymPy may search for ever, so it runs as a process that is timed."""

import atexit
import pickle
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from fractions import Fraction
from functools import cache, lru_cache
from typing import IO, cast

from question_bank.maths.expression import Expression
from question_bank.records.errors import MethodError

MOST_SECONDS = 20
SECONDS_IN_HASTE = 3
_in_haste = ContextVar("in_haste", default=False)
_refusing = ContextVar("refusing", default=False)
_one_at_a_time = threading.Lock()


@contextmanager
def in_haste() -> Iterator[None]:
    """For integrals that nobody asked for, and that are only tried."""
    before = _in_haste.set(True)
    try:
        yield
    finally:
        _in_haste.reset(before)


@contextmanager
def without_sympy() -> Iterator[None]:
    """For searches, which try too many integrals to wait for any."""
    before = _refusing.set(True)
    try:
        yield
    finally:
        _refusing.reset(before)


def integral_from(integrand: Expression, x0: Fraction, y0: Fraction) -> Expression:
    """y₀ plus the integral from x₀ to x. The MethodError says what is wrong with the integral."""
    if _refusing.get():
        raise MethodError("it is not one of those that are done by hand")
    return _integral(integrand, x0, y0)


@lru_cache(maxsize=256)
def _integral(integrand: Expression, x0: Fraction, y0: Fraction) -> Expression:
    seconds = SECONDS_IN_HASTE if _in_haste.get() else MOST_SECONDS
    with _one_at_a_time:
        try:
            found = _integrator().answer((integrand, x0, y0), seconds)
        except BaseException:  # even after Ctrl+C, a late answer must not be taken for the next
            _stop()
            raise
    if isinstance(found, str):
        raise MethodError(found)
    return found


class _Integrator:
    """It is kept for the next integral, since loading SymPy takes longer than most of them."""

    def __init__(self) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "question_bank.maths.closed_form_process"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        self._questions = cast(IO[bytes], self._process.stdin)
        self._answers = cast(IO[bytes], self._process.stdout)
        self._answers.read(1)  # it is ready, so the time allowed is all for integrating

    def answer(self, question: object, seconds: float) -> Expression | str:
        late = threading.Event()

        def give_up() -> None:
            late.set()
            self._process.kill()

        timer = threading.Timer(seconds, give_up)
        timer.start()
        try:
            pickle.dump(question, self._questions)
            self._questions.flush()
            return cast(Expression | str, pickle.load(self._answers))
        except (EOFError, OSError, pickle.UnpicklingError):
            why = f" in {seconds} seconds" if late.is_set() else ", as SymPy stopped"
            raise MethodError(f"no closed form was found for it{why}") from None
        finally:
            timer.cancel()

    def stop(self) -> None:
        with suppress(OSError), self._process:
            self._process.kill()


_integrator = cache(_Integrator)


@atexit.register
def _stop() -> None:
    if _integrator.cache_info().currsize:
        _integrator().stop()
        _integrator.cache_clear()

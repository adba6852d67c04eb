"""Integration in closed form. SymPy may search for ever, so it runs as a process that is timed."""

import pickle
import subprocess
import sys
from fractions import Fraction
from functools import lru_cache

from question_bank.maths.expression import Expression
from question_bank.records.errors import MethodError

MOST_SECONDS = 20


@lru_cache(maxsize=256)
def integral_from(integrand: Expression, x0: Fraction, y0: Fraction) -> Expression:
    """y₀ plus the integral from x₀ to x. The MethodError says what is wrong with the integral."""
    try:
        done = subprocess.run(
            [sys.executable, "-P", "-m", "question_bank.maths.closed_form_process"],
            input=pickle.dumps((integrand, x0, y0)),
            capture_output=True,
            timeout=MOST_SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise MethodError(f"no closed form was found for it in {MOST_SECONDS} seconds") from None
    if done.returncode:
        last = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise MethodError(f"no closed form was found for it, as SymPy failed ({last[:100]})")
    found: Expression | str = pickle.loads(done.stdout)
    if isinstance(found, str):
        raise MethodError(found)
    return found

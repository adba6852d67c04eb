"""What a known mistake is, and those that any method can suffer."""

import math
from dataclasses import dataclass

from question_bank.maths.evaluate import CALCULATOR, Keys


@dataclass(frozen=True, eq=False)
class Mistake:
    """A method makes it where it asks `hand.makes(mistake)`."""

    name: str  # a few words, for reports
    note: str  # plain text for the student: what happened, then what to do
    shift: int = 0  # instead of varying the method, read each answer so many steps later


def note_of(why: Mistake | str) -> str:
    return why.note if isinstance(why, Mistake) else why


DEGREES = Mistake(
    "degrees for radians",
    "Your calculator was in degrees. Set it to radians before you work with sin, cos or tan.",
)
COMMON_LOG = Mistake(
    "log₁₀ for ln",
    "You used the log key, which has base 10, where the question has ln. Use the ln key.",
)
NATURAL_LOG = Mistake(
    "ln for log₁₀",
    "You used the ln key where the question has log₁₀. Use the log key, which has base 10.",
)
STEP_TOO_MANY = Mistake(
    "one step too many",
    "This is the value one step later. Number your steps as the question does.",
    shift=1,
)
STEP_TOO_FEW = Mistake(
    "one step too few",
    "This is the value one step earlier. The starting value does not count as a step.",
    shift=-1,
)
TRUE_VALUE = Mistake(
    "the true value, not the method's step",
    "This is the true value, not what the method gives at this step. Work the step itself.",
)
CALCULATOR_MISTAKES = (DEGREES, COMMON_LOG, NATURAL_LOG)
COUNTING_MISTAKES = (STEP_TOO_MANY, STEP_TOO_FEW)

# The keys that each calculator mistake changes.
WRONG_KEYS: dict[Mistake, Keys] = {
    DEGREES: {
        name: lambda x, key=CALCULATOR[name]: key(math.radians(x))
        for name in ("sin", "cos", "tan", "sec", "cosec", "cot")
    },
    COMMON_LOG: {"ln": math.log10},
    NATURAL_LOG: {"log10": math.log},
}

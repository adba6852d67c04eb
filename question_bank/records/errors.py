"""Faults that a user can mend. Their messages are shown as they stand, with no traceback."""


class StepmarkError(Exception):
    """A fault in what the user gave. The message names the place, the cause and the cure."""


class Unreadable(StepmarkError):
    """Typed mathematics that has no reading, or more than one. The message is the cause."""


class TypesetError(StepmarkError):
    """Wording with a formula that cannot be printed."""


class MethodError(StepmarkError):
    """A method cannot go on: no sign change, a zero slope, a singular matrix."""


class Unfair(StepmarkError):
    """This draw must not be set. The message is a fixed reason, which the audit counts."""


def require(condition: object, reason: str) -> None:
    """Reject the draw, for this reason, unless the condition holds."""
    if not condition:
        raise Unfair(reason)

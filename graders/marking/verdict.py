"""What marking says of one box."""

from fractions import Fraction

from msgspec import Struct

from graders.results import Verdict


class Mark(Struct, frozen=True):
    verdict: Verdict
    share: Fraction = Fraction(0)  # of the box's marks; a partly right vector is wrong with a share
    note: str = ""  # plain text for the student; for an unreadable answer, the cause
    mistake: str = ""  # the known mistake's name, when exactly one fits
    option: str = ""  # the letter chosen, in a choice

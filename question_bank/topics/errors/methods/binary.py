"""From base ten to base two, and back."""

from fractions import Fraction
from typing import Annotated, NamedTuple

from question_bank.authoring.givens import Between
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths import numbers
from question_bank.maths.typed import read_binary
from question_bank.records.errors import MethodError, Unreadable

REMAINDERS_REVERSED = Mistake(
    "remainders read in the wrong order",
    "The first remainder is the units digit. Read the remainders from the last to the first.",
)
FRACTION_REVERSED = Mistake(
    "digits after the point reversed",
    "The first doubling gives the first digit after the point. Read these digits in order.",
)
POWERS_FROM_ONE = Mistake(
    "powers of two counted from 1",
    "You doubled the whole part. The digit just before the point counts 2⁰ = 1, not 2.",
)
FRACTION_AS_WHOLE = Mistake(
    "digits after the point read as a whole number",
    "The digits after the point count ½, ¼, ⅛ and so on. They do not form a whole number.",
)
MOST_DIGITS = 32  # on each side of the point


class Conversion(NamedTuple):
    divided: list[int]
    doubled: list[Fraction]
    left_over: Fraction
    digits: str


@method("to-binary", "Decimal to binary", exact=True)
def to_binary(
    hand: Hand, value: Fraction, places: Annotated[int, Between(1, MOST_DIGITS)] = MOST_DIGITS
) -> Conversion:
    """Halve the whole part and double the rest. Digits beyond `places` are cut off."""
    whole, rest = divmod(abs(value), 1)
    if whole >= 2**MOST_DIGITS:
        raise MethodError(f"The number must be less than {2**MOST_DIGITS} in size.")
    divided: list[int] = []
    doubled: list[Fraction] = []
    while whole:
        divided.append(whole)
        whole //= 2
    while rest and len(doubled) < places:
        doubled.append(rest)
        rest = 2 * rest % 1
    before = "".join(str(n % 2) for n in divided) or "0"
    after = "".join(str(int(2 * part)) for part in doubled)
    before = before if hand.makes(REMAINDERS_REVERSED) else before[::-1]
    after = after[::-1] if hand.makes(FRACTION_REVERSED) else after
    hand.keep("whole", before)
    hand.keep("fraction", f"0.{after}".rstrip("."))
    digits = ("-" if value < 0 else "") + f"{before}.{after}".rstrip(".")
    return Conversion(divided, doubled, rest, hand.keep("result", digits))


@to_binary.explained
def explain_to_binary(page: Page, conversion: Conversion, value: Fraction) -> None:
    divided, doubled, left_over, digits = conversion
    if divided:
        page.say("Divide the whole part by $2$ repeatedly, and read the remainders upwards.")
        page.table(
            ["\\text{number}", "\\text{quotient}", "\\text{remainder}"],
            (map(str, (n, *divmod(n, 2))) for n in divided),
        )
    if doubled:
        page.say("Double the fractional part repeatedly, and read the whole parts downwards.")
        page.table(
            ["\\text{fraction}", "\\text{doubled}", "\\text{whole part}"],
            ([numbers.typed(p), numbers.typed(2 * p), str(int(2 * p))] for p in doubled),
        )
    if left_over:
        page.say(f"The digits go on, and are cut off after ${len(doubled)}$ places.")
    if divided and doubled:
        before, after = digits.lstrip("-").split(".")
        page.say(f"The whole part is $({before})_2$, and the fractional part is $(0.{after})_2$.")
    relation = "\\approx" if left_over else "="
    page.conclude(f"So ${numbers.typed(value)} {relation} ({digits})_2$.")


class Expansion(NamedTuple):
    digits: str
    powers: list[int]  # of the ones, from the left
    whole: int
    fraction: Fraction
    result: Fraction


@method("from-binary", "Binary to decimal", exact=True)
def from_binary(hand: Hand, value: str) -> Expansion:
    """Add the powers of two that the ones stand for."""
    try:
        number = read_binary(value)
    except Unreadable as cause:
        raise MethodError(f"{value!r} cannot be converted: {cause}.") from None
    if abs(number) >= 2**MOST_DIGITS or number.denominator > 2**MOST_DIGITS:
        raise MethodError(f"There may be at most {MOST_DIGITS} digits on each side of the point.")
    before, _, after = to_binary(Hand(), abs(number)).digits.partition(".")
    top = len(before) - 1
    powers = [top - place for place, digit in enumerate(before + after) if digit == "1"]
    whole = sum(2**power for power in powers if power >= 0)
    rest = sum((Fraction(1, 2**-power) for power in powers if power < 0), Fraction(0))
    if hand.makes(POWERS_FROM_ONE):
        whole *= 2
    if after and hand.makes(FRACTION_AS_WHOLE):
        rest = Fraction(f"0.{int(after, 2)}")
    whole, rest = hand.keep("whole", whole), hand.keep("fraction", rest)
    sign = "-" if number < 0 else ""
    result = hand.keep("result", -(whole + rest) if sign else whole + rest)
    return Expansion(f"{sign}{before}.{after}".rstrip("."), powers, whole, rest, result)


@from_binary.explained
def explain_from_binary(page: Page, expansion: Expansion) -> None:
    digits, powers, whole, fraction, result = expansion
    page.say(
        "From the point, the places count $2^0, 2^1, 2^2, \\ldots$ leftwards and "
        "$2^{-1}, 2^{-2}, \\ldots$ rightwards. Add the values of the places that hold a $1$."
    )
    if powers:
        page.table(
            ["\\text{place}", "\\text{value}"],
            ([f"2^{{{power}}}", _in_full(Fraction(2) ** power)] for power in powers),
        )
    if whole and fraction:
        page.say(f"The whole part is ${whole}$, and the fractional part is ${_in_full(fraction)}$.")
    page.conclude(f"So $({digits})_2 = {_in_full(result)}$.")


def _in_full(value: Fraction) -> str:
    return numbers.decimal(value, MOST_DIGITS)


_PARTS = {"whole": "Whole part", "fraction": "Fractional part"}
to_binary.asked("plain", "value=13.625", labels=_PARTS)
from_binary.asked("plain", "value=1101.101", labels=_PARTS)

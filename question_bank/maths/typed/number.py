"""Reads an answer that is one number, in base ten or base two."""

import re
from fractions import Fraction

from msgspec import Struct

from question_bank.maths.expression import Binary, Expression, Negative, Number, variables
from question_bank.maths.grammar.brackets import split, unwrap
from question_bank.maths.grammar.clean import Rewrites, rewrite
from question_bank.maths.grammar.limits import TOO_LARGE, decimal
from question_bank.maths.grammar.parse import readings, without_commas
from question_bank.maths.precise import constant_value
from question_bank.maths.typed.cells import decimal_points, is_label, mathematics, plainly
from question_bank.records.errors import Unreadable


class TypedNumber(Struct, frozen=True):
    value: float
    places: int | None  # decimals written, allowing for a power of ten; None if not a decimal
    plain: bool  # False when it had to be worked out, as sqrt(7) or 2 + 1/3 must be
    percent: bool = False  # a % followed it; the value is the number before the sign
    exact: Fraction | None = None  # the value, where the float does not spell it out

    @property
    def fraction(self) -> Fraction:
        return Fraction(repr(self.value)) if self.exact is None else self.exact


class Amount(Struct, frozen=True):
    """A typed number that has not yet been rounded to a float."""

    value: Fraction
    places: int | None = None
    plain: bool = True
    percent: bool = False

    def rounded(self) -> TypedNumber:
        if self.value and not 5e-324 <= abs(self.value) < 1e308:
            raise Unreadable(TOO_LARGE)
        value = float(self.value)
        exact = None if Fraction(repr(value)) == self.value else self.value
        return TypedNumber(value, self.places, self.plain, self.percent, exact)


_FLOAT_DIGITS = 15
_SIMPLE = re.compile(r"-?(?=[0-9.])[0-9]*(?:\.([0-9]+))?")
_DECIMAL = r"(?:\d+(?:\.\d*)?|\.\d+)"
_POWER = r" ?(?:\^|\*\*) ?[({]? ?([+-]? ?\d+) ?[)}]?"
_SCIENTIFIC = re.compile(rf"({_DECIMAL})(?: ?e([+-]?\d+))?|(?:({_DECIMAL}) ?[x*] ?)?10{_POWER}")
_MIXED = re.compile(r"(\d+)[ _](\d+) ?/ ?(\d+)")
_MIXED_OR_PRODUCT = re.compile(r"\d+ ?\(\d+/\d+\)")
_SPACED_DIGITS = re.compile(r"\d+\.(?:\d{3} )+\d{1,3}|[1-9]\d{0,2}(?: \d{3}){2,}")
_LOST_POWER = re.compile(rf"{_DECIMAL} ?[x*] ?10 ?[+-] ?\d+")
_PERCENT = re.compile(r" ?(?:%|per ?cent)$")
_REMARKS: Rewrites = (
    (re.compile(r"(?<![a-z])(?:is|approx(?:imately|\.(?!\d))?|about)(?![a-z]) ?(?=[-+\d.])"), "="),
    (re.compile(r" ?\(?(?:approx(?:imately)?|iterations?|steps?|rad(?:ians?)?)\.?\)?$"), ""),
    (re.compile(r" \((?:(?:correct )?to )?\d+ ?(?:d\.?p|s\.?f|decimal places)\.?\)$"), ""),
    (re.compile(r"(?<=\d) ?\.{3,}$"), ""),
)
_COUNT = re.compile(
    r"""(?: (?:after|at\ least|(?:a\ )?minimum(?:\ of)?)\ )? (?<![\d.,/^]) (\d+) \ ?
        \(? (?: (?:bisection|halving|iteration|step|stage|sweep|time|term|strip|panel|ordinate|point
                  | (?:sub-?)?(?:interval|division)|(?:function\ )?evaluation|approximation|bit
                  | (?:significant\ )?(?:digit|figure)|(?:decimal\ )?place|decimal)s? ) \)?
        (?: \ (?:(?:are|is)\ )? (?:needed|required|necessary|enough|sufficient) )? $""",
    re.VERBOSE,
)
# A bound is its number. Only a count is taken to be bounded below, and n < 4 is not n = 4.
_BOUND = re.compile(
    r"(?:(?:0|-(?P<far>[\d.]+)) ?(?:≤|<=?) ?(?=[^\d.]))?(?P<name>[^≤≥<>=]*?) ?"
    r"(?P<sign>≤|<=|<|≥|>=) ?(?P<bound>[^≤≥<>]+)"
)
_TIMES_AS_X = re.compile(r"(?<=[\d)])(?:x| x )(?=\d)| ?x ?(?=10)")
_BINARY = re.compile(
    r"([+-]?) ?(?:0b)?\(?([+-]?)(\d[\d ]*?|)(?:\.([\d ]*?))?"
    r"(?:\)? ?(?:_2|_\{2\}|_?\(2\)|\(?(?:in )?(?:base ?2|binary)\)?|b)|\) ?2?)?"
    rf"(?: ?[x*] ?2{_POWER})?"
)


def read_number(text: str, decimal_comma: bool | None = None) -> TypedNumber:
    """The number in a cell. `decimal_comma` is the file's own convention, where that is known."""
    if len(text) <= _FLOAT_DIGITS and (simple := _SIMPLE.fullmatch(plainly(text))):
        return TypedNumber(float(simple[0]) + 0.0, len(simple[1] or ""), True)  # + 0.0 unsigns -0
    counted = _COUNT.sub(r"\1", mathematics(text))
    return last_side(_without_bound(counted), decimal_comma).rounded()


def _without_bound(text: str) -> str:
    """`x ≤ 0.416` and `n ≥ 10` as their numbers."""
    match = _BOUND.fullmatch(text)
    if match is None or (match["name"] and not is_label(match["name"])):
        return text
    bound, is_count = match["bound"], match["name"] in ("n", "k")
    if match["sign"] in ("≥", ">="):
        is_clear = is_count and bound.isdigit()
    else:
        is_clear = not is_count and not (match["sign"] == "<" and bound.isdigit())
    if not is_clear or match["far"] not in (None, bound):
        raise Unreadable("it is an inequality, where one number is wanted")
    return bound


def last_side(text: str, decimal_comma: bool | None) -> Amount:
    """The number that ends cleaned text such as `x = 1/3 = 0.333`, if the working agrees."""
    *sides, last = _sides(text)
    answer = amount(last, decimal_comma)
    for side in sides:
        last_place = Fraction(1, 10 ** (12 if answer.places is None else answer.places))
        if abs(amount(side, decimal_comma).value - answer.value) >= last_place:
            raise Unreadable("it gives two different values")
    return answer


def _sides(text: str) -> list[str]:
    """What stands between the = signs, without the labels in front."""
    *sides, last = split(rewrite(text, _REMARKS), "[=:]")
    while sides and (not sides[0] or is_label(sides[0])):
        del sides[0]
    return [*sides, last]


def amount(text: str, decimal_comma: bool | None) -> Amount:
    """The value of cleaned text that has no label."""
    text, percent = _PERCENT.subn("", text)
    text, sign = unwrap(decimal_points(without_commas(text), decimal_comma)), 1
    if "\n" in text or len(split(text, "[,;]")) > 1:
        raise Unreadable("it holds more than one number")
    unsigned = text
    if text.startswith(("+", "-")):
        sign, unsigned = (-1 if text[0] == "-" else 1), unwrap(text[1:].strip())
    if found := _written_out(unsigned):
        return Amount(sign * found.value, found.places, percent=bool(percent))
    found = _worked_out(text)
    return Amount(found.value, None, found.plain, bool(percent))


def _written_out(text: str) -> Amount | None:
    """An unsigned decimal, with any power of ten, or a mixed number."""
    if _SPACED_DIGITS.fullmatch(text):
        text = text.replace(" ", "")
    if match := _SCIENTIFIC.fullmatch(text):
        power = (match[2] or match[4] or "0").replace(" ", "")
        number = decimal(f"{match[1] or match[3] or 1}e{power}")
        return Amount(number.value, number.places)
    if match := _MIXED.fullmatch(text):
        whole, above, below = (decimal(digits).value for digits in match.groups())
        if above < below:
            return Amount(whole + above / below)
    if _MIXED_OR_PRODUCT.fullmatch(text):
        raise Unreadable("it could be a mixed number or a product")
    if _LOST_POWER.fullmatch(text):
        raise Unreadable("the power of ten has no ^: write it as in 1.5 x 10^-3")
    return None


def _worked_out(text: str) -> Amount:
    expressions = readings(_TIMES_AS_X.sub("*", text))
    if variables(expressions[0]):
        raise Unreadable("it has letters where a number is wanted")
    try:
        if (fraction := _fraction(expressions[0])) is not None:
            return Amount(fraction)
        value, *others = map(constant_value, expressions)
    except ZeroDivisionError:
        raise Unreadable("it divides by zero") from None
    except OverflowError:
        raise Unreadable(TOO_LARGE) from None
    except ValueError:
        raise Unreadable("it has no real value") from None
    if any(abs(other - value) * 10**12 > abs(value) for other in others):
        raise Unreadable("it can be read in two ways: brackets would settle which")
    return Amount(value, plain=False)


def _fraction(node: Expression, *, whole: bool = False) -> Fraction | None:
    """The value of one whole number over another, wherever the signs stand."""
    if isinstance(node, Negative):
        value = _fraction(node.operand, whole=whole)
        return None if value is None else -value
    if whole:
        return node.value if isinstance(node, Number) and not node.places else None
    if isinstance(node, Binary) and node.operator == "/":
        above, below = _fraction(node.left, whole=True), _fraction(node.right, whole=True)
        return None if above is None or below is None else above / below
    return None


def read_binary(text: str, decimal_comma: bool | None = None) -> Fraction:
    """The value of a number written in base two, such as `(101.01)_2`."""
    *sides, text = _sides(mathematics(text))
    if re.fullmatch(r"-?[\d.,]+e[+-]?\d+", text):
        raise Unreadable("a spreadsheet shortened it to a power of ten, and its digits are lost")
    match = _BINARY.fullmatch(decimal_points(text, decimal_comma))
    whole, places = ((match[at] or "").replace(" ", "") if match else "" for at in (3, 4))
    if not match or not whole + places or len(sides) > 1:
        raise Unreadable("it is not one binary number, such as 101.01")
    if (whole + places).strip("01"):
        raise Unreadable("a binary number has only the digits 0 and 1")
    power = int((match[5] or "0").replace(" ", ""))
    if abs(power) + len(whole) > 1000:
        raise Unreadable(TOO_LARGE)
    value = int(whole + places, 2) * Fraction(2) ** (power - len(places))
    if (match[1] == "-") != (match[2] == "-"):
        value = -value
    for side in sides:  # 5.25 = 101.01 restates the question, but 101 = 110 is two answers
        if re.fullmatch(r"[01.,\s-]+", side) and amount(side, decimal_comma).value != value:
            raise Unreadable("it gives two different values")
    return value

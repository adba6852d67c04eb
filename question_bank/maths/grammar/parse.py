"""Reads typed mathematics into an expression tree, with the grammar in grammar.lark."""

import re
from contextvars import ContextVar
from fractions import Fraction
from functools import cache, lru_cache
from importlib.resources import files
from itertools import accumulate, combinations
from string import ascii_uppercase

from lark import Lark, Token, Transformer, UnexpectedCharacters, UnexpectedToken, v_args

from question_bank.maths.expression import Binary, Call, Expression, Negative, Number, Symbol, parts
from question_bank.maths.grammar.brackets import outline, split
from question_bank.maths.grammar.clean import Rewrites, clean, rewrite
from question_bank.maths.grammar.letters import FUNCTION_NAMES
from question_bank.maths.grammar.limits import check_size, decimal
from question_bank.maths.grammar.polynomial_text import plain_polynomial
from question_bank.maths.grammar.products import (
    Factor,
    Group,
    Habit,
    Operand,
    Reading,
    Run,
    bare,
    product,
)
from question_bank.records.errors import Unreadable

_SPELLINGS: Rewrites = (
    (re.compile(r"\s+"), " "),
    (re.compile(r"(?<=[-+*/^(\[{]) | (?=[-+*/^)\]}!])"), ""),
    (re.compile(r"\*\*"), "^"),
    (re.compile(r"(?<=[a-z)\]}]) ?\. ?(?=[a-z(\[{])"), "*"),
    (re.compile(r"arc ?(?=sin|cos|tan)|ar(?=(?:sin|cos|tan)h)"), "a"),
    (re.compile(r"csc"), "cosec"),
    (re.compile(r"log(?:_?e(?![a-z^])|_e|_[{(]e[})])"), "ln "),
    (re.compile(r"log(?:_?10(?![\d.])|_[{(]10[})])"), "log10 "),
    (re.compile(r"log(?:2(?=[ (\[{])|_2(?![\d.])|_[{(]2[})])"), "log2 "),
    (re.compile(r"(ln|log10|log2) +(?=\^)"), r"\1"),
    (re.compile(r"y'|dy/dx"), "dy"),
)
_BARE_LOG = re.compile(r"log(?!10[ ^]|2 |2\^)|lg")
# These would otherwise be read as something else: asec x as a sec x.
_UNKNOWN_FUNCTION = re.compile(r"a(?:co)?sec|acot|(?:co)?sine(?!\^)|sinc(?!o)|nthroot")
_LETTERS = re.compile(r"[a-z]{3,}")
_NAMES = re.compile(rf"{FUNCTION_NAMES}|f[ar]+c|pi|dy")
_WORD = re.compile(r"[a-z]{4}|nan|inf|and|nil|^or$")
_BINOMIAL = re.compile(r"(?<![a-z\\])(?:choose|comb|ncr|[cC]) ?(?=\()|binom(?:ial)? ?(?=\()")
E_AS_CONSTANT = re.compile(r"(?<![\d.])([2-9]|[1-9]\d)e(?=[+-][1-9](?!\d))")
ALL_CAPITALS = ascii_uppercase + "ΓΘΛΞΣΦΨΩ"
_LONGEST_IN_BINOMIAL = 20  # parts of an expression, each of which is copied
_MOST_FACTORS = 12

_reading: ContextVar[Reading] = ContextVar("reading")


@lru_cache(maxsize=4096)
def parse_expression(text: str, capitals: str | None = None) -> Expression:
    """The conventional reading, unsimplified: `1/2x` is (1/2)x.

    Letters are put in lower case, but for `capitals`: by default, those that the text needs.
    """
    if polynomial := plain_polynomial(text):
        return polynomial
    return _parse(_spell(text, _capitals_needed(text) if capitals is None else capitals), Reading())


def _capitals_needed(text: str) -> str:
    """H where there is an h as well, and the E of ln E, which is no number."""
    if text == text.lower():
        return ""
    try:
        written = set(parts(parse_expression(text, ALL_CAPITALS)))
    except Unreadable:
        return ""
    names = {part.name for part in written if isinstance(part, Symbol)}
    twins = (name for name in names if any(o != name and o.lower() == name.lower() for o in names))
    return "".join(filter(str.isupper, "".join(twins))) + "E" * (Call("ln", Symbol("E")) in written)


@lru_cache(maxsize=4096)
def readings(text: str, capitals: str = "") -> tuple[Expression, ...]:
    """Everything the writer may have meant, the conventional reading first.

    A writer is taken to be consistent: `1/2x + 1/3x` has two readings, not four.
    """
    spelt, first = _spell(text, capitals), Reading()
    found = [_parse(spelt, first)]
    habits = [habit for habit in Habit if habit in first.met]
    for count in range(1, len(habits) + 1):
        found += (_parse(spelt, Reading(frozenset(some))) for some in combinations(habits, count))
    if E_AS_CONSTANT.search(spelt):  # 2e-1 may be 2e − 1
        found.append(_parse(E_AS_CONSTANT.sub(r"\1*e", spelt), Reading()))
    return tuple(dict.fromkeys(found))


def without_commas(text: str) -> str:
    """`binomial(n, 2)` as LaTeX has it, so that its comma is not taken for a decimal point."""
    for call in reversed(list(_BINOMIAL.finditer(text))):
        before, rest = text[: call.start()], text[call.end() :]
        depths = accumulate((mark == "(") - (mark == ")") for mark in rest)
        end = next((place for place, depth in enumerate(depths) if not depth), 0)
        if len(pair := split(rest[1:end], "[,;]")) == 2:
            text = f"{before}\\binom{{{pair[0]}}}{{{pair[1]}}}{rest[end + 1 :]}"
    return text


def _spell(text: str, capitals: str) -> str:
    """The text as the grammar spells it. A space is left only where it stands for a product."""
    text = without_commas(clean(text, capitals))
    if not text:
        raise Unreadable("it is empty")
    text = rewrite(_bars_to_abs(text) if "|" in text else text, _SPELLINGS)
    if _BARE_LOG.search(text):
        raise Unreadable("the base of the logarithm is not clear: write ln or log10, or log2(x)")
    if unknown := _UNKNOWN_FUNCTION.search(text):
        raise Unreadable(f"{unknown[0]} is not a function that can be used here")
    for letters in _LETTERS.findall(text):
        if _WORD.search(_NAMES.sub(" ", letters)):
            raise Unreadable(f"“{letters}” is not a number, a variable or a known function")
    if "!!" in text:
        raise Unreadable("a double factorial cannot be used here")
    return text


def _bars_to_abs(text: str) -> str:
    """A bar closes when one is open and something complete stands before it."""
    result, *pieces = text.split("|")
    unclosed = 0
    for piece in pieces:
        closes = unclosed > 0 and result.rstrip()[-1] not in "+-*/^([{"
        unclosed += -1 if closes else 1
        result += ("))" if closes else "(abs(") + piece
    if unclosed:
        raise Unreadable("a modulus bar | has no partner")
    return result


def _parse(text: str, reading: Reading) -> Expression:
    _reading.set(reading)
    try:
        expression: Expression = _parser().parse(text)  # type: ignore[assignment]
    except UnexpectedCharacters as fault:
        raise Unreadable(f"{fault.char!r} is out of place") from None
    except UnexpectedToken as fault:
        outline(text)  # brackets that do not match are the likeliest cause
        if fault.token.type == "$END":
            raise Unreadable("it stops short: something is missing at the end") from None
        raise Unreadable(f"something is missing before {str(fault.token)!r}") from None
    check_size(expression)
    return expression


@cache
def _parser() -> Lark:
    grammar = files(__package__).joinpath("grammar.lark").read_text(encoding="utf-8")
    return Lark(grammar, start="sum", parser="lalr", lexer="basic", transformer=_Builder())


@v_args(inline=True)
class _Builder(Transformer[Token, Expression]):
    """One method to each rule of the grammar, called as the parser meets it."""

    def add(self, left: Expression, right: Expression) -> Expression:
        return Binary("+", left, right)

    def subtract(self, left: Expression, right: Expression) -> Expression:
        return Binary("-", left, right)

    def product(self, *pieces: Run | Token) -> Expression:
        runs = [piece for piece in pieces if isinstance(piece, Run)]
        return product(runs, [str(sign) for sign in pieces[1::2]], _reading.get())

    def run(self, *pieces: Factor | Token) -> Run:
        factors = [
            Factor(piece.base, piece.exponent, spaced=before == " ")
            for before, piece in zip(("", *pieces), pieces, strict=False)
            if isinstance(piece, Factor)
        ]
        return Run(pieces.count("-"), factors)

    def factor(self, base: Operand, exponent: Operand | None) -> Factor:
        return Factor(base, exponent)

    def function(self, name: Token, exponent: Operand | None) -> Factor:
        return Factor(str(name), exponent)

    def tower(self, base: Operand, exponent: Operand) -> Expression:
        return Binary("^", bare(base), bare(exponent))

    def call(self, name: Token, *gap_and_argument: Operand) -> Expression:
        return Call(str(name), bare(gap_and_argument[-1]))

    def negative(self, operand: Operand) -> Operand:
        negated = Negative(bare(operand))
        return Group(negated) if isinstance(operand, Group) else negated

    def number(self, digits: Token) -> Expression:
        return decimal(digits)

    def mixed_number(self, text: Token) -> Group:
        whole, above, below = map(decimal, re.findall(r"\d+", text))
        if above.value >= below.value:
            raise Unreadable("a sign is missing between a whole number and a fraction")
        return Group(Binary("+", whole, Binary("/", above, below)))

    def fraction(self, above: Group, below: Group) -> Group:
        return Group(Binary("/", above.inside, below.inside))

    def binomial(self, above: Group, below: Group) -> Group:
        """As a product if it can be, since s need not be whole in s(s − 1)/2!."""
        n, r = above.inside, below.inside
        if len(list(parts(Binary("-", n, r)))) > _LONGEST_IN_BINOMIAL:
            raise Unreadable("a binomial coefficient has too much inside it")
        if isinstance(r, Number) and r.value in range(1, _MOST_FACTORS + 1):
            falling = n
            for step in range(1, int(r.value)):
                falling = Binary("*", falling, Binary("-", n, Number(Fraction(step))))
            return Group(Binary("/", falling, Call("factorial", r)))
        divisor = Binary("*", Call("factorial", r), Call("factorial", Binary("-", n, r)))
        return Group(Binary("/", Call("factorial", n), divisor))

    def factorial(self, operand: Operand) -> Expression:
        return Call("factorial", bare(operand))

    def symbol(self, name: Token) -> Expression:
        letter, _, below = name.partition("_")
        below = below.strip("{}()")
        if below and not below.isdigit():
            below = f"_{below}" if len(below) == 1 else f"_{{{below}}}"
        return Symbol(letter + below)

    def group(self, inside: Expression) -> Group:
        return Group(inside)

"""Reads typed mathematics into an expression tree, with the grammar in grammar.lark."""

import re
from contextvars import ContextVar
from functools import cache, lru_cache
from importlib.resources import files
from itertools import combinations

from lark import Lark, Token, Transformer, UnexpectedCharacters, UnexpectedToken, v_args

from question_bank.algebra.expression import Binary, Call, Expression, Negative, Symbol
from question_bank.errors import Unreadable
from question_bank.notation.brackets import outline
from question_bank.notation.clean import Rewrites, clean, rewrite
from question_bank.notation.limits import check_size, decimal
from question_bank.notation.polynomial_text import plain_polynomial
from question_bank.notation.products import (
    Factor,
    Group,
    Habit,
    Operand,
    Reading,
    Run,
    bare,
    product,
)

_SPELLINGS: Rewrites = (
    (re.compile(r"\s+"), " "),
    (re.compile(r"(?<=[-+*/^(\[{]) | (?=[-+*/^)\]}!])"), ""),
    (re.compile(r"\*\*"), "^"),
    (re.compile(r"(?<=[a-z)\]}]) ?\. ?(?=[a-z(\[{])"), "*"),
    (re.compile(r"arc ?(?=sin|cos|tan)"), "a"),
    (re.compile(r"csc"), "cosec"),
    (re.compile(r"log(?:_?e(?![a-z^])|_e|_[{(]e[})])"), "ln "),
    (re.compile(r"log(?:_?10(?![\d.])|_[{(]10[})])"), "log10 "),
    (re.compile(r"(?<=ln) +(?=\^)|(?<=log10) +(?=\^)"), ""),
    (re.compile(r"y'|dy/dx"), "dy"),
)
_BARE_LOG = re.compile(r"log(?!10[ ^])|lg")
# These would otherwise be read as something else: sech x as sec(hx).
_UNKNOWN_FUNCTION = re.compile(
    r"a(?:sin|cos|tan)h|a(?:co)?sec|acot|(?:co)?sech|coth|(?:co)?sine(?!\^)|sinc(?!o)|nthroot"
)
_LETTERS = re.compile(r"[a-z]{3,}")
_NAMES = re.compile(r"(?:co)?sec|a?(?:sin|cos|tan)h?|cot|exp|ln|log|sqrt|cbrt|abs|f[ar]+c|pi|dy")
_WORD = re.compile(r"[a-z]{4}|nan|inf|and|nil|^or$")
_E_AS_CONSTANT = re.compile(r"(?<![\d.])([2-9]|[1-9]\d)e(?=[+-][1-9](?!\d))")

_reading: ContextVar[Reading] = ContextVar("reading")


@lru_cache(maxsize=4096)
def parse_expression(text: str) -> Expression:
    """The conventional reading, unsimplified: `1/2x` is (1/2)x."""
    return plain_polynomial(text) or _parse(_spell(text), Reading())


@lru_cache(maxsize=4096)
def readings(text: str) -> tuple[Expression, ...]:
    """Everything the writer may have meant, the conventional reading first.

    A writer is taken to be consistent: `1/2x + 1/3x` has two readings, not four.
    """
    spelt, first = _spell(text), Reading()
    found = [_parse(spelt, first)]
    habits = [habit for habit in Habit if habit in first.met]
    for count in range(1, len(habits) + 1):
        found += (_parse(spelt, Reading(frozenset(some))) for some in combinations(habits, count))
    if _E_AS_CONSTANT.search(spelt):  # 2e-1 may be 2e − 1
        found.append(_parse(_E_AS_CONSTANT.sub(r"\1*e", spelt), Reading()))
    return tuple(dict.fromkeys(found))


def _spell(text: str) -> str:
    """The text as the grammar spells it. A space is left only where it stands for a product."""
    text = clean(text)
    if not text:
        raise Unreadable("it is empty")
    text = rewrite(_bars_to_abs(text) if "|" in text else text, _SPELLINGS)
    if _BARE_LOG.search(text):
        raise Unreadable("the base of the logarithm is not clear: write ln or log10")
    if unknown := _UNKNOWN_FUNCTION.search(text):
        raise Unreadable(f"{unknown[0]} is not a function that can be used here")
    for letters in _LETTERS.findall(text.replace("factorial", " ")):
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

    def factorial(self, operand: Operand) -> Expression:
        return Call("factorial", bare(operand))

    def symbol(self, name: Token) -> Expression:
        return Symbol(re.sub(r"[_{}]", "", name))

    def group(self, inside: Expression) -> Group:
        return Group(inside)

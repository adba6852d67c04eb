"""What every kind of answer shares: blanks, a spreadsheet's damage, labels and commas."""

import re
from datetime import date, timedelta

from question_bank.maths.grammar.brackets import outline
from question_bank.maths.grammar.clean import MAX_LENGTH, Rewrites, clean, rewrite, visible
from question_bank.records.errors import Unreadable

_BLANK = re.compile(r"['’]?\s*[-−–—‐‑‒―－﹣]?")
_SPREADSHEET_ERROR = re.compile(r"#[a-z][a-z/0]+[?!]|#n/a|#{3,}|err:\d+")
_MONTH = (
    r"(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
    r"|sep(?:t|tember)?|oct(?:ober)?|(?:nov|dec)(?:ember)?)\.?"
)
_TIME = r"\d\d?:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m|z|[+-]\d\d:?\d\d)?"
_DATE = re.compile(
    rf"""(?: (?:\d\d?(?:st|nd|rd|th)?[-/.\ ]*)? {_MONTH} (?:[-/,\ ]*\d{{1,4}}){{0,2}}
           | \d\d?([-/])\d\d?\1\d{{1,4}} | \d\d?\.\d\d?\.\d{{4}} | \d{{4}}([-/.])\d\d?\2\d\d?
           | 0\d[-/]\d\d | \d\d[-/]0\d
         ) (?:[t,\ ]+{_TIME.replace(" ", "[ ]")})?""",
    re.VERBOSE,
)
_DAY_ZERO = date(1899, 12, 30)  # a spreadsheet keeps a date as the days since then
_ALTERNATIVES = re.compile(r"(?<![a-z])or(?![a-z])|±|∓|\+/-|\\pm")
# Older books print the decimal point raised, so 2·5 is either 2.5 or 10.
_RAISED_POINT = re.compile(r"(?<![\d.^])(\d+)[·⋅∙•](?=\d+(?![\d.^!⁻⁰¹²³⁴-⁹]))")
_WRAPPING: Rewrites = (
    (re.compile(r"^['= ]+"), ""),
    (re.compile(r'^"(.*)"$', re.DOTALL), r"\1"),
    (re.compile(r"(?<!\.)\.$"), ""),
    (
        re.compile(
            r"^(?:the )?(?:final )?ans(?:wer)?\b(?: is)? ?(?::-(?= ?\(?[a-z]+\)?$)|[:=]|\.(?= ))?"
        ),
        "",
    ),
    (re.compile(r"^[∴= ]+"), ""),
    (re.compile(r"[:~]=|=~|==|~"), "="),
)
_LABEL = re.compile(r"(?:[^\W\d]|[|%∫∇])(?:\^-1|_-|(?<=[yf])-(?=\d$)|[\w'|%∫∇∞^/*()#. ])*")

_WITH_COMMAS = re.compile(r"[\d.]*,\d(?:[\d.]|,(?=\d))*")
_THOUSANDS = re.compile(r"(?:[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?")
_DECIMAL_COMMA = re.compile(r"(?:\d*|[1-9]\d{0,2}(?:\.\d{3})+),\d+")


def is_blank(text: str) -> bool:
    """True of an empty cell, and of one with only spaces, invisible marks or a lone dash."""
    if text[-1:].isdigit():
        return False
    return bool(_BLANK.fullmatch(visible(text).strip()))


def plainly(text: str) -> str:
    """Without the commonest habits of typing, so that the short cuts can read more."""
    return text.strip(" ").replace("−", "-")


def unwrapped(text: str, capitals: str = "") -> str:
    """A cell, cleaned, without the apostrophe, `Ans:` or full stop around the answer."""
    text = rewrite(clean(text, capitals), _WRAPPING).lstrip("= \n").rstrip()
    if not text:
        raise Unreadable("it is empty")
    if _SPREADSHEET_ERROR.fullmatch(text):
        raise Unreadable(
            f"a spreadsheet put the error {text.upper()} in its place, and what was typed is lost"
        )
    return text


def mathematics(text: str, capitals: str = "") -> str:
    """The one answer that a cell holds, cleaned."""
    if ":-" in text:
        raise Unreadable("the dash after the colon could be a minus sign or punctuation")
    text = unwrapped(_RAISED_POINT.sub(_raised_point, text[: MAX_LENGTH + 1]), capitals)
    if _DATE.fullmatch(text):
        raise Unreadable(
            "it looks like a date: a spreadsheet may have made it from a fraction, which is lost"
        )
    if re.fullmatch(_TIME, text):
        raise Unreadable("it looks like a time of day or a ratio, not a number")
    if _ALTERNATIVES.search(text):
        raise Unreadable("it offers more than one answer")
    return text


def date_behind(number: int) -> date | None:
    """The date with this serial number, if a spreadsheet could have made it from a fraction.

    `7/12` becomes a day of the year in which it is typed; `7/32` and `1/5040`, a month's first.
    """
    if not 10_000 < number <= (date.max - _DAY_ZERO).days:
        return None
    day = _DAY_ZERO + timedelta(number)
    return day if day.day == 1 or 2020 <= day.year < 2050 else None


def _raised_point(match: re.Match[str]) -> str:
    if match[1] != "0":
        raise Unreadable("the raised dot could be a decimal point or a product")
    return "0."


def is_label(text: str) -> bool:
    """True of a name for the answer, such as `x2`, `f(0.5)`, `Δ²y0` or `relative error`."""
    return bool(_LABEL.fullmatch(outline(text)))


def decimal_points(text: str, decimal_comma: bool | None) -> str:
    """The text with the commas inside its numbers dropped, or made into points."""

    def settle(match: re.Match[str]) -> str:
        typed = match[0]
        as_thousands = _THOUSANDS.fullmatch(typed) and typed.replace(",", "")
        as_decimal = _DECIMAL_COMMA.fullmatch(typed) and typed.replace(".", "").replace(",", ".")
        if as_thousands and as_decimal and decimal_comma is None:
            raise Unreadable(f"{typed} could mean {as_thousands} or {as_decimal}")
        settled = (as_decimal or as_thousands) if decimal_comma else (as_thousands or as_decimal)
        if not settled:
            raise Unreadable(f"the commas in {typed} do not make one number")
        return settled

    return _WITH_COMMAS.sub(settle, text) if "," in text else text

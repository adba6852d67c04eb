"""Brings what keyboards, phones and LaTeX produce to one plain spelling, in lower case."""

import re
import unicodedata
from collections.abc import Callable

from question_bank.maths.grammar.letters import lower_case, with_greek
from question_bank.records.errors import Unreadable

MAX_LENGTH = 500

Rewrites = tuple[tuple[re.Pattern[str], str | Callable[[re.Match[str]], str]], ...]

_SIGNS = str.maketrans(
    dict.fromkeys("−–—‐‑‒―➖˗", "-")
    | dict.fromkeys("×·⋅∙•∗✕✖⨯", "*")
    | dict.fromkeys("÷⁄∕➗", "/")
    | dict.fromkeys("ˆ∧‸\u0302", "^")
    | dict.fromkeys("′’‘ʼ´`", "'")
    | dict.fromkeys("“”", '"')
    | dict.fromkeys("≈≃≅≐≒", "=")
    | dict.fromkeys("⟨〈", "(")
    | dict.fromkeys("⟩〉", ")")
    | dict.fromkeys("\r\v\f\x85\u2028\u2029", "\n")
    | {"➕": "+", "∣": "|", "٫": ".", "。": ".", "،": ",", "、": ",", "⋯": "...", "⊤": "t"}
    | {
        "π": "pi",
        "√": "sqrt",
        "∛": "cbrt",
        "∆": "Δ",
        "ς": "σ",
        "⩽": "≤",
        "⩾": "≥",
        "│": "|",
        "\t": " ",
    }
)
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOWERED = "₀₁₂₃₄₅₆₇₈₉"


def _flat(text: str) -> str:
    return unicodedata.normalize("NFKC", text)


def _fraction(match: re.Match[str]) -> str:
    """1½ becomes (1_1/2), which cannot be taken for a product or for two entries of a vector."""
    whole, fraction = match[1] or "", "/".join(map(_flat, match.groups()[1:]))
    if whole.endswith(" "):
        return whole + fraction
    return f"({whole}_{fraction})" if whole else f"({fraction})"


_WHOLE = r"(?:(?<![\w.^/])(\d+ ?))?"
# These come before NFKC, which would turn x² into x2 and 1½ into 11/2.
_SMALL_PRINT: Rewrites = (
    (re.compile(rf"{_WHOLE}([¼-¾⅐-⅞])"), _fraction),
    (re.compile(rf"{_WHOLE}([{_RAISED}]+)[⁄/]([{_LOWERED}]+)"), _fraction),
    (re.compile(rf"(?<=\d)[-−–](?=[{_RAISED}])"), "⁻"),
    (re.compile(rf"\^?([{_RAISED}⁺⁻⁽⁾ⁿⁱˣʸᵗᵏʳᵀ]+)"), lambda match: f"^({_flat(match[1])})"),
    (re.compile(rf"_?([{_LOWERED}₊₋ₙₖᵢⱼₘₑᵣ]+)"), lambda match: f"_{{{_flat(match[1])}}}"),
)
_LATEX: Rewrites = (
    (re.compile(r"\\\\"), "\n"),
    (re.compile(r"\$|\\[()\[\]!]|\\(?:left|right|bigg?[lr]?|displaystyle)(?![a-z])"), ""),
    (re.compile(r"\\(?:begin|end)\{[bp]?matrix\}"), lambda match: "[]"["end" in match[0]]),
    (re.compile(r"\\(?:mathrm|text|operatorname)\{([^{}]*)\}"), r"\1"),
    (re.compile(r"\\[,;: ]|\\q?quad"), " "),
    (re.compile(r"\\[lc]?dots"), "..."),
    (re.compile(r"\\(?:cdot|times)"), "*"),
    (re.compile(r"\\div"), "/"),
    (re.compile(r"\\([lg])eq?(?:slant)?(?![a-z])"), lambda match: "≤≥"[match[1] == "g"]),
    (re.compile(r"\\(?:approx|simeq)"), "="),
    (re.compile(r"\\sqrt ?\[3\]"), "cbrt"),
    (re.compile(r"\\sqrt ?\[.*?\]"), "nthroot"),
    (re.compile(r"\\[dt]?frac *(\d) *(\d)"), r"\\frac{\1}{\2}"),
    (re.compile(r"\\[dt]?(frac|binom) *"), r"\\\1"),
    (re.compile(r"\} +\{"), "}{"),
    (re.compile(rf"{_WHOLE}\\frac\{{(\d+)\}}\{{(\d+)\}}"), _fraction),
    (re.compile(r"\\(?=[{}%]|pi|l[no]|exp|sqrt|(?:arc)?(?:sin|cos|tan)|sec|csc|cot)"), ""),
)
_SPACES = re.compile(" {2,}")
_INVISIBLE = re.compile("[\x00\u034f\u2800\u3164\ufe00-\ufe0f]")


def rewrite(text: str, rewrites: Rewrites) -> str:
    for pattern, replacement in rewrites:
        text = pattern.sub(replacement, text)
    return text


def visible(text: str) -> str:
    """The text without direction marks, joiners and their kin."""
    shown = (mark for mark in _INVISIBLE.sub("", text) if unicodedata.category(mark) != "Cf")
    return "".join(shown)


def clean(text: str, capitals: str = "") -> str:
    """The same mathematics with ASCII digits and signs and single spaces. Lines are kept."""
    if len(text) > MAX_LENGTH:
        raise Unreadable(f"it is longer than {MAX_LENGTH} characters")
    if not text.isascii():
        text = rewrite(visible(text), _SMALL_PRINT)
        if any(mark.isnumeric() and not mark.isdecimal() for mark in text):
            raise Unreadable("it has a numeral that is not an ordinary digit")
        text = "".join(str(unicodedata.decimal(mark, mark)) for mark in text)
        text = _flat(text.translate(_SIGNS))
    text = lower_case(with_greek(text), capitals).translate(_SIGNS)
    if "\\" in text or "$" in text:
        text = rewrite(text, _LATEX)
    return _SPACES.sub(" ", text).strip()

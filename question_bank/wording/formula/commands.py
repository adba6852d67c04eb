"""The commands of a formula that are not single symbols, and advice for those that are unknown."""

import difflib
import re

from question_bank.wording.formula import symbols
from question_bank.wording.formula.shorthands import SHORTHANDS
from question_bank.wording.formula.symbols import ATOMS

FRACTIONS = ("frac", "dfrac", "tfrac", "binom", "dbinom", "tbinom")
TEXTS = ("text", "textbf", "textit", "texttt", "textsf")
ARROWS = {"xrightarrow": "→", "xleftarrow": "←"}
SYNONYMS = {
    **dict.fromkeys(("textrm", "textnormal", "textup", "textsc", "mbox", "hbox"), "text"),
    **dict.fromkeys(("bm", "pmb"), "boldsymbol"),
    **dict.fromkeys(("Bbb", "mathbbm", "mathds"), "mathbb"),
    "emph": "textit",
    "stackrel": "overset",
    "mathscr": "mathcal",
    "overrightarrow": "vec",
    "hphantom": "phantom",
}
BIG = re.compile(r"([bB]igg?)([lr]?)m?")
DECLARED_FONTS = {rf"\{font}": f"math{font}" for font in ("bf", "rm", "it", "cal", "sf", "tt")}
INFIXES = {r"\over": "frac", r"\choose": "binom"}
UNPRINTED = (r"\label", r"\vspace", r"\vphantom", r"\noalign")  # each with its argument
DECLARATIONS = frozenset(
    (r"\displaystyle", r"\textstyle", r"\color", r"\tag", *DECLARED_FONTS, *INFIXES, *UNPRINTED)
)
_COMMANDS = (
    *(*FRACTIONS, *TEXTS, *symbols.ACCENTS, *symbols.FRAMES, *symbols.FONTS, *SHORTHANDS),
    "sqrt",
)
_CURES = {
    **dict.fromkeys(("multicolumn", "cline"), "Make the array a formula by itself"),
    **dict.fromkeys(("ref", "eqref"), "Put it outside the formula"),
    **dict.fromkeys(("cases", "bordermatrix"), r"Use \begin{cases} or \begin{array}"),
    "hline": r"Put it at the start of a row of an array, after \\",
    "cancel": r"Leave it out, or mark the term with \underline",
    "systeme": r"Set the equations out between \begin{aligned} and \end{aligned}",
}
KNOWN = (*(spelling[1:] for spelling in ATOMS if spelling[0] == "\\"), *_COMMANDS)


def cure_for(name: str, known: tuple[str, ...]) -> str:
    """What to do about a command that is not known. A short name is like too many others."""
    if name in _CURES:
        return _CURES[name]
    near = [n for n in difflib.get_close_matches(name, known, 1, 0.8) if not name.endswith(n)]
    if near and len(name) > 3:
        return rf"Write \{near[0]} if that is meant, or define it in the blueprint's macros"
    return (
        r"If it is your own, copy its \newcommand into the blueprint's macros. If not, write it "
        "with simpler commands"
    )

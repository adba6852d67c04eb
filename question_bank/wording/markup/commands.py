"""The commands and environments of LaTeX prose that can be printed, and advice for the rest."""

from functools import cache
from typing import Any

from pylatexenc.macrospec import EnvironmentSpec, LatexContextDb, MacroSpec

from question_bank.wording.formula import commands as formulas
from question_bank.wording.formula.environments import ENVIRONMENTS
from question_bank.wording.tree import Style


def _each(names: str, meaning: Any) -> dict[str, Any]:
    return dict.fromkeys(names.split(), meaning)


_SIGNS = """
    ldots:… dots:… textellipsis:… textendash:– textemdash:— textdegree:° degree:° S:§ P:¶ dag:†
    ddag:‡ pounds:£ euro:€ copyright:© textbullet:• textbackslash:\\ textasciitilde:~ slash:/
    textasciicircum:^ textunderscore:_ textless:< textgreater:> textbar:| texttimes:× textpm:±
    textmu:µ textquoteleft:‘ textquoteright:’ textquotedblleft:“ textquotedblright:” lq:‘ rq:’
    textquotesingle:' LaTeX:LaTeX TeX:TeX ss:ß o:ø O:Ø l:ł L:Ł ae:æ AE:Æ aa:å AA:Å oe:œ i:i j:j
    checkmark:✓ textcelsius:°C textonehalf:½ rupee:Rs."""
SIGNS: dict[str, str] = {
    **{pair.partition(":")[0]: pair.partition(":")[2] for pair in _SIGNS.split()},
    **{sign: sign for sign in "%$&#_{}"},
    **_each(", ; : thinspace enspace nobreakspace", "\xa0"),
    **_each("quad hfill hfil", " \xa0\xa0 "),
    **_each("- / @ !", ""),
    **{" ": " ", "\n": " ", "space": " ", "qquad": " \xa0\xa0\xa0\xa0 "},
}
ACCENTS = dict(
    zip(
        "`'^~=u.\"rHvdc",
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327",
        strict=True,
    )
)
# A style for the argument, or None to print it as it is.
STYLES: dict[str, Style | None] = {
    **_each("textbf paragraph section subsection subsubsection", "bold"),
    **_each("emph textit textsl", "italic"),
    **_each("underline uline ul hl", "underline"),
    **_each("textup textnormal", "upright"),
    **_each("text textrm textsf textmd mbox hbox fbox framebox makebox uplevel fullwidth", None),
    "texttt": "mono",
    "textsc": "capitals",
    "textsuperscript": "raised",
    "textsubscript": "lowered",
}
HEADINGS = ("section", "subsection", "subsubsection")
# A style for the rest of the group.
DECLARATIONS: dict[str, Style] = {
    **_each("bf bfseries", "bold"),
    **_each("it em sl itshape slshape", "italic"),
    **_each("rm upshape normalfont", "upright"),
    **_each("tt ttfamily", "mono"),
    **_each("sc scshape", "capitals"),
}
LINE_ENDS = ("\\", "newline", "linebreak", "break", "tabularnewline")
PARAGRAPH_ENDS = (
    "par",
    "smallskip",
    "medskip",
    "bigskip",
    "smallbreak",
    "medbreak",
    "bigbreak",
    "hrule",
    "vspace",
    "vfill",
)
BLANKS = ("fillin", "answerline", "hrulefill", "dotfill", "rule")
ITEMS = (
    "item",
    "question",
    "part",
    "subpart",
    "subsubpart",
    "task",
    "choice",
    "CorrectChoice",
    "correctchoice",
    "bonusquestion",
    "bonuspart",
)
RULES = ("hline", "toprule", "midrule", "bottomrule", "hdashline", "cline", "cmidrule")
# These arrange a page or choose a size, which the layout does. Each with its arguments.
IDLE: dict[str, str] = {
    **_each(
        """noindent indent raggedright newpage clearpage tiny scriptsize footnotesize small
        normalsize large Large LARGE huge Huge sf sffamily rmfamily mdseries protect relax xspace
        allowbreak nobreak ignorespaces unskip leavevmode strut displaystyle boldmath null
        addlinespace columnbreak arraybackslash addpoints noaddpoints droppoints""",
        "",
    ),
    **_each("pagebreak nopagebreak", "["),
    **_each("vphantom index rowcolor cellcolor noalign fillwithlines fillwithdottedlines", "{"),
    **_each("makeemptybox captionsetup graphicspath", "{"),
    **_each("setlength addtolength", "{{"),
}
_ARGUMENTS: dict[str, str] = {
    **IDLE,
    **dict.fromkeys((*STYLES, *ACCENTS), "{"),
    **dict.fromkeys((*HEADINGS, "paragraph", "vspace", "hspace"), "*{"),
    **dict.fromkeys((*ITEMS, "linebreak", "answerline", "toprule", "midrule", "bottomrule"), "["),
    **_each("label ref eqref color footnote cline phantom centerline enquote marks points", "{"),
    **_each("textcolor href setcounter scalebox raisebox colorbox diagbox backslashbox", "{{"),
    **_each("caption makecell shortstack", "*[{"),
    **_each("makebox framebox", "[[{"),
    **_each("multicolumn multirow", "{{{"),
    **_each("rule parbox", "[{{"),
    "resizebox": "*{{{",
    "fillin": "[[",
    "cmidrule": "{",
}

# How each level of a list is labelled, as enumitem writes it.
LISTS: dict[str, tuple[str, ...]] = {
    **_each(
        "enumerate compactenum inparaenum", (r"\arabic*.", r"(\alph*)", r"\roman*.", r"\Alph*.")
    ),
    **_each("itemize compactitem description", ("•", "–", "∗", "·")),
    **_each("parts tasks", (r"(\alph*)",)),
    **_each("choices oneparchoices", (r"\Alph*.",)),
    **_each("checkboxes oneparcheckboxes", ("□",)),
    "subparts": (r"\roman*.",),
    "subsubparts": (r"\Alph*)",),
    "questions": (r"\arabic*.",),
}
TABLES = {"tabular": "[{", "longtable": "[{", "array": "[{", "tabularx": "{{", "tabular*": "{{"}
DIVISIONS: dict[str, str] = {
    **_each("center table figure wrapfigure", "c"),
    **_each("flushleft quote quotation framed mdframed tcolorbox algorithm", "l"),
    "flushright": "r",
}
THEOREMS = _each("theorem lemma corollary proposition definition example remark hint proof", "[")
# These hold ordinary text. Each with its arguments.
WRAPPERS: dict[str, str] = {
    **_each("problem prob exercise Exercise ex exo question", "["),
    **_each("small footnotesize large samepage subequations document", ""),
    **_each("minipage subfigure", "[[[{"),
    "multicols": "{",
}
_AS_A_PICTURE = (
    r"Save it as a PNG or SVG file in the blueprint's folder, and use \includegraphics{its name}"
)
_CURES = {
    **_each("tikzpicture picture pspicture axis tikz", _AS_A_PICTURE),
    **_each("KwIn KwOut KwData KwResult SetAlgoLined", "Use the algorithmic environment instead"),
    **_each("answer Answer sol soln solutions", "If it is the solution, move it to explanation"),
    **_each("ifprintanswers ifsolutions", "Move the solution to explanation"),
    **_each("IEEEeqnarray numcases empheq", r"Use align, or cases between \[ and \]"),
    **_each("tabbing tabu tblr", "Use a tabular"),
    "list": "Use itemize or enumerate",
    **_each("input include lstinputlisting verbatiminput", "Paste the file's text in its place"),
    **_each("cite citep pageref autoref cref", "Write out what it should print"),
    **_each("usepackage documentclass", "Paste only the question, without the preamble"),
    **dict.fromkeys((*RULES, "multicolumn"), "Put it at the start of a row or cell of a tabular"),
    **dict.fromkeys(ITEMS, r"Put the items between \begin{enumerate} and \end{enumerate}"),
    "includegraphics": r"Write \includegraphics[width=6cm]{graph.png}",
    "verb": r"End the code with the sign that began it, as in \verb|x = 1|",
}


def command_cure(name: str) -> str:
    if name in _CURES:
        return _CURES[name]
    if name in (*formulas.KNOWN, "left", "right"):
        return "It is mathematics: put its formula between $ signs"
    return formulas.cure_for(name, (*SIGNS, *_ARGUMENTS, *DECLARATIONS, "includegraphics"))


def environment_cure(name: str) -> str:
    if name.removesuffix("*") in ENVIRONMENTS:
        return r"It is mathematics: put it between \[ and \]"
    return _CURES.get(name.removesuffix("*"), r"Keep its text, and leave out its \begin and \end")


@cache
def context() -> LatexContextDb:
    """What tells pylatexenc which braces are a command's arguments."""
    environments = {
        **dict.fromkeys(
            (*LISTS, "algorithm", "mdframed", "tcolorbox", "table", "figure", "table*", "figure*"),
            "[",
        ),
        **TABLES,
        **THEOREMS,
        **WRAPPERS,
        "wrapfigure": "[{{",
    }
    known = LatexContextDb()
    known.add_context_category(
        "prose",
        macros=[MacroSpec(name, arguments) for name, arguments in _ARGUMENTS.items()],
        environments=[EnvironmentSpec(name, spec) for name, spec in environments.items()],
    )
    known.set_unknown_macro_spec(MacroSpec(""))
    known.set_unknown_environment_spec(EnvironmentSpec(""))
    return known

"""A teacher's LaTeX and Markdown, seen through the plain and HTML printers."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from question_bank.records.content import Paragraph
from question_bank.records.errors import TypesetError
from question_bank.wording import html, latex, plain, typst
from question_bank.wording.markup.source import prepared, read_macros
from question_bank.wording.prose import check, paragraphs
from question_bank.wording.typst_pdf import typst_pdf

READINGS = [
    (r"On \([1,2]\), \[x^2=3\] holds", "On [1, 2], x² = 3 holds"),
    (r"Gauss--Seidel, ``Table~2'', 5\%.\\ Next\ldots", "Gauss–Seidel, “Table\xa02”, 5%. Next…"),
    (r"M\"uller {\bf and} \emph{L'H\^opital}", "Müller and L'Hôpital"),
    (r"\begin{enumerate}[(i)]\item a\item b\end{enumerate}", "(i) a (ii) b"),
    (r"\begin{enumerate}[label=\Alph*),start=3]\item a\end{enumerate}", "C) a"),
    (r"\question[5] Do \begin{parts}\part[2] a\part b\end{parts}", "Do (a) (2 marks) a (b) b"),
    (r"See \eqref{b}. \begin{align}x\nonumber\\ y\label{b}\end{align}", "See (1)."),
    (r"\begin{tabular}{cc}\multicolumn{2}{c}{a}\\ 1&-2\end{tabular}", "a; 1 | −2"),
    ("| x | $|y|$ |\n|---|---|\n| 1 | 2 |", "x | |y|; 1 | 2"),
    (r"\verb|a\b{ $c| and 10\textsuperscript{3}", r"a\b{ $c and 10^(3)"),
    ("Do *both*:\n1. One\n   more\n2. Run `a_b`", "Do both: 1. One more 2. Run a_b"),
    (r"\begin{lemma}[Rolle] So.\end{lemma}", "Lemma (Rolle). So."),
    (
        r"\begin{algorithmic}\FOR{$k=1$ \TO $n$}\STATE go\ENDFOR\end{algorithmic}",
        "for k = 1 to n do go end for",
    ),
    (r"$\begin{bmatrix}[c|c]1&2\end{bmatrix}$, $\pmatrix{1\cr 2}$", "[1 | 2], (1; 2)"),
    (r"Fill \fillin[secret] in", "Fill _____ in"),
]
PLAIN = [
    "within 5% of the root & no more, #3 {a, b} x_1 2^3",
    r"Use A\b, or the file C:\data\x.txt",
    "2*x*y, a * b * c, x**2 + y**2, ~5, --force, |x| < 1 | y",
    "Take x\n- y\n- z and f''(x)",
]
REFUSED = [
    (r"Use \textbff{this}", r"\textbff cannot be printed here. Write \textbf"),
    (r"Find \alpha", "between $ signs"),
    (r"\input{marks}", "Paste the file's text"),
    (r"In \R", r"copy its \newcommand into the blueprint's macros"),
    (r"\begin{tikzpicture}\draw (0,0);\end{tikzpicture}", "Save it as a PNG or SVG"),
    (r"\begin{bmatrix}1\end{bmatrix}", r"between \[ and \]"),
    (r"\begin{itemize}\item a", r"Add \end{itemize}"),
    (r"Solve \(x", "has no partner"),
    (r"See \ref{other}", r"no \label{other}"),
    (r"\begin{tabular}{c}1&2\end{tabular}", "longer than its table"),
    (r"\emph{$\oops$}", r"\oops is not a command"),
]


@pytest.mark.parametrize(("wording", "shown"), READINGS)
def test_markup_is_read_as_latex_or_markdown_would(wording, shown):
    check(wording)
    assert plain.wording(wording).startswith(shown)


@pytest.mark.parametrize("wording", PLAIN)
def test_plain_text_is_printed_as_typed(wording):
    (paragraph,) = paragraphs(prepared(wording, {}))
    check(paragraph)
    assert plain.wording(paragraph) == " ".join(wording.split())


@pytest.mark.parametrize(("wording", "message"), REFUSED)
def test_what_would_be_printed_as_source_is_refused_with_a_cure(wording, message):
    with pytest.raises(TypesetError) as refusal:
        check(wording)
    assert message in str(refusal.value)


def test_stored_wording_that_would_now_be_refused_loses_nothing():
    assert plain.wording(r"See \cite{a} for $x^2$") == r"See \cite{a} for x²"
    assert plain.wording(r"\emph{Go}. % note Find x.") == "Go. % note Find x."


def test_comments_and_solutions_are_left_out_but_a_percentage_is_not():
    text = "\\emph{To} 5% now. % why\n% all\nEnd\\begin{solution}7\\end{solution}"
    assert plain.wording(prepared(text, {})) == "To 5% now. End"
    assert prepared("% old\nFind $x$.", {}) == "Find $x$."
    (display,) = paragraphs("$$x % why\n+ 5%$$ % so\nFind it.")
    assert prepared(display, {}) == "$$x  + 5%$$\nFind it."
    with pytest.raises(TypesetError, match="may be a per cent sign"):
        prepared(r"\emph{Give} the % error", {})


def test_macros_are_spelt_out_but_not_in_code():
    macros = read_macros(r"\newcommand{\p}[2][x]{#1^{#2}} \def\e{\alpha}")
    assert (
        prepared(r"$\p2\p[\e]{n}\e b$ \verb|\e|", macros) == r"$x^{2}\alpha^{n}\alpha b$ \verb|\e|"
    )
    with pytest.raises(TypesetError, match="never ends"):
        prepared(r"\def\a{\a\a}\a", {})
    with pytest.raises(TypesetError, match="not a definition"):
        read_macros(r"\input{mine}")


def test_a_redefined_label_is_kept_for_each_outermost_list():
    text = r"""\begin{enumerate}\renewcommand{\theenumi}{\Roman{enumi}}\item x
        \begin{enumerate}\item y\end{enumerate}\end{enumerate}
        \begin{enumerate}\item z\end{enumerate}"""
    assert plain.wording(prepared(text, {})) == "I. x (a) y I. z"


def test_a_terminal_gets_lists_and_tables_on_their_own_lines():
    table = r"\begin{tabular}{l|r}x&10\\\hline yy&2\end{tabular}"
    text = r"Do \begin{parts}\part a\part " + table + r"\end{parts}"
    assert [line.split() for line in plain.blocks((Paragraph(text),)).splitlines()] == [
        *(["Do"], [], ["(a)", "a"]),
        *(["(b)", "x", "│", "10"], ["─" * 10], ["yy", "│", "2"]),
    ]


def test_rules_and_spans_reach_the_latex():
    table = r"\begin{tabular}{|l|r}\multicolumn{2}{c}{a}\\\cline{2-2}b&c\\\hline\end{tabular}"
    assert r"{|l|r}\multicolumn{2}{c}{a}\\ \cline{2-2}b & c\\ \hline" in latex.wording(table)


PIECES = r"""a <b> #x $y$ \% \\ { } \emph{ \texttt{ \item \begin{itemize} \end{itemize} & [ ] . ( --
    \begin{tabular}{c|c} \end{tabular} \hline \[ \] \verb|*/_| \underline{ \par \color{red} ** 1."""


@given(st.lists(st.lists(st.sampled_from([*PIECES.split(), " ", "\n"]), max_size=7), min_size=9))
def test_whatever_is_accepted_can_be_set_and_stays_text(texts):
    accepted = []
    for text in map("".join, texts):
        try:
            check(text)
        except TypesetError:
            continue
        assert not re.search(r"<b>|\\(?:emph|begin|item)", html.wording(text))
        accepted.append(Paragraph(text))
    typst_pdf(typst.PREAMBLE + typst.blocks(tuple(accepted)))

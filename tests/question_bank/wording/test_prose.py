import pytest
from hypothesis import given
from hypothesis import strategies as st

from question_bank.records.errors import TypesetError
from question_bank.wording import html, latex, plain, typst
from question_bank.wording.formula.reader import read
from question_bank.wording.formula.shapes import by_shape
from question_bank.wording.formula.to_latex import latex as to_latex
from question_bank.wording.formula.to_mathml import contents
from question_bank.wording.formula.to_text import text
from question_bank.wording.formula.to_typst import typst as to_typst
from question_bank.wording.prose import check

REFUSED = [
    (r"$\input{marks}$", r"\input is not a command"),
    (r"$\text{\input{marks}}$", r"holds \input"),
    (r"$\operatorname{a}\def$", r"\def is not a command"),
    (r"$\lamda$", r"Write \lambda"),
    ("$x^^41$", "^ lacks something"),
    (r"$\frac{1}$", r"\frac lacks something"),
    ("$x^{2$", "Add a }"),
    ("$x}$", "has no { before it"),
    ("$x^2^3$", "Use braces"),
    (r"$\left( x$", r"has no \right"),
    (r"$x \right)$", r"has no \left"),
    (r"$\left x \right)$", "no bracket"),
    ("$a & b$", "& is out of place"),
    ("$$a &= b &= c$$", "& is out of place"),
    (r"$a \\ b$", r"\begin{aligned}"),
    (r"$\begin{tikzpicture}$", "tikzpicture is not known"),
    (r"$\begin{bmatrix} 1 \end{pmatrix}$", r"\end{bmatrix}"),
    (r"$\begin{array}{q} 1 \end{array}$", "Use l, c, r"),
    (r"$\begin{array}{r} 1 & 2 \end{array}$", "more columns than 1"),
    (r"$\mathbb{1}$", "capitals"),
    ("$x ☃$", "the character ☃"),
    ("$2 \times 3$", "single quotes"),
    ("It costs $5.", r"write \$"),
    ("$$x$", "never closed"),
    pytest.param("$" + "{" * 500 + "}" * 500 + "$", "nested", id="deep braces"),
    pytest.param("$" + r"\sqrt" * 500 + " x$", "nested", id="deep commands"),
    pytest.param("$" + "1" * 5000 + "$", "shorter formulas", id="long"),
]


@pytest.mark.parametrize(("wording", "message"), REFUSED)
def test_every_output_refuses_with_the_cause_or_the_cure(wording, message):
    for attempt in (check, latex.wording, typst.wording, html.wording, plain.wording):
        with pytest.raises(TypesetError) as refusal:
            attempt(wording)
        assert message in str(refusal.value)


def test_a_refusal_quotes_the_formula_with_its_own_numbers():
    with pytest.raises(TypesetError, match=r"\$2\.75 \+ \\oops\$"):
        latex.math(r"2.75 + \oops")


def test_a_shape_is_converted_once_whatever_its_numbers():
    seen = []
    convert = by_shape(lambda source: seen.append(source) or to_latex(read(source)))
    assert convert(r"x_1 = \frac{1.5}{20}") == r"x_{1}=\frac{1.5}{20}"
    assert convert(r"x_1 = \frac{300}{0.07}") == r"x_{1}=\frac{300}{0.07}"
    assert len(seen) == 1


FRAGMENTS = r"""1 23 4.5 73910000 . x ^ _ ^{12} _{n+1} - / ( ) | ' \frac \sqrt \sqrt[3] {67} {x+8}
    \mathbf \text{9} \bar \phantom \, ² { } \left( \right. \begin{matrix} \end{matrix} & \\"""


@given(st.lists(st.lists(st.sampled_from([*FRAGMENTS.split(), " "]), max_size=6), min_size=8))
def test_filling_in_a_shape_gives_what_converting_afresh_gives(formulas):
    for printer in (to_latex, to_typst, contents, text):
        convert = by_shape(lambda source, printer=printer: printer(read(source)))
        for source in map("".join, formulas):
            try:
                expected = printer(read(source))
            except TypesetError:
                with pytest.raises(TypesetError):
                    convert(source)
            else:
                assert convert(source) == expected

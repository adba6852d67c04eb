import pytest

from question_bank.records.content import Formula, Paragraph
from question_bank.wording import plain
from tests.question_bank.wording import sampler


@pytest.mark.parametrize(
    ("source", "shown"),
    [
        ("x_{n+1}=x_1^2-f'(x)", "xₙ₊₁ = x₁² − f′(x)"),
        ("x² + y₁₂", "x² + y₁₂"),
        ("x^23", "x²3"),
        (r"\frac12", "1/2"),
        (r"\frac{a+b}{c}", "(a + b)/c"),
        (r"\frac{2a}{3b}", "2a/(3b)"),
        (r"\frac{(a+b)}{(c-d)^2}", "(a + b)/(c − d)²"),
        (r"\frac{1}{(a+b)(c+d)}", "1/((a + b)(c + d))"),
        (r"\frac{h}{3}(y_0+y_2)", "(h/3)(y₀ + y₂)"),
        (r"\frac{\frac{1}{2}}{\frac{3}{4}}", "(1/2)/(3/4)"),
        (r"1/\frac{a}{b}", "1/(a/b)"),
        (r"\frac{\sin x}{3!}", "(sin x)/3!"),
        (r"\frac{x^q}{2}", "(x^q)/2"),
        (r"\frac{dy}{dx}", "dy/dx"),
        (r"2-\frac{-1}{3}=\frac{7}{3}.", "2 − (−1/3) = 7/3."),
        (r"\sqrt{2}x+\sqrt{2x}", "√2 x + √(2x)"),
        ("e^{-x/2}+y_{1/2}", "e^(−x/2) + y_(1/2)"),
        ("(-1,-2]", "(−1, −2]"),
        ("|-a|-|b|", "|−a| − |b|"),
        (r"\log_{10}x=30^\circ", "log₁₀ x = 30°"),
        (r"\begin{bmatrix}1&-2\\3&4\\\end{bmatrix}", "[1 −2; 3 4]"),
    ],
)
def test_mathematics_keeps_its_meaning_on_one_line(source, shown):
    assert plain.math(source) == shown


def test_wording_is_one_line():
    assert plain.wording("Pay \\$5\nif $$x=1$$ holds.") == "Pay $5 if x = 1 holds."


def test_a_terminal_is_given_nothing_to_obey():
    assert plain.escape("a\x1b[2J\r\nb\x9b\u202e") == "a[2J b"


def test_a_displayed_matrix_has_its_rows():
    matrix = r"A=\left[\begin{array}{rr|r}1&-2&3\\10&5&6\\7&8&-9\end{array}\right]"
    assert plain.blocks((Formula((matrix,)),)).splitlines() == [
        "        ⎡  1  −2 │  3 ⎤",
        "    A = ⎢ 10   5 │  6 ⎥",
        "        ⎣  7   8 │ −9 ⎦",
    ]


def test_lines_are_aligned_and_a_sum_carries_on():
    formula = Formula(("x_1 &= -2", "&+ 3", "y &= 1"))
    assert plain.blocks((formula,)).splitlines() == ["    x₁ = −2", "       + 3", "     y = 1"]


def test_marked_cells_keep_their_digits_in_line():
    assert plain.blocks((sampler.DIFFERENCES,)).splitlines()[2:5] == [
        "    0  [1.5]",
        "              [−0.5]",
        "    1   1.0           [12.5]",
    ]


def test_wide_things_are_folded_and_lose_nothing():
    shown = plain.blocks(sampler.WIDE, width=40)
    assert max(map(len, shown.splitlines())) <= 40
    assert all(shown.split().count(number) >= 2 for number in sampler.WIDE_ROW)


def test_a_short_formula_is_not_broken_by_wrapping():
    assert plain.blocks((Paragraph("Now we may take $a+b$."),), 20) == "Now we may take\na + b."


def test_no_command_is_left_and_figures_are_skipped():
    shown = plain.blocks(sampler.SAMPLER)
    assert "\\" not in shown
    assert "Tangents" not in shown

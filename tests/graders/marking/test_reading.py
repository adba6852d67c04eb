"""What an examiner reads at a glance is read, and what they would pause over is queried."""

from fractions import Fraction
from random import Random

import pytest
from msgspec.structs import replace

from graders.marking.boxes import filled
from graders.marking.mark import mark_question
from question_bank.authoring.grids import across, part_of
from question_bank.authoring.template import Fixed
from question_bank.records.question import Box, Key
from tests.graders.marking.samples import drawn, marks, verdicts


def box(kind, value, **fields):
    return filled(Box(kind, "", **{"asks": "sample", **fields}), value)


def own(text, answer, **settings):
    return drawn(Fixed(text, answer, **settings)).key.boxes[0]


def check(wanted, correct=(), wrong=(), unreadable=()):
    key = Key("sample", "problem", (wanted,))
    due = {"correct": correct, "wrong": wrong, "unreadable": unreadable}
    expected = {text: verdict for verdict, texts in due.items() for text in texts}
    assert {text: verdicts(key, text)[0] for text in expected} == expected


def test_units():
    check(
        box("number", 0.05, unit="cm"),
        correct=("0.05 cm", "0.05cm", "error = 0.05 centimetres.", "5 x 10^-2 cm", "0.05 (cm)"),
        wrong=("0.5 cm",),
        unreadable=("0.05 mm", "0.5 mm", "0.05 cm^2", "0.05 apples", "0.5 mm = 0.05 cm"),
    )
    check(
        box("number", 6, unit="m/s²", decimals=2),
        correct=("6.00 m/s^2", "6 m/s2", "6 ms⁻²", "6 m s^-2", "6 metres per second squared"),
        unreadable=("6 m/s", "6 cm/s^2", "6 ms"),
    )
    check(
        box("number", 1568, unit="m²"),
        correct=("1568 sq m", "1568 sq. m.", "1568m²", "1568 square metres", "1568 sq units"),
        unreadable=("1568 m", "1568 sq km"),
    )
    check(box("number", 3, unit="N"), correct=("3 N",), unreadable=("3 kN",))
    check(box("number", 2.5, unit="%"), correct=("2.5%",))
    check(box("vector", [1, 2], unit="m"), ("1 m, 2 m", "[1, 2] m", "(1m, 2m)"), (), ("1 m, 2 cm",))


def test_a_unit_that_only_the_label_or_the_question_names():
    check(box("number", 6, label=r"velocity in $\text{m/s}$"), ["6.00 m/s"], [], ["6 km/h", "6 m"])
    check(own("A rod is $12.3$ cm long. Find the error.", 0.05), ["0.05 cm"], [], ["0.05 mm"])
    check(own("A rod of $2$ m is measured in cm, with $h = 1$.", 5), [], [], ["5 cm", "5 h"])
    check(own(r"Give it in $\text{m/s}^2$.", 6), ["6 m/s²"], [], ["6 m/s"])
    check(box("number", 0.05), unreadable=["0.05 cm"])


def test_thousands():
    census = box("number", 34.328, decimals=2, asks="value")
    check(census, wrong=["3433"], unreadable=["34328", "34330"])
    check(
        replace(census, unit="thousand"),
        correct=("34.33 thousand", "34.33 thousands", "34.33 thousand people"),
        wrong=("35.33 thousand", "3433"),
        unreadable=("34328", "34328 people", "35100", "34.33 million", "0.3433 lakh"),
    )


def test_a_closed_form_for_an_exact_value_is_queried():
    check(box("number", 4.123308, decimals=4, asks="exact"), [], ["4 ln 2.5"], ["4.5 ln 2.5"])
    check(own("Integrate.", "4.5 ln 2.5", decimals=4), ["4.1233"], [], ["(9/2) ln(5/2)"])
    check(box("number", 2.645751, decimals=4, asks="x3"), wrong=["sqrt(7)"])


def test_bounds():
    check(
        box("number", 0.416, decimals=3),
        correct=("x ≤ 0.416", "x<=0.416", "|x| < 0.416", "0 < x ≤ 0.416", r"x \leq 0.416"),
        wrong=("x ≤ 0.5",),
        unreadable=("x ≥ 0.416", "0.2 ≤ x ≤ 0.416", "-1 ≤ x ≤ 0.416", "2x ≤ 0.416"),
    )
    check(box("number", 10), ["n ≥ 10"], [], ["n > 9", "n > 10", "n ≤ 10", "x < 10"])


def test_one_difference_with_its_label():
    typed = ("Δ³y = 114", "∇^3 y_4 = 114", "δ³y_{1/2} = 114", "Δ³y₋₁ = 114", "∆3y-1 = 114")
    check(box("number", 114), typed)
    check(own("", "6x+6", kind="expression"), ("Δ²f(x) = 6x+6", "∇y = 6x+6", "Δ^2 y_0 = 6(x+1)"))


# The same box as an exam of the first format has it, and with the names of its entries.
def both_formats(value, label, entries):
    old = box("vector", value, label=label)
    return old, replace(old, grid=across(*entries.split()))


@pytest.mark.parametrize(
    "factors",
    both_formats(
        [-1, 2, -2, 5, -3, 4],
        "$[l_{21}, l_{31}, u_{22}, u_{23}, l_{32}, u_{33}]$",
        "l_{21} l_{31} u_{22} u_{23} l_{32} u_{33}",
    ),
)
def test_labelled_entries_in_any_order(factors):
    check(
        factors,
        correct=(
            "l21=-1, l31=2, l32=-3, u22=-2, u23=5, u33=4",
            "U₃₃ = 4; u_{22} = -2; u_23 = 5; L21 = -1; l(3,1) = 2 and l32 = -6/2",
            "u11=7 l21=-1 l31=2 l32=-3 u22=-2 u23=5 u33=4",
            "(l21, l31, l32, u22, u23, u33) = (-1, 2, -3, -2, 5, 4)",
            "L = [1 0 0; -1 1 0; 2 -3 1], U = [7 1 1; 0 -2 5; 0 0 4]",
        ),
        wrong=("l21=-1, l31=2, l32=-2, u22=5, u23=-3, u33=4",),
        unreadable=(
            "l21=-1, l32=-3, u22=-2",
            "l21=-1, l31=2, u22=-2, u23=5, l23=-3, u33=4",
            "l21=-1, l21=2, u22=-2, u23=5, l32=-3, u33=4",
        ),
    )
    key = Key("sample", "problem", (factors,))
    assert marks(key, "u33=9, l21=-1, l31=2, l32=-3, u22=-2, u23=5") == [("wrong", Fraction(5, 6))]


@pytest.mark.parametrize(
    "differences",
    both_formats([5, 14, 6], r"$\Delta y_0, \Delta^2 y_0, \Delta^3 y_0$", "Δy_0 Δ^2y_0 Δ^3y_0"),
)
def test_labelled_differences(differences):
    check(
        differences,
        correct=(
            *("Δ³y₀ = 6, Δy₀ = 5, Δ²y₀ = 14", "∆2y0=14 ∆y0=5 ∆3y0=6", "d2y0=14, dy0=5, d3y0=6"),
            *("Δ² = 14, Δ = 5, Δ³ = 6", "delta^2 y = 14, delta y = 5, delta^3 y = 6"),
        ),
        wrong=("Δ²y₀ = 5, Δy₀ = 14, Δ³y₀ = 6",),
        unreadable=("Δy₁ = 7, Δ²y₁ = 14, Δ³y₁ = 6", "p = 5, c = 14, m = 6"),
    )


@pytest.mark.parametrize("unknowns", both_formats([2, -1, 3], "$[x, y, z]$ at last", "x y z"))
def test_labelled_unknowns(unknowns):
    typed = ("z=3, x=2, y=-1", "x3=3, x1=2, x2=-1", "y⁽²⁾=-1, x⁽²⁾=2, z⁽²⁾=3", "y1=-1, x1=2, z1=3")
    check(unknowns, typed, ["y=2, x=-1, z=3"], ["x=2, y=-1, t=3"])


@pytest.mark.parametrize(
    "slopes", both_formats([4, -8, 22], "$y'', y''', y^{(4)}$", "y'' y''' y^{(4)}")
)
def test_labelled_derivatives(slopes):
    check(slopes, ("y''''=22, y''=4, y'''=-8", "y^iv(0) = 22, y″(0) = 4, y'''(0) = -8"))


def test_labels_for_entries_that_have_no_names_are_never_wrong_in_silence():
    check(
        box("vector", [7, 9, 2], label="the differences used"),
        correct=("Δ²y₋₁ = 2, Δy₀ = 9, Δy₋₁ = 7", "k3=2, k1=7, k2=9"),
        wrong=("k3=2, k1=9, k2=7",),
        unreadable=("Δ²y₋₁ = 2, Δy₀ = 7, Δy₋₁ = 9", "l21=7, l31=9, l22=2", "m=7, c=9, h=2"),
    )


def test_a_whole_factor_where_its_entries_were_asked():
    below = box("vector", [3, 8, 2], grid=across("p_{21}", "p_{31}", "p_{32}"))
    check(below, ["L^-1 = [1 0 0; 3 1 0; 8 2 1]"], ["1 0 0; 3 1 0; 2 8 1"], ["1 0; 3 1"])


ROWS = box("matrix", [[1, -2, 9], [-2, 8, -38]], label="Rows 2 and 3 after stage 1")
WHOLE_ROWS = (
    *("[1 -2 | 9; -2 8 | -38]", "0 1 -2 9; 0 -2 8 -38", "[0, 1, -2 | 9], [0, -2, 8 | -38]"),
    *("[3 2 1 | 5; 0 1 -2 | 9; 0 -2 8 | -38]", "[0 1 -2 : 9; 0 -2 8 : -38]"),
    *("R3 = [0 -2 8 -38], R2 = [0 1 -2 9]", "R2: 0 1 -2 | 9\nR3: 0 -2 8 | -38"),
    *("y - 2z = 9, -2y + 8z = -38", "x2 - 2x3 = 9 and 8x₃ - 2x₂ = -38", "[1,-2,9] and [-2,8,-38]"),
)


def test_whole_rows_where_part_was_asked():
    slips = ("0 1 -2 9; 0 -2 8 -37", "y - 2z = 9; -2y + 8z = 38")
    check(ROWS, WHOLE_ROWS, unreadable=slips)
    placed = replace(ROWS, grid=part_of("a", (2, 3), (2, 3, 4), (3, 4), bar=3))
    check(placed, WHOLE_ROWS, slips, ("0 0 1 -2 9; 0 0 -2 8 -38", "x - 2z = 9; -2x + 8z = -38"))


def test_one_whole_row():
    row = box("vector", [4, -20], grid=part_of("a", [3], (3, 4), (3, 4), bar=3))
    typed = ("0 0 4 -20", "[0, 0, 4 | -20]", "4 | -20", "4z = -20", "1 2 3 4; 0 1 2 3; 0 0 4 -20")
    check(row, typed, ("4z = 20",), ("0 4 -20", "4z^2 = -20", "4t = -20"))
    middle = box("vector", [4, 8, 2], grid=part_of("a", [3], (3, 4, 5), (3, 6), bar=3))
    check(middle, ["0 0 4 | 8 2 1"], unreadable=["4 8 2 1"])


def test_eigenvectors():
    typed = (
        "k(1,-2,1)",
        "X = c[1 -2 1]^T",
        "k₁(-1, 2, -1), k₁ ≠ 0",
        "(k, -2k, k)",
        "span{(1,-2,1)}",
    )
    check(box("eigenvector", [1, -2, 1]), typed, ["k(1,1,1)"], ["(k, -2, k)"])
    check(box("vector", [1, -2, 1]), unreadable=["k(1,-2,1)"])
    check(
        box("eigenspace", [[1, 0, 2], [0, 1, 1]]),
        correct=(
            *("(1,0,2) and (0,1,1)", "[1 0 2]^T and [0 1 1]^T", "1, 0, 2 and 0, 1, 1"),
            *("k1(1,0,2) + k2(0,1,1)", "v1 = (1,0,2) and v2 = (0,1,1)", "a(1,0,2), b(0,1,1)"),
        ),
        wrong=("(1,0,2) and (2,0,4)",),
        unreadable=("(1,0,2) + (0,1,1)",),
    )


def test_a_query_names_its_cause():
    key = Key("sample", "problem", (box("number", 0.05, unit="cm"),))
    assert mark_question(key, ["0.5 mm"])[0].note == "it is in mm, where cm was asked for"


def test_no_mixture_of_these_ways_of_writing_stops_the_marking():
    pieces = [
        *"0123,,;:==+-/^|()[]{}_'kxyzlΔ∇²₁≤ \n",
        " and ",
        "cm",
        "l21=",
        "R2",
        "(1,2)",
        "[1 2]",
    ]
    boxes = (
        box("number", 2, unit="cm"),
        box("vector", [1, 2], label="$[l_{21}, u_{22}]$"),
        box("eigenspace", [[1, 0], [0, 1]]),
        box("matrix", [[1, 2], [2, 1]], label="Rows 2 and 3"),
        own("", "H*x_n/h", kind="expression"),
    )
    key, rng, seen = Key("sample", "problem", boxes), Random(0), set()
    for _ in range(1500):
        seen.update(
            verdicts(key, *["".join(rng.choices(pieces, k=rng.randint(1, 9)))] * len(boxes))
        )
    assert seen >= {"correct", "wrong", "unreadable"}

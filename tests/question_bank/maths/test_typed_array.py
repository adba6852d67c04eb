import pytest

from question_bank.maths.typed import TypedNumber, read_matrix, read_vector
from question_bank.records.errors import Unreadable


def vector(text, **known):
    return [entry.value for entry in read_vector(text, **known)]


def matrix(text, **known):
    return [[entry.value for entry in row] for row in read_matrix(text, **known)]


@pytest.mark.parametrize(
    "text",
    [
        *("2,-1,0.5", "2 -1 ½", "2\r\n-1\r\n0.5", "{2; −1; 0,5}", "<2, -1, 1 / 2>", "2, - 1, .5,"),
        *("2, -1 and 0.5", "2, -1, and 0.5", "2 -1 and 0.5", "[2 -1 0.5]'", "(2, -1, 0.5)ᵀ"),
        *("X = [2, -1, 0.5]^T", "[[2],[-1],[0.5]]", "[2][-1][0.5]", "[[2, -1, 0.5]]"),
        *("1/2 (4, -2, 1)", "-[-2 1 -0.5]", "(4, -2, 1)/2", "2 -1 5 x 10^-1", "λ = 2, -1, 0.5"),
        *("z=0.5, x=2, y=-1", "x = 2 y = -1 and z = 1/2", "λ2=-1; λ1=2; λ₃=0,5", "λ=2,λ=-1,λ=.5"),
        *("(y, x, z) = (-1, 2, 0.5)", "x, y, z = 2, -1, 0.5", "(x_1 = 2, x_3 = .5, x_2 = -1)"),
        r"\begin{pmatrix} 2 \\ -1 \\ \frac{1}{2} \end{pmatrix}",
    ],
)
def test_spellings_of_a_vector(text):
    assert vector(text) == vector(text, length=3) == [2, -1, 0.5]


@pytest.mark.parametrize(
    "text",
    [
        *("[2 - 1 3]", "[2- 1 3]", "[2-1 3]", "2 -1, 3", "1,,2", "(1, 2]", "1, 2 or 3", "1, a"),
        *("x=1, y=2, x=3", "0,5 1,5", "[[1,2],[3,4]]", "1,000, 2,000", "y=1, x=2, w=3, z=4"),
        "m = 2, c = -1",
    ],
)
def test_a_doubtful_vector_is_refused(text):
    with pytest.raises(Unreadable):
        read_vector(text)


def test_length_or_convention_settles_the_commas():
    assert vector("0,5 1,5", length=2) == vector("0,5 1,5", decimal_comma=True) == [0.5, 1.5]
    assert vector("0,5, 1,5", length=2) == [0.5, 1.5]
    assert vector("1,2, 3", length=3) == vector("1,2,3", decimal_comma=True) == [1, 2, 3]
    assert vector("1,2") == vector("1,2", decimal_comma=True) == [1, 2]
    with pytest.raises(Unreadable, match="has 2 entries and should have 3"):
        read_vector("1, 2", length=3)


def test_a_mixed_number_needs_commas_around_it():
    assert vector("1 1/2, 3") == vector("1½ 3") == [1.5, 3]
    assert vector("1 1/2 3") == vector("1 ½ 3") == [1, 0.5, 3]


def test_each_entry_keeps_how_it_was_written():
    assert read_vector("1.50, 1 + sqrt(4)") == (
        TypedNumber(1.5, 2, True),
        TypedNumber(3, None, False),
    )
    assert read_vector("1/10 (3, 7)") == (
        TypedNumber(0.3, None, True),
        TypedNumber(0.7, None, True),
    )


@pytest.mark.parametrize(
    "text",
    [
        *("[[1,0.5],[-3,2]]", "[[1 1/2] [-3 2]]", "(1,.5),(-3,2)", "(1 1/2)(-3 2)", "1 ½; -3 2;"),
        *("[1, 0.5]\n[-3, 2]", "1\t0.5\r\n-3\t2", "1 0,5; -3 2", "{{1, 1/2}, {-3, 2}}"),
        *("A^-1 = 1/2 [2 1; -6 4]", "A⁻¹ = ½[[2,1],[-6,4]]", "(-1/2)*(-2 -1; 6 -4)"),
        *("[2 1; -6 4]/2", "[1 -3; 0.5 2]^T", "[1, 0.5;\n -3, 2]", "[\n[1, 0.5],\n[-3, 2],\n]"),
        r"\frac{1}{2}\begin{bmatrix} 2 & 1 \\ -6 & 4 \\ \end{bmatrix}",
    ],
)
def test_spellings_of_a_matrix(text):
    assert matrix(text) == [[1, 0.5], [-3, 2]]


def test_commas_in_a_matrix():
    assert matrix("1,2;3,4") == matrix("1,2;3,4", decimal_comma=True) == [[1, 2], [3, 4]]
    assert matrix("0,5 1,5; 2,5 3,5", decimal_comma=True) == [[0.5, 1.5], [2.5, 3.5]]


@pytest.mark.parametrize(
    "text",
    [
        "[[1,2],[3]]",
        "1 2\n3",
        "[1 - 2; 3 - 4]",
        "L = [1 0; 2 1], U = [1 2; 0 1]",
        "0,5 1,5; 2,5 3,5",
    ],
)
def test_a_doubtful_matrix_is_refused(text):
    with pytest.raises(Unreadable):
        read_matrix(text)

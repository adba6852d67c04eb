"""Written questions on linear systems."""

from random import Random

from question_bank.authoring.template import Point, Written, written
from question_bank.records.content import Formula


@written("pivoting-explained", 11, "Partial and total pivoting")
def pivoting_explained(rng: Random) -> Written:
    return Written(
        "Why does Gauss elimination need pivoting? Describe partial and total pivoting. Illustrate "
        "with $0.0001x + y = 1$, $x + y = 2$, rounding every result to three significant figures.",
        [
            Point(
                "Says why it is needed",
                1,
                "Each multiplier has the pivot as its divisor. A zero pivot stops the method. A "
                "small one gives large multipliers, which swamp the other rows and magnify "
                "rounding errors.",
            ),
            Point(
                "Describes both kinds",
                2,
                "Partial pivoting takes the entry of largest size in the pivot's column, on or "
                "below the diagonal, and interchanges two rows. Total pivoting searches all the "
                "remaining coefficients and interchanges columns too, which reorders the unknowns. "
                "Either way no multiplier exceeds $1$ in size.",
            ),
            Point(
                "Works the example both ways",
                2,
                [
                    "As it stands, the multiplier is $10000$. Both $-9999$ and $-9998$ round to "
                    "$-10000$, so $y = 1$, and then $x = (1 - 1)/0.0001 = 0$.",
                    "With the rows interchanged, the multiplier is $0.0001$. Both $0.9999$ and "
                    "$0.9998$ round to $1$, so $y = 1$ and $x = 2 - 1 = 1$. The true solution is "
                    "$x = 10000/9999$ and $y = 9998/9999$. Both round to $1.00$, so this answer is "
                    "right to three significant figures.",
                ],
            ),
        ],
    )


@written("lu-formulas-derived", 11, "The LU factors of a 3 by 3 matrix", "long")
def lu_formulas_derived(rng: Random) -> Written:
    return Written(
        "Let a non-singular $3 \\times 3$ matrix be $A = LU$, where $L$ is lower triangular with "
        "ones on its diagonal and $U$ is upper triangular. Derive the entries of $L$ and $U$, and "
        "say when they exist. Show how they solve $Ax = b$, and give one advantage of the method.",
        [
            Point(
                "Derives the entries",
                4,
                [
                    "Multiply out $LU$ and compare it with $A$. The first row gives "
                    "$u_{1j} = a_{1j}$. The other entries give, in turn,",
                    Formula(
                        (
                            "l_{21} &= a_{21}/u_{11}, \\quad l_{31} = a_{31}/u_{11},",
                            "u_{22} &= a_{22} - l_{21} u_{12}, \\quad "
                            "u_{23} = a_{23} - l_{21} u_{13},",
                            "l_{32} &= (a_{32} - l_{31} u_{12})/u_{22},",
                            "u_{33} &= a_{33} - l_{31} u_{13} - l_{32} u_{23}.",
                        )
                    ),
                ],
            ),
            Point(
                "Says when they exist",
                1,
                "The divisors $u_{11}$ and $u_{22}$ must not be zero. That is, $a_{11} \\ne 0$ and "
                "$a_{11} a_{22} - a_{12} a_{21} \\ne 0$.",
            ),
            Point(
                "Solves the system",
                2,
                "Put $y = Ux$, so that $Ly = b$. Forward substitution gives $y_1 = b_1$, "
                "$y_2 = b_2 - l_{21} y_1$ and $y_3 = b_3 - l_{31} y_1 - l_{32} y_2$. Back "
                "substitution in $Ux = y$ gives $x_3 = y_3/u_{33}$, "
                "$x_2 = (y_2 - u_{23} x_3)/u_{22}$ and "
                "$x_1 = (y_1 - u_{12} x_2 - u_{13} x_3)/u_{11}$.",
            ),
            Point(
                "Gives an advantage",
                1,
                "The factors do not depend on $b$, so each further right side needs only the two "
                "substitutions.",
            ),
        ],
    )


@written("direct-against-iterative", 12, "Direct against iterative methods", "short")
def direct_against_iterative(rng: Random) -> Written:
    return Written(
        "Distinguish between direct and iterative methods for a linear system, naming one of each. "
        "When is each kind to be preferred?",
        [
            Point(
                "Distinguishes them, with examples",
                1,
                "A direct method, such as Gauss elimination, gives the solution in a fixed number "
                "of operations, exactly but for rounding. An iterative method, such as "
                "Gauss–Seidel, improves a guess until it is accurate enough, and may diverge.",
            ),
            Point(
                "Says when each is preferred",
                1,
                "A direct method suits a small or full matrix, and with pivoting works for any "
                "non-singular one. Iteration suits a large matrix that is mostly zeros and is "
                "diagonally dominant: the zeros are kept, and each step is cheap.",
            ),
        ],
    )


@written("jacobi-convergence-proved", 12, "Why diagonal dominance gives convergence", "long")
def jacobi_convergence_proved(rng: Random) -> Written:
    return Written(
        "Write down Jacobi's iteration for $Ax = b$, and say how the Gauss–Seidel iteration "
        "differs. Prove that Jacobi's iteration converges from every start if $A$ is strictly "
        "diagonally dominant by rows. You may assume that the system has a solution.",
        [
            Point(
                "Gives both iterations",
                2,
                [
                    Formula(
                        (
                            "x_i^{(k+1)} = \\frac{1}{a_{ii}} \\left(b_i - \\sum_{j \\ne i} a_{ij} "
                            "x_j^{(k)}\\right).",
                        )
                    ),
                    "Gauss–Seidel uses $x_j^{(k+1)}$ in place of $x_j^{(k)}$ for every $j < i$.",
                ],
            ),
            Point(
                "Finds the equation for the error",
                2,
                [
                    "The solution $x$ satisfies the same equation. Subtract, and put "
                    "$e^{(k)} = x^{(k)} - x$:",
                    Formula(
                        ("e_i^{(k+1)} = -\\frac{1}{a_{ii}} \\sum_{j \\ne i} a_{ij} e_j^{(k)}.",)
                    ),
                ],
            ),
            Point(
                "Bounds the error and concludes",
                3,
                "Let $r$ be the largest of the numbers $\\sum_{j \\ne i} |a_{ij}|/|a_{ii}|$. "
                "Strict dominance says that $r < 1$. If $E_k$ is the largest $|e_i^{(k)}|$, the "
                "triangle inequality gives $E_{k+1} \\le r E_k$. So $E_k \\le r^k E_0$, which "
                "tends to $0$ whatever the start.",
            ),
        ],
    )

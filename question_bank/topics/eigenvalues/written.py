"""Written questions on eigenvalues."""

from random import Random

from question_bank.authoring.template import Point, Written, written
from question_bank.records.content import Formula


@written("power-method-justified", 13, "Why the power method works")
def power_method_justified(rng: Random) -> Written:
    return Written(
        "Describe the power method. Explain why it finds the eigenvalue of largest size of a "
        "matrix with $n$ independent eigenvectors, stating what you assume. What sets its speed?",
        [
            Point(
                "Describes the method",
                1,
                "From a non-zero $x_0$, form $y_k = Ax_{k-1}$, and divide it by its entry of "
                "largest size, $m_k$, to get $x_k$. Then $x_k$ estimates the eigenvector. The "
                "eigenvalue is estimated by the entry of $y_k$ in the place where $x_{k-1}$ has "
                "its $1$. That is $m_k$, once the largest entry keeps its place.",
            ),
            Point(
                "Explains the convergence",
                3,
                [
                    "Let $Av_i = \\lambda_i v_i$, and suppose $|\\lambda_1| > |\\lambda_2| \\ge "
                    "\\dots \\ge |\\lambda_n|$. Write $x_0 = c_1 v_1 + \\dots + c_n v_n$, and "
                    "assume that $c_1 \\ne 0$. Then $x_k$ is a multiple of",
                    Formula(
                        (
                            "A^k x_0 = \\lambda_1^k \\left(c_1 v_1 + \\sum_{i=2}^n c_i "
                            "(\\lambda_i/\\lambda_1)^k v_i\\right).",
                        )
                    ),
                    "The sum tends to zero. So $x_k$ tends to the direction of $v_1$, and $Ax_k$ "
                    "is ever nearer to $\\lambda_1 x_k$. In the place where $x_k$ has its $1$, the "
                    "entry of $Ax_k$ therefore tends to $\\lambda_1$. If the largest entries of "
                    "$v_1$ are equal and opposite, the largest entry may change place at every "
                    "step, and then $m_k$ tends to $-\\lambda_1$.",
                ],
            ),
            Point(
                "Gives the speed",
                1,
                "Each step multiplies the error by about $|\\lambda_2/\\lambda_1|$, so the method "
                "is slow when the two largest eigenvalues are near in size.",
            ),
        ],
    )


@written("eigenvalues-of-inverse", 13, "The eigenvalues of the inverse", "short")
def eigenvalues_of_inverse(rng: Random) -> Written:
    return Written(
        "Let $\\lambda$ be an eigenvalue of a non-singular matrix $A$. Prove that $1/\\lambda$ is "
        "an eigenvalue of $A^{-1}$. How does this help to find $A$'s eigenvalue of smallest size?",
        [
            Point(
                "Proves the statement",
                2,
                "Let $Av = \\lambda v$ with $v \\ne 0$. Then $v = \\lambda A^{-1} v$, so "
                "$\\lambda \\ne 0$ and $A^{-1} v = (1/\\lambda) v$.",
            ),
            Point(
                "Applies it",
                1,
                "The power method on $A^{-1}$ finds that matrix's eigenvalue of largest size. Its "
                "reciprocal is the eigenvalue of $A$ of smallest size.",
            ),
        ],
    )

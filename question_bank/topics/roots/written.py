"""Written questions on the roots of equations."""

from random import Random

from question_bank.authoring.page import curve
from question_bank.authoring.template import Point, Written, written
from question_bank.records.content import Figure, Formula, Label, Trace


def _sketch(
    caption: str, on_axis: dict[str, float], line: tuple[tuple[float, float], ...]
) -> Figure:
    """A construction on the curve y = x² − 1."""
    graph = curve(lambda x: x * x - 1, (0.5, *on_axis.values()), 0.05)
    dots = Trace("dots", tuple((x, 0) for x in on_axis.values()))
    labels = tuple(Label((x, 0), name) for name, x in on_axis.items())
    return Figure(caption, (graph, Trace("guide", line), dots), labels)


@written("algebraic-and-transcendental", 1, "Algebraic and transcendental equations", "short")
def algebraic_and_transcendental(rng: Random) -> Written:
    return Written(
        "Distinguish between algebraic and transcendental equations, with an example of each. Why "
        "are numerical methods needed for both?",
        [
            Point(
                "Distinguishes them, with examples",
                2,
                "The equation $f(x) = 0$ is algebraic if $f$ is a polynomial, as in "
                "$x^3 - x - 1 = 0$. It is transcendental if $f$ involves exponential, logarithmic "
                "or trigonometric functions of $x$, as in $x e^x - 1 = 0$.",
            ),
            Point(
                "Says why numerical methods are needed",
                1,
                "No formula in radicals solves the general polynomial of degree five or more, and "
                "those for cubics and quartics are laborious. Most transcendental equations have "
                "no solution in elementary functions.",
            ),
        ],
    )


@written("fixed-point-theorem", 1, "The convergence of fixed-point iteration", "long")
def fixed_point_theorem(rng: Random) -> Written:
    return Written(
        "Let $\\xi$ be a root of $x = \\phi(x)$, and let $|\\phi'(x)| \\le k < 1$ on an interval "
        "$I$ with centre $\\xi$. Prove that $x_{n+1} = \\phi(x_n)$ converges to $\\xi$ from any "
        "$x_0$ in $I$, and that $I$ holds no other root. Show also that "
        "$|x_n - \\xi| \\le \\frac{k}{1 - k} |x_n - x_{n-1}|$.",
        [
            Point(
                "Applies the mean value theorem",
                2,
                [
                    "If $x_n$ is in $I$, then for some $c$ between $x_n$ and $\\xi$,",
                    Formula(
                        ("x_{n+1} - \\xi = \\phi(x_n) - \\phi(\\xi) = \\phi'(c)(x_n - \\xi).",)
                    ),
                    "So $|x_{n+1} - \\xi| \\le k |x_n - \\xi|$, and $x_{n+1}$ is also in $I$.",
                ],
            ),
            Point(
                "Deduces convergence",
                2,
                "By induction $|x_n - \\xi| \\le k^n |x_0 - \\xi|$. As $k < 1$, this tends to $0$.",
            ),
            Point(
                "Shows that the root is unique",
                2,
                "If $\\eta$ in $I$ is also a root, then $|\\eta - \\xi| = |\\phi(\\eta) - "
                "\\phi(\\xi)| \\le k |\\eta - \\xi|$. As $k < 1$, this forces $\\eta = \\xi$.",
            ),
            Point(
                "Obtains the bound",
                2,
                "We have $|x_n - \\xi| \\le k |x_{n-1} - \\xi| \\le k |x_{n-1} - x_n| + "
                "k |x_n - \\xi|$. Take the last term to the left, and divide by $1 - k$.",
            ),
        ],
    )


@written("secant-against-newton", 3, "The secant method against Newton's")
def secant_against_newton(rng: Random) -> Written:
    return Written(
        "Obtain the secant formula from the Newton–Raphson formula. Compare the two methods by "
        "their speed of convergence and by the work in each step.",
        [
            Point(
                "Obtains the formula",
                2,
                [
                    "In $x_{n+1} = x_n - f(x_n)/f'(x_n)$, replace the slope of the tangent by that "
                    "of the chord through the two latest points. This gives",
                    Formula(
                        ("x_{n+1} = x_n - \\frac{f(x_n)(x_n - x_{n-1})}{f(x_n) - f(x_{n-1})}.",)
                    ),
                ],
            ),
            Point(
                "Compares the speed",
                1,
                "Near a simple root Newton's method has order $2$, and the secant method has order "
                "$(1 + \\sqrt{5})/2 \\approx 1.618$. Either may fail from a poor start.",
            ),
            Point(
                "Compares the work",
                1,
                "A Newton step needs both $f$ and $f'$. A secant step needs one new value of $f$ "
                "and no derivative, but the method needs two starting values.",
            ),
        ],
    )


@written("bracketing-and-open-methods", 3, "Bracketing methods and open methods", "short")
def bracketing_and_open_methods(rng: Random) -> Written:
    return Written(
        "Distinguish between bracketing methods and open methods for $f(x) = 0$. Name two of "
        "each kind, and give one advantage of each kind.",
        [
            Point(
                "Bracketing methods",
                1,
                "These start from two points where $f$ has opposite signs, and keep such a pair at "
                "every step. Bisection and false position are examples. If $f$ is continuous, "
                "they are sure to converge.",
            ),
            Point(
                "Open methods",
                1,
                "These start from one or two points that need not enclose the root. Newton's "
                "method and the secant method are examples. They may diverge, but from a good "
                "start they usually converge much faster.",
            ),
        ],
    )


@written("bisection-merits-and-limits", 2, "The merits and limits of bisection")
def bisection_merits_and_limits(rng: Random) -> Written:
    return Written(
        "Describe the bisection method, and find how many halvings reduce $[a, b]$ to a length of "
        "at most $\\varepsilon$. Give two merits and two limitations of the method.",
        [
            Point(
                "Describes the method",
                1,
                "Let $f$ be continuous with $f(a) f(b) < 0$, and put $m = (a + b)/2$. If "
                "$f(m) = 0$, stop. If $f(a) f(m) < 0$, keep $[a, m]$; otherwise keep $[m, b]$. "
                "Repeat on the half kept.",
            ),
            Point(
                "Finds the number of halvings",
                1,
                "After $n$ halvings the length is $(b - a)/2^n$. This is at most $\\varepsilon$ "
                "when $n \\ge \\ln((b - a)/\\varepsilon) / \\ln 2$.",
            ),
            Point(
                "Gives two merits",
                1,
                "It always converges. Its error has a bound that is known in advance. It needs "
                "only the sign of $f$, and no derivative.",
            ),
            Point(
                "Gives two limitations",
                1,
                "It is slow: each decimal place costs more than three steps. It needs a change of "
                "sign, so it misses double roots and complex roots. If $f$ is not continuous, it "
                "may close in on a pole.",
            ),
        ],
    )


@written("derive-false-position", 2, "Deriving the formula of false position", "short")
def derive_false_position(rng: Random) -> Written:
    return Written(
        "Derive the formula of the method of false position, and say how the next step is chosen.",
        [
            Point(
                "Derives the formula",
                2,
                [
                    "Let $f(a) f(b) < 0$. Replace the curve by its chord, and put $y = 0$:",
                    Formula(
                        (
                            "y - f(a) &= \\frac{f(b) - f(a)}{b - a} (x - a),",
                            "x_1 &= a - \\frac{f(a)(b - a)}{f(b) - f(a)} = "
                            "\\frac{a f(b) - b f(a)}{f(b) - f(a)}.",
                        )
                    ),
                    _sketch(
                        "The chord meets the axis at $x_1$.",
                        {"a": 0, "x_1": 0.5, "b": 2},
                        ((0, 0), (0, -1), (2, 3), (2, 0)),
                    ),
                ],
            ),
            Point(
                "Chooses the next interval",
                1,
                "If $f(x_1) = 0$, stop. Otherwise $x_1$ replaces the end at which $f$ has the same "
                "sign as $f(x_1)$, so that the root stays enclosed.",
            ),
        ],
    )


@written("derive-ramanujan", 2, "Ramanujan's method")
def derive_ramanujan(rng: Random) -> Written:
    return Written(
        "Describe Ramanujan's method for the smallest root of $1 - (a_1 x + a_2 x^2 + \\cdots) "
        "= 0$, deriving its recurrence. Illustrate it with four convergents for $1 - x - x^2 = 0$.",
        [
            Point(
                "Derives the recurrence",
                2,
                [
                    "For small $x$, write the reciprocal of the left side as $b_1 + b_2 x + b_3 "
                    "x^2 + \\cdots$. The product of the two series is $1$. So $b_1 = 1$, and the "
                    "coefficient of $x^n$ is zero for $n \\ge 1$:",
                    Formula(("b_{n+1} = a_1 b_n + a_2 b_{n-1} + \\cdots + a_n b_1.",)),
                ],
            ),
            Point(
                "States what converges",
                1,
                "If one root is smaller in size than all the others, the convergents "
                "$b_n/b_{n+1}$ tend to it.",
            ),
            Point(
                "Works the example",
                1,
                "Here $a_1 = a_2 = 1$, so the $b$'s are $1, 1, 2, 3, 5$. The convergents $1$, "
                "$1/2$, $2/3$ and $3/5$ approach the root $(\\sqrt{5} - 1)/2 \\approx 0.618$.",
            ),
        ],
    )


@written("newton-convergence", 3, "Newton's method and its rate of convergence", "long")
def newton_convergence(rng: Random) -> Written:
    return Written(
        "Derive the Newton–Raphson formula and give its geometrical meaning. Show that it "
        "converges quadratically near a simple root $\\xi$, when $f''$ is continuous. How is it "
        "changed for a root of multiplicity $p$?",
        [
            Point(
                "Derives the formula",
                2,
                "Let $x_n + h$ be the root. Taylor's series to first order gives $f(x_n) + "
                "h f'(x_n) \\approx 0$. Solving for $h$ gives $x_{n+1} = x_n - f(x_n)/f'(x_n)$.",
            ),
            Point(
                "Gives the geometrical meaning",
                1,
                [
                    "The tangent to $y = f(x)$ at $x_n$ has the slope $f'(x_n)$. It falls by "
                    "$f(x_n)$ over a run of $f(x_n)/f'(x_n)$, so it meets the axis at $x_{n+1}$.",
                    _sketch(
                        "Each tangent meets the axis at the next iterate.",
                        {"x_0": 4, "x_1": 2.125, "x_2": 1.2978},
                        ((4, 0), (4, 15), (2.125, 0), (2.125, 3.5156), (1.2978, 0)),
                    ),
                ],
            ),
            Point(
                "Proves quadratic convergence",
                4,
                [
                    "Put $e_n = x_n - \\xi$. By Taylor's theorem, for some $c$ between $x_n$ and "
                    "$\\xi$,",
                    Formula(("0 = f(\\xi) = f(x_n) - e_n f'(x_n) + \\frac{1}{2} e_n^2 f''(c).",)),
                    "Divide by $f'(x_n)$, which is not zero near a simple root:",
                    Formula(
                        (
                            "e_{n+1} = e_n - \\frac{f(x_n)}{f'(x_n)} = "
                            "\\frac{f''(c)}{2 f'(x_n)} e_n^2.",
                        )
                    ),
                    "Near $\\xi$ the factor is at most some $M$ in size, so $|e_{n+1}| \\le M "
                    "e_n^2$. If $M |e_0| < 1$, the errors tend to $0$, and do so quadratically.",
                ],
            ),
            Point(
                "Treats a multiple root",
                1,
                "There $f/f' \\approx e_n/p$, so the usual step converges only linearly. Use "
                "$x_{n+1} = x_n - p f(x_n)/f'(x_n)$, which is quadratic again.",
            ),
        ],
    )

"""One of everything that can be printed."""

from math import exp

from question_bank.records.content import Figure, Formula, Label, Paragraph, Table, Trace

FORMULAS = (
    r"x_{n+1} = x_n - \frac{f(x_n)}{f'(x_n)},\quad f''(x_1)(a/b) \ne -3",
    r"[0, 1) \cup (-1, -2],\ |-x| + |x_1 - x_0| \le \|A\|_\infty",
    r"\dfrac{1}{2} \tfrac{a, b}{c; d} \binom{p}{2} \sqrt[3]{x+1} \sqrt2\,\frac12 (\frac{a}{b})^2",
    r"\left(\frac{a}{b}\right)^2 \left.\frac{dy}{dx}\right|_{x=0} \left\lfloor\frac n2\right\rfloor"
    r"\left\{\frac{-1}{2}\right\} \left|-\frac12\right| \bigl(x\bigr) \Big[y\Big] \Bigg|_0^1",
    r"\Delta^2 y_0 + \nabla y_n + \delta y_{1/2} + \mu\epsilon\varepsilon\phi\varphi\Omega\partial",
    r"\sum_{i=0}^{n} w_i \prod_{j \ne i} \int_0^1 e^{-x/2}\,dx = \lim_{h \to 0} \max_i |a_{ij}|",
    r"2\sin x \cos(x) + \sin^2\theta - \log_{10} x + \ln\left(x\right) + \operatorname{diag}(A)",
    r"\text{if } x \in \mathbb{R} \text{ and } \mathbf{Ax} = \boldsymbol{\lambda}\mathrm{d}x"
    r"\,\mathrm{kg}\ \mathcal{O}(h^2) \textbf{ bold}",
    r"\bar{x}\ \overline{AB}\ \hat{y}_1\ \tilde a\ \dot x\ \ddot x\ \vec v\ \underline{12}"
    r"= \boxed{\frac{1}{2}x} = \boxed{1.25}",
    r"30^\circ \approx 5\% \times 3! \cdot 10{,}000 \div 2 \pm 1.5 \times 10^{-3},\ x^{(k+1)}, x^*",
    r"a_1, \ldots, a_n;\ 1 + \dots + n \iff p \Rightarrow q \mid r,\ a := b <- c,\ {}^nC_r, A^T",
    r"A = \begin{bmatrix} 1 & -2 \\ -\frac{1}{3} & \frac{40}{7} \end{bmatrix}^{-1}"
    r"\begin{pmatrix} x \\ y \end{pmatrix} \begin{vmatrix} a & b \\ c & d \end{vmatrix}",
    r"\left[\begin{array}{rrr|r} 2 & -1 & 10 & 8 \\ -3 & 11 & 2 & -11 \\ 0 & 1 & 2 & 3"
    r"\end{array}\right] \xrightarrow{R_2 \leftarrow R_2 - 2R_1} U",
    r"S(x) = \begin{cases} -x^2 + 1, & 0 \le x < 1 \\ 2x & \text{otherwise} \end{cases}",
    r"\begin{aligned} 2x + y &= -3 \\ y &= \frac{1}{2} \\ &+ 4 \end{aligned} \qquad"
    r"\begin{array}{|c|l} x & 1 \\ \hline y & 200 \\ \hline \end{array}",
    r"\underbrace{a + b}_{n} \overset{?}{=} \displaystyle\sum_{k=1}^3 \frac1k \phantom{-}x\!y",
)
HOSTILE = (
    r"""1. & % _ # $ \input{x} <b> @ref *a* // "q" 'r' -- --- = + [ ] ~ ^ ` {} ... http://x.y |"""
)
UNICODE = "– — ‘a’ “b” × − ≤ ≥ ≈ ° f′ ½ ¼ ⅓ αβΔΩ é ñ ü ł ṣ x² x₁ 10⁻³ → √2 ∞"

_XS = [0.8 + n / 25 for n in range(36)]
NEWTON = Figure(
    "Tangents to $y = x^3 - 2$",
    (
        Trace("curve", tuple((x, x**3 - 2) for x in _XS)),
        Trace("guide", ((2, 0), (2, 6), (1.5, 0), (1.5, 1.375), (1.296, 0))),
        Trace("dots", ((2, 6), (1.5, 1.375), (1.26, 0))),
    ),
    (
        *(Label((x, 0), f"x_{n}") for n, x in enumerate((2, 1.5, 1.296, 1.261))),
        Label((2.2, 8.648), "y = f(x)"),
    ),
)
TRAPEZIA = Figure(
    "Two strips",
    (
        Trace("curve", tuple((n / 20, exp(-n / 10)) for n in range(21))),
        Trace("area", ((0, 0), (0, 1), (0.5, 0.368), (0.5, 0))),
        Trace("area", ((0.5, 0), (0.5, 0.368), (1, 0.135), (1, 0))),
    ),
    (Label((0.5, 0.368), "y_1"), Label((1, 0), "b")),
)
DIFFERENCES = Table(
    ("x", "y", r"\Delta y", r"\Delta^2 y"),
    (
        ("0", "1.5", "", ""),
        ("", "", "-0.5", ""),
        ("1", "1.0", "", "12.5"),
        ("", "", "12.0", ""),
        ("2", "13.0", "", ""),
    ),
    marked=((0, 1), (1, 2), (2, 3)),
    staggered=True,
)
VALUES = Table((), (("x", "0", "0.5", "1"), ("f(x)", "-1", r"\frac{1}{3}", "2.7183")))
LONG_SUM = " + ".join(f"{n}.2345 x^{{{n}}}" for n in range(14))
WIDE_ROW = tuple(f"{n}.123456" for n in range(14))
WIDE = (
    Formula((f"p(x) &= {LONG_SUM}", "&= 1")),
    Table((), (("x", *WIDE_ROW), ("y", *WIDE_ROW))),
    Paragraph(rf"Take $\begin{{bmatrix}}{'&'.join(WIDE_ROW)}\end{{bmatrix}}$ and ${LONG_SUM}$."),
)
BLOCKS = (
    Paragraph(f'Newton\'s "rule" costs \\$5: {UNICODE} $$x^2 = 2$$ so $x > 1$.\n\nNext part.'),
    Paragraph("Answer: $x = 1.26$", strong=True),
    Formula((r"x_1 &= 2 - \frac{6}{12}", "&= -1.5", r"&\quad + 0", r"&- 0", r"\text{so } x = 1")),
    Table(
        ("n", "x_n", r"\text{sign}"),
        (("0", "2.0000", "+"), ("10", "-1.5000", "-")),
        marked=((1, 1),),
    ),
    DIFFERENCES,
    VALUES,
    *WIDE,
    NEWTON,
    TRAPEZIA,
)
SAMPLER = (
    *(Paragraph(f"So ${formula}$ holds.") for formula in FORMULAS),
    *(Formula((formula,)) for formula in FORMULAS),
    *BLOCKS,
)

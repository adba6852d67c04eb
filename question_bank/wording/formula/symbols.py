"""Every symbol and command that a formula may use."""

import string
import unicodedata

from question_bank.wording.formula.tree import Atom, Kind, Space

# Each entry is a character followed by its LaTeX spellings. The first spelling is the one printed.
_SPELLINGS: dict[Kind, str] = {
    "letter": r"""
        α\alpha β\beta γ\gamma δ\delta ϵ\epsilon ε\varepsilon ζ\zeta η\eta θ\theta ϑ\vartheta
        ι\iota κ\kappa λ\lambda μ\mu ν\nu ξ\xi π\pi ϖ\varpi ρ\rho ϱ\varrho σ\sigma ς\varsigma
        τ\tau υ\upsilon ϕ\phi φ\varphi χ\chi ψ\psi ω\omega ℓ\ell ∂\partial""",
    "plain": r"""
        Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega
        ∇\nabla ∞\infty ∀\forall ∃\exists ∅\emptyset\varnothing ¬\neg ∠\angle
        △\triangle\bigtriangleup
        □\square\Box ✓\checkmark ⊤\top ′\prime …\ldots\dots\dotsc\dotso\hdots ⋯\cdots\dotsb\dotsm
        ⋮\vdots ⋱\ddots ▽\triangledown\bigtriangledown ∄\nexists ⊥\bot ℜ\Re ℑ\Im ■\blacksquare
        %\% $\$ #\# &\& _\_ ‖\|\Vert | / . @""",
    "binary": r"""
        + ×\times ⋅\cdot ÷\div ±\pm ∓\mp ∗\ast ⋆\star ∘\circ ∙\bullet ∪\cup ∩\cap ∖\setminus
        ∧\wedge\land ∨\vee\lor ⊕\oplus ⊗\otimes ⊖\ominus ⊙\odot ⊘\oslash †\dagger""",
    "relation": r"""
        = : <\lt >\gt ≤\le\leq\leqslant ≥\ge\geq\geqslant ≠\ne\neq ≈\approx ≡\equiv ∼\sim
        ≃\simeq ≅\cong ≐\doteq ∝\propto ≪\ll ≫\gg ≲\lesssim ≳\gtrsim ≮\nless ≯\ngtr ≰\nleq ≱\ngeq
        ∈\in ∉\notin ⊂\subset ⊆\subseteq ⊃\supset ⊇\supseteq ∣\mid ∥\parallel ⟂\perp
        →\to\rightarrow ←\leftarrow\gets ↔\leftrightarrow ⇒\Rightarrow ⇐\Leftarrow
        ⇔\Leftrightarrow ⟶\longrightarrow ⟵\longleftarrow ⟷\longleftrightarrow
        ⟹\implies\Longrightarrow ⟸\impliedby\Longleftarrow ⟺\iff\Longleftrightarrow ↦\mapsto
        ↑\uparrow ↓\downarrow ∴\therefore ∵\because ↗\nearrow ↘\searrow ≜\triangleq ∤\nmid
        ⊊\subsetneq ⇝\rightsquigarrow\leadsto ≺\prec ≻\succ ≊\approxeq
        ≦\leqq ≧\geqq ⪅\lessapprox ⪆\gtrapprox ≍\asymp ↪\hookrightarrow ↛\nrightarrow""",
    "open": r"( [\lbrack {\{\lbrace ⌊\lfloor ⌈\lceil ⟨\langle",
    "close": r") ]\rbrack }\}\rbrace ⌋\rfloor ⌉\rceil ⟩\rangle ! ?",
    "comma": ", ;",
    "large": r"∑\sum ∏\prod ∫\int ∬\iint ∭\iiint ∮\oint ⋃\bigcup ⋂\bigcap",
}
_NAMES = "sin cos tan cot sec csc sinh cosh tanh coth arcsin arccos arctan exp ln log lg deg dim"
_NAMES_LATEX_LACKS = "cosec sech sgn tr diag rank adj cond erf arccot sign fl"
_NAMES_LATEX_LACKS += " arcsinh arccosh arctanh csch sinc erfc argmin argmax Pr"
_NAMES_WITH_LIMITS = "lim max min sup inf det gcd limsup liminf"


def named(text: str) -> Atom:
    return Atom("name", text, rf"\operatorname{{{text}}}")


def _atoms() -> dict[str, Atom]:
    atoms = {letter: Atom("letter", letter, letter) for letter in string.ascii_letters}
    for kind, entries in _SPELLINGS.items():
        for entry in entries.split():
            character, commands = entry[0], ["\\" + name for name in entry.split("\\")[1:]]
            tex = character if character in "<>[]" or not commands else commands[0]
            atom = Atom(kind, character, tex, limits=character in "∑∏⋃⋂")
            atoms |= dict.fromkeys(commands, atom)
            if character not in "{}$#&_":
                atoms[character] = atom
    for name in f"{_NAMES} arg ker {_NAMES_WITH_LIMITS}".split():
        atoms["\\" + name] = Atom("name", name, "\\" + name, name in _NAMES_WITH_LIMITS.split())
    atoms |= {"\\" + name: named(name) for name in _NAMES_LATEX_LACKS.split()}
    for name, bar in (("vert", "|"), ("Vert", "‖")):
        atoms[rf"\l{name}"] = Atom("open", bar, rf"\l{name}")
        atoms[rf"\r{name}"] = Atom("close", bar, rf"\r{name}")
    atoms["-"] = atoms["−"] = atoms["–"] = Atom("binary", "−", "-")
    atoms["°"] = atoms[r"\degree"] = Atom("plain", "°", r"{}^{\circ}")
    atoms[r"\colon"] = Atom("comma", ":", r"\colon")
    atoms[r"\bmod"] = atoms[r"\mod"] = Atom("name", "mod", r"\bmod")
    atoms[":="] = atoms[r"\coloneqq"] = Atom("relation", "≔", ":=")
    alike = {"*": "∗", "·": "⋅", "∆": "Δ", "µ": "μ", r"\vert": "|", r"\omicron": "o", "ο": "o"}
    alike |= {r"\backslash": "∖", r"\varDelta": "Δ", r"\intercal": "⊤"}
    alike |= {r"\vartriangle": "△", r"\cdotp": "⋅", r"\textdegree": "°", r"\varOmega": "Ω"}
    atoms["≢"] = Atom("relation", "≢", r"\not\equiv")
    return atoms | {spelling: atoms[usual] for spelling, usual in alike.items()}


ATOMS = _atoms()
NEGATED = {"≡": "≢", "=": "≠", "∈": "∉", "<": "≮", ">": "≯", "≤": "≰", "≥": "≱"}
BRACKETS = frozenset("()[]{}⌊⌋⌈⌉⟨⟩|‖")
BIG_SIZES = {"big": 1.2, "Big": 1.8, "bigg": 2.4, "Bigg": 3.0}  # in em

_WIDTHS = {",": 0.17, ":": 0.22, ";": 0.28, "!": -0.17, " ": 0.33, "quad": 1, "qquad": 2}
SPACES = {"\\" + name: Space(em, "\\" + name) for name, em in _WIDTHS.items()}
SPACES["~"] = SPACES[r"\enspace"] = SPACES["\\ "]
SPACES[r"\thinspace"] = SPACES[r"\>"] = SPACES[r"\,"]

# The mark as it stands alone, and as it combines with a letter.
ACCENTS = {
    "bar": ("¯", "\u0304"),
    "overline": ("‾", "\u0305"),
    "hat": ("ˆ", "\u0302"),
    "widehat": ("ˆ", "\u0302"),
    "tilde": ("˜", "\u0303"),
    "widetilde": ("˜", "\u0303"),
    "dot": ("˙", "\u0307"),
    "ddot": ("¨", "\u0308"),
    "vec": ("→", "\u20d7"),
    "underline": ("_", "\u0332"),
}
FRAMES = ("boxed", "underbrace", "overbrace", "phantom")
FONTS = ("mathrm", "mathit", "mathbf", "boldsymbol", "mathbb", "mathcal", "mathsf", "mathtt")
_COLOURS = """black:000000 red:ff0000 green:008000 blue:0000ff cyan:00aeef magenta:ec008c
    gray:808080 orange:ff8000 purple:bf0040 brown:bf8040 violet:800080 teal:008080"""
COLOURS = dict(pair.split(":") for pair in _COLOURS.split())

MATRICES = {"matrix": "", "bmatrix": "[]", "pmatrix": "()", "vmatrix": "||", "Vmatrix": "‖‖"}
MATRICES["Bmatrix"] = "{}"

SUPERSCRIPTS = dict(
    zip(
        "0123456789+−=()abcdefghijklmnoprstuvwxyzT",
        "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵀ",
        strict=True,
    )
)
SUBSCRIPTS = dict(
    zip("0123456789+−=()aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", strict=True)
)

_UNICODE_FONTS = {
    "mathbf": "BOLD",
    "boldsymbol": "BOLD ITALIC",
    "mathbb": "DOUBLE-STRUCK",
    "mathcal": "SCRIPT",
    "mathsf": "SANS-SERIF",
    "mathtt": "MONOSPACE",
}


def in_font(font: str, text: str) -> str:
    """The text in Unicode's own mathematical alphabets, as far as they have its letters."""
    if font not in _UNICODE_FONTS:
        return text
    return "".join(_letter_in(_UNICODE_FONTS[font], character) for character in text)


def _letter_in(alphabet: str, character: str) -> str:
    words = unicodedata.name(character).split()
    name = " ".join(word for word in words if word not in ("LATIN", "GREEK", "LETTER", "LUNATE"))
    # A few, such as ℝ, are older than the rest and are named without "mathematical".
    for prefix in (f"MATHEMATICAL {alphabet}", alphabet, "MATHEMATICAL BOLD"):
        try:
            return unicodedata.lookup(f"{prefix} {name}")
        except KeyError:
            continue
    return character

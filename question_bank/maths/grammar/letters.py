"""Greek letters by name, and which capitals are letters in their own right."""

import re

# fmt: off
_LONG_NAMES = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "zeta": "ζ",
    "theta": "θ", "kappa": "κ", "lambda": "λ", "lamda": "λ", "sigma": "σ", "omega": "ω",
    "nabla": "∇",
}
# Each of these could also be a product, as mu could be m times u.
SHORT_NAMES = {
    "eta": "η", "mu": "μ", "nu": "ν", "xi": "ξ", "rho": "ρ", "tau": "τ", "phi": "φ", "chi": "χ",
    "psi": "ψ", "eps": "ε",
}
# fmt: on
LONG_NAME = "|".join(_LONG_NAMES)
_NAMED = re.compile(
    rf"\\(?:var)?({LONG_NAME}|{'|'.join(SHORT_NAMES)})|(?!gamma\()({LONG_NAME})",
    re.IGNORECASE | re.ASCII,
)
FUNCTION_NAMES = (
    r"(?:co)?sech?|a?(?:sin|cos|tan)h?|coth?|exp|ln|log|sqrt|cbrt|abs|factorial|binom(?:ial)?"
)
_WORD_OR_LETTER = re.compile(
    rf"(\\[a-z]+|{FUNCTION_NAMES}|arc|csch?|pi|dy/dx|\b(?:ans|answer|or)\b|(?<=[\d.])e(?=[+-]?\d))|.",
    re.IGNORECASE,
)


def with_greek(text: str) -> str:
    """`lambda` and `\\mu` as λ and μ."""

    def letter(match: re.Match[str]) -> str:
        name = match[1] or match[2]
        small = _LONG_NAMES.get(name.lower()) or SHORT_NAMES[name.lower()]
        return small.upper() if name[0].isupper() else small

    return _NAMED.sub(letter, text)


def lower_case(text: str, capitals: str = "") -> str:
    """In lower case but for `capitals`, and Δ, which is never δ. Known words keep no capital."""
    if not capitals:
        return "Δ".join(piece.lower() for piece in text.split("Δ"))
    kept = {*capitals, "Δ"}
    return _WORD_OR_LETTER.sub(lambda m: m[0] if m[0] in kept and not m[1] else m[0].lower(), text)

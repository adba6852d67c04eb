"""Chapter 4: identities among the difference operators."""

from random import Random

from question_bank.authoring.template import Choice, objective, true_or_false

# Each operator, what it is in terms of E, and what it makes of f(x).
DEFINITIONS = (
    (r"\Delta", "E - 1", "f(x + h) - f(x)"),
    (r"\nabla", "1 - E^{-1}", "f(x) - f(x - h)"),
    (r"\delta", "E^{1/2} - E^{-1/2}", "f(x + h/2) - f(x - h/2)"),
    (r"\mu", "(E^{1/2} + E^{-1/2})/2", "(f(x + h/2) + f(x - h/2))/2"),
)
# Operators that are equal, under what they all come to in terms of E.
EQUALS = {
    "E - 2 + E^{-1}": (r"\Delta - \nabla", r"\Delta\nabla", r"\delta^2"),
    "(E - E^{-1})/2": (r"\mu\delta", r"(\Delta + \nabla)/2"),
    "E - E^{-1}": (r"\Delta + \nabla", r"2\mu\delta"),
    "E - 1": (r"\Delta", r"E\nabla", r"\delta E^{1/2}"),
    "1 - E^{-1}": (r"\nabla", r"\Delta E^{-1}", r"\delta E^{-1/2}"),
    "(E + 2 + E^{-1})/4": (r"\mu^2", r"1 + \delta^2/4"),
    "E": (r"1 + \Delta", r"(1 - \nabla)^{-1}", r"(\mu + \delta/2)^2"),
}


@objective("operator-in-shifts", 4, "An operator in terms of E")
def operator_in_shifts(rng: Random) -> Choice:
    symbol, in_shifts, meaning = rng.choice(DEFINITIONS)
    return Choice(
        f"In terms of the shift operator $E$, the operator ${symbol}$ is",
        f"${in_shifts}$",
        [
            *(
                (f"${form}$", f"That is {name}.")
                for (other, form, _), name in zip(DEFINITIONS, "Δ∇δμ", strict=True)
                if other != symbol
            ),
            ("$1 - E$", "That is −Δ."),
            ("$E^{-1} - 1$", "That is −∇."),
            ("$E^{1/2} + E^{-1/2}$", "That is 2μ."),
            ("$(E^{1/2} - E^{-1/2})/2$", "That is δ/2."),
        ],
        f"By definition ${symbol} f(x) = {meaning}$, and $E^k f(x) = f(x + kh)$.",
    )


@objective("operator-identity", 4, "Equal operators")
def operator_identity(rng: Random) -> Choice:
    in_shifts = rng.choice(list(EQUALS))
    asked, right = rng.sample(EQUALS[in_shifts], 2)
    return Choice(
        f"The operator ${asked}$ is equal to",
        f"${right}$",
        [
            (f"${rng.choice(forms)}$", "Write both operators in terms of E, and they differ.")
            for other, forms in EQUALS.items()
            if other != in_shifts
        ],
        f"In terms of $E$, both ${asked}$ and ${right}$ come to ${in_shifts}$.",
        none_of_these=True,
    )


@objective("operator-identity-true-false", 4, "An identity, or not")
def operator_identity_or_not(rng: Random) -> Choice:
    one, other = rng.sample(list(EQUALS), 2)
    left, right = rng.sample(EQUALS[one], 2)
    if truth := rng.random() < 0.5:
        why = f"In terms of $E$, both sides come to ${one}$."
    else:
        right = rng.choice(EQUALS[other])
        why = f"In terms of $E$, the left side is ${one}$ and the right side is ${other}$."
    return true_or_false(f"As operators, ${left} = {right}$.", truth, why)


@objective("derivative-operator", 4, "The derivative in terms of differences")
def derivative_operator(rng: Random) -> Choice:
    symbol, name = rng.choice(((r"\Delta", "1 + Δ"), (r"\nabla", "1/(1 − ∇)")))
    forms = [rf"{outer}\ln(1 {inner} {symbol})" for outer in ("", "-") for inner in "+-"]
    right = forms.pop(0 if symbol == r"\Delta" else 3)
    shift = r"1 + \Delta" if symbol == r"\Delta" else r"(1 - \nabla)^{-1}"
    return Choice(
        "If $D$ stands for $d/dx$ and the step is $h$, then $hD =$",
        f"${right}$",
        [(f"${form}$", f"Check the signs: hD is ln E, and E is {name}.") for form in forms],
        f"Taylor's series gives $E = e^{{hD}}$, and $E = {shift}$. Take logarithms.",
    )

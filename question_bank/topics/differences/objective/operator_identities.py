"""Chapter 4: identities among the difference operators."""

from random import Random

from question_bank.authoring.formula_options import Slip, crossed
from question_bank.authoring.template import Choice, objective, true_or_false
from question_bank.wording import plain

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
    meanings = {in_shifts: forms[0] for in_shifts, forms in EQUALS.items()}
    meanings |= {in_shifts: symbol for symbol, in_shifts, _ in DEFINITIONS}
    if rng.random() < 0.5:
        symbol, in_shifts, meaning = rng.choice(DEFINITIONS)
        why = f"By definition ${symbol} f(x) = {meaning}$, and $E^k f(x) = f(x + kh)$."
    else:
        in_shifts = rng.choice(list(EQUALS))
        symbol = rng.choice(EQUALS[in_shifts])
        used = (f"${name} = {form}$" for name, form, _ in DEFINITIONS if name in symbol)
        why = f"Put {' and '.join(used)}, and simplify to ${in_shifts}$."
    meanings |= {
        "1 - E": r"-\Delta",
        "E^{-1} - 1": r"-\nabla",
        "E^{1/2} + E^{-1/2}": r"2\mu",
        "(E^{1/2} - E^{-1/2})/2": r"\delta/2",
    }
    return Choice(
        f"In terms of the shift operator $E$, the operator ${symbol}$ is",
        f"${in_shifts}$",
        [
            (f"${form}$", f"That is {plain.wording(f'${name}$')}.")
            for form, name in meanings.items()
        ],
        why,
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


# An operator, what it equals, slips in that, and how it follows from E.
_WITH_DERIVATIVES: tuple[tuple[str, str, tuple[Slip, ...], str], ...] = (
    (
        "hD",
        r"\ln(1 + \Delta)",
        (("+", "-", "E is 1 + Δ."), (r"\ln", r"-\ln", "hD is ln E itself, not its negative.")),
        r"Take logarithms, with $E = 1 + \Delta$.",
    ),
    (
        "hD",
        r"-\ln(1 - \nabla)",
        (("1 -", "1 +", "1/E is 1 − ∇."), (r"-\ln", r"\ln", "ln(1/E) is −hD.")),
        r"Take logarithms, with $E^{-1} = 1 - \nabla$.",
    ),
    (
        r"\Delta",
        "e^{hD} - 1",
        (("{hD", "{-hD", "Δ looks forward."), ("- 1", "+ 1", "Δ subtracts the value at x.")),
        r"And $\Delta = E - 1$.",
    ),
    (
        r"\nabla",
        "1 - e^{-hD}",
        (("-hD", "hD", "∇ looks back."), ("1 -", "1 +", "∇ subtracts the earlier value.")),
        r"And $\nabla = 1 - E^{-1}$.",
    ),
    (
        r"\delta",
        r"2\sinh(hD/2)",
        (("sinh", "cosh", "A difference gives sinh."), ("/2", "", "δ goes half a step each way.")),
        r"So $\delta = E^{1/2} - E^{-1/2} = e^{hD/2} - e^{-hD/2}$.",
    ),
    (
        r"\mu",
        r"\cosh(hD/2)",
        (("cosh", "sinh", "A mean gives cosh."), ("/2", "", "μ goes half a step each way.")),
        r"So $\mu = (E^{1/2} + E^{-1/2})/2 = (e^{hD/2} + e^{-hD/2})/2$.",
    ),
)


@objective("derivative-operator", 4, "The derivative and the difference operators")
def derivative_operator(rng: Random) -> Choice:
    asked, right, slips, why = rng.choice(_WITH_DERIVATIVES)
    return Choice(
        f"If $D$ stands for $d/dx$ and the step is $h$, then ${asked} =$",
        *crossed(rng, right, *slips),
        f"Taylor's series gives $E = e^{{hD}}$. {why}",
    )

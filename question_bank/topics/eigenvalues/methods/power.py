"""The power method for the eigenvalue of largest size."""

from typing import Literal, NamedTuple

from question_bank.authoring.givens import Steps
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.records.errors import MethodError
from question_bank.topics.linear_systems.methods.matrices import order_of, stands_out
from question_bank.topics.linear_systems.methods.matrix_printing import Board, subscripted

STEPS_IN_FULL = 4
SETTLED = 0.1  # no entry of a settled vector moves by so much in a step

FIRST_ENTRY = Mistake(
    "divided by the first entry",
    "You divided by the first entry. Divide by the entry of largest size, wherever it is.",
)
SIGN_DROPPED = Mistake(
    "sign of the largest entry dropped",
    "You divided by the size of the largest entry. Keep its sign, so that the entry becomes 1.",
)


class Step(NamedTuple):
    y: list[float]
    estimate: float
    x: list[float]
    turned: bool  # whether the estimate is minus the entry, as x only changed its signs


@method("power", "The power method")
def power(
    hand: Hand,
    A: list[list[float]],
    x0: list[float],
    steps: Steps,
    sign: Literal["corrected", "entry"] = "entry",
) -> list[Step]:
    """Multiply by A and scale, again and again. `rest1`, ... are `x1`, ... without their 1."""
    order_of(A, x0=x0)
    x, record = x0, []
    for k in range(1, steps + 1):
        sums = [sum(hand.write(a * v) for a, v in zip(row, x, strict=True)) for row in A]
        y = hand.keep(f"y{k}", sums)
        sizes = list(map(abs, y))
        if not any(sizes):
            raise MethodError(
                f"A times x{k - 1} is the zero vector, which cannot be scaled. Start from another "
                "vector. If that always happens, every eigenvalue of A is 0."
            )
        hand.fair(stands_out(sizes), "two entries nearly tie for the largest")
        top = sizes.index(max(sizes))
        top = 0 if top and hand.makes(FIRST_ENTRY) else top
        unit = -1.0 if y[top] < 0 and hand.makes(SIGN_DROPPED) else 1.0
        # Near an eigenvector such as (1, -1), the largest entry may be where x has -1, not 1.
        turned = _is_near(x, [-v / y[top] for v in y])
        hand.fair(not turned, "the largest entry changes place")
        turn = -1 if turned and sign == "corrected" and not hand.makes(SIGN_DROPPED) else 1
        estimate = hand.keep(f"lambda{k}", turn * unit * y[top], exact=True)
        rest = hand.keep(f"rest{k}", [turn * v / estimate for v in y[:top] + y[top + 1 :]])
        x = hand.keep(f"x{k}", [*rest[:top], unit, *rest[top:]], exact=True)
        record.append(Step(y, estimate, x, turn < 0))
    hand.fair(_is_settling(record), "the estimates do not settle")
    return record


@power.explained
def explain_power(page: Page, record: list[Step], x0: list[float]) -> None:
    board, last = Board(page), record[-1]
    page.say(
        "At each step $y^{(k)} = Ax^{(k-1)}$. Its entry of largest size, with its sign, is the "
        "estimate $\\lambda_k$, and $x^{(k)} = y^{(k)}/\\lambda_k$. Start from "
        f"$x^{{(0)}} = {board.vector(x0)}^T$."
    )
    if turns := [k for k, step in enumerate(record, 1) if step.turned]:
        page.say(
            f"But at step ${turns[0]}$ that entry is in a place where $x^{{(k-1)}}$ has about "
            "$-1$, so it is near $-\\lambda$, and $x^{(k)}$ is near $-x^{(k-1)}$. At every such "
            "step, divide by the entry as before, but change its sign to get $\\lambda_k$."
        )
    for k, (y, estimate, x, _) in enumerate(record[:STEPS_IN_FULL], 1):
        page.say(f"Step ${k}$ has $\\lambda_{k} = {board.number(estimate)}$.")
        board.matrices(
            (f"y^{{({k})}} = Ax^{{({k - 1})}}", [[v] for v in y]),
            (f"x^{{({k})}}", [[v] for v in x]),
        )
    if len(record) > STEPS_IN_FULL:
        header = ["\\lambda_k", *subscripted("x^{(k)}", len(x0))]
        board.iterates(header, [[step.estimate, *step.x] for step in record], first=1)
    vector = ", ".join(f"${page.answer(v)}$" for v in last.x)
    page.conclude(
        f"So the eigenvalue of largest size is estimated as ${page.answer(last.estimate)}$, and "
        f"its eigenvector as ({vector})."
    )
    if not _is_settling(record):
        page.say(
            "These estimates have not settled, so even the sign may be wrong. More steps may be "
            "needed; or two eigenvalues share the largest size, and then the method fails."
        )


def _is_settling(record: list[Step]) -> bool:
    if len(record) < 2:
        return True
    old, new = record[-2:]
    steady = new.turned or _is_near(old.x, new.x)
    return steady and abs(abs(new.estimate / old.estimate) - 1) < SETTLED


def _is_near(old: list[float], new: list[float]) -> bool:
    return all(abs(a - b) < SETTLED for a, b in zip(old, new, strict=True))


power.asked(
    "eigenvalue", "A=4,1;2,3", also="rayleigh-power", result="lambda#", usual={"sign": "corrected"}
)

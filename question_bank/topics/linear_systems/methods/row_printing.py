"""Row operations and substitution, as a worked solution shows them."""

from collections.abc import Sequence

from question_bank.maths.arithmetic import Real
from question_bank.maths.formulas import combination, listed
from question_bank.topics.linear_systems.methods.matrices import Rows
from question_bank.topics.linear_systems.methods.matrix_printing import Board, unknowns
from question_bank.topics.linear_systems.methods.row_operations import Operation, Stage

MOST_OPERATIONS = 16  # a longer list of roundings would bury the method


def show_stages(
    board: Board, start: Rows, stages: Sequence[Stage], *, jordan: bool = False
) -> None:
    page, n = board.page, len(start)
    board.matrices(("", start), bar=n)
    for k, stage in enumerate(stages):
        if stage.found != (k, k):
            page.say(_interchange(board, k, stage))
            board.matrices(("", stage.before), bar=n)
        pivot, steps = stage.before[k][k], []
        if jordan and pivot != 1:
            steps.append(f"$R_{k + 1} \\to R_{k + 1} \\div {board.factor(pivot)}$")
        for i, m in stage.multipliers.items():
            new_row = combination(["1", board.number(-m)], [f"R_{i + 1}", f"R_{k + 1}"])
            steps.append(f"$R_{i + 1} \\to {new_row}$")
        if not steps:
            page.say(f"Column {k + 1} is already clear.")
            continue
        told = listed(steps)
        if jordan and pivot != 1 and steps[1:]:
            told = f"{steps[0]}. Then, with this new $R_{k + 1}$, {listed(steps[1:])}"
        page.say(f"Stage {k + 1} has the pivot ${board.number(pivot)}$: {told}.")
        show_operations(board, stage.operations)
        board.matrices(("", stage.after), bar=n)


def show_operations(board: Board, operations: Sequence[Operation]) -> None:
    if 0 < len(operations) <= MOST_OPERATIONS:
        sums = [
            f"${board.number(a)} {sign} {board.factor(b)} \\to {board.number(result)}$"
            for a, sign, b, result in operations
        ]
        board.page.say(f"Rounding each result, {listed(sums)}.")


def show_substitution(
    board: Board,
    triangle: Rows,
    right: Sequence[Real],
    names: Sequence[str],
    found: Sequence[Real],
    *,
    back: bool,
) -> None:
    n, lines = len(right), []
    for i in reversed(range(n)) if back else range(n):
        products = [(triangle[i][j], found[j]) for j in (range(i + 1, n) if back else range(i))]
        lines += board.substitution(names[i], right[i], products, triangle[i][i], found[i])
    board.page.math(*lines)


def _interchange(board: Board, k: int, stage: Stage) -> str:
    (p, q), pivot = stage.found, stage.before[k][k]
    swaps = [f"$R_{k + 1} \\leftrightarrow R_{p + 1}$"] * (p != k)
    if q != k:
        names = unknowns(len(stage.columns))
        order = ", ".join(names[j] for j in stage.columns)
        swaps.append(f"$C_{k + 1} \\leftrightarrow C_{q + 1}$, so the columns stand for ${order}$")
    why = {
        "none": "A pivot cannot be zero, so use",
        "partial": f"In column {k + 1}, from the diagonal down, the entry of largest size is",
        "total": "The remaining coefficient of largest size is",
    }[stage.pivoting]
    return f"{why} ${board.number(pivot)}$. Interchange {listed(swaps)}."

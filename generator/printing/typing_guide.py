"""A few words on how to type each kind of answer."""

from collections.abc import Iterable

from question_bank.records.question import Box, BoxKind

ON_THE_SHEET = "Copy your answers into the boxes on the answer sheet at the end of this paper."
GUIDE: dict[BoxKind, str] = {
    "choice": "A choice: its letter, such as B.",
    "number": "A number: a decimal such as -1.2345, or a fraction such as 7/12.",
    "binary": "A binary number: its digits, such as 1011.01.",
    "vector": "A list or vector: its entries in order, with commas, such as [2, -1, 0.5].",
    "matrix": "A matrix: row by row, with semicolons between rows, such as [1, 2; -3, 1/4].",
    "expression": "An expression: such as 2x^3 - x/4 + 1, with brackets wherever there is doubt.",
    "eigenvalues": "Eigenvalues: in any order, each as often as it is repeated, such as [2, 2, 8].",
    "eigenvector": "An eigenvector: any non-zero multiple will do, such as [1, -2, 2].",
    "eigenspace": "Several eigenvectors: with semicolons between them, such as [1, 0, 2; 0, 1, 1].",
    "written": "A written answer: on paper, for your teacher to mark.",
}


def how_to_type(boxes: Iterable[Box]) -> list[str]:
    """One line of wording for each kind of answer that these boxes use."""
    kinds = {box.kind for box in boxes}
    return [line for kind, line in GUIDE.items() if kind in kinds]

"""The readers of students' answers.

Each takes the cell as it came and raises `Unreadable`, with the cause, rather than guess.
`decimal_comma` is the answer file's own convention, or None when that is not known.
"""

from question_bank.maths.typed.array import read_matrix, read_vector
from question_bank.maths.typed.cells import is_blank
from question_bank.maths.typed.expression import read_expression
from question_bank.maths.typed.number import TypedNumber, read_binary, read_number

__all__ = [
    "TypedNumber",
    "is_blank",
    "read_binary",
    "read_expression",
    "read_matrix",
    "read_number",
    "read_vector",
]

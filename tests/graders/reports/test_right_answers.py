import pytest

import stepmark
from graders.reports.right_answers import right_answer
from question_bank.authoring.grids import down, part_of, placed
from question_bank.records.question import Box, Powers
from question_bank.wording.prose import check

LOWER = placed({(2, 1): "l_{21}", (3, 1): "l_{31}", (3, 2): "l_{32}"}, 3, 3)
AUGMENTED = part_of("a", (1, 2), (1, 2), (2, 2), bar=1)


@pytest.mark.parametrize(
    ("box", "lines"),
    [
        (Box("number", "-0.2500"), ["$-0.2500$"]),
        (Box("number", "-35/18"), [r"$\displaystyle -\frac{35}{18}$"]),
        (Box("number", "2.5e-07"), [r"$2.5 \times 10^{-7}$"]),
        (Box("choice", "B", options=("$1$", "$x$")), ["(B) $x$"]),
        (Box("expression", "x^2 - 3*x", powers=Powers(2, "n")), ["$n^{2} - 3n$"]),
        (
            Box("expression", "x^2 + 1", powers=Powers(2, centre="1")),
            ["$2 + 2(x - 1) + (x - 1)^{2}$"],
        ),
        (Box("vector", "[1, 2]", shape=(2,)), ["$1$, $2$"]),
        (Box("vector", "[1, 2]", shape=(2,), grid=down("a", "b")), ["$a = 1$", "$b = 2$"]),
        (
            Box("vector", "[1, 2, 3]", shape=(3,), grid=LOWER),
            ["$l_{21} = 1$", "$l_{31} = 2$, $l_{32} = 3$"],
        ),
        (
            Box("matrix", "[[1, 2], [3, 4]]", shape=(2, 2), grid=AUGMENTED),
            [r"$\left[\begin{array}{r|r} 1 & 2 \\ 3 & 4 \end{array}\right]$"],
        ),
        (Box("eigenvector", "[1, -1]", shape=(2,), space=((1, -1),)), ["$(1, -1)$"]),
        (Box("number", "sqrt(4)", low=(2,), high=(2,)), [r"$\sqrt{4}$"]),
        (Box("number", "2 +* $"), []),
        (Box("number", "5 cm", low=(5,), high=(5,)), []),
        (Box("matrix", "3 -1; 5 -2", shape=(2, 2)), []),
    ],
)
def test_an_answer_is_set_as_it_is_written_by_hand(box, lines):
    assert right_answer(box) == lines
    for line in lines:
        check(line)


def test_the_sheet_sets_the_key_but_not_the_students_text_and_rounds_marks(tmp_path):
    (tmp_path / "exam.toml").write_text(
        "title = 'Test'\n[[section]]\nmarks = '2/3'\n[[section.question]]\n"
        "text = 'A third?'\nanswer = '1/3'",
        encoding="utf-8",
    )
    (tmp_path / "answers.csv").write_text("student,1\nS001,2/6", encoding="utf-8")
    exam = stepmark.build(tmp_path / "exam.toml", tmp_path / "exam", copies=1, pdf=False).folder
    stepmark.grade(exam, tmp_path / "answers.csv", feedback="html")
    page = (exam / "feedback/S001.html").read_text(encoding="utf-8")
    assert "<mfrac>" in page.partition('class="right"')[2].partition("</td>")[0]
    assert '<td class="typed">2/6</td>' in page
    assert "0.67 / 0.67" in page and "0.667" not in page

import sqlite3
from contextlib import closing
from functools import cache
from random import Random

from click.testing import CliRunner

from generator.drawing import draw
from question_bank.authoring.template import Ask, Choice, Fixed, Problem, Template
from question_bank.topics.roots.methods.newton import SIGN_SLIP
from stepmark.cli import main
from stepmark.drill.steps import steps_of
from stepmark.drill.topics import problems

MARKUP = "</script><!-- <img src=x onerror=alert(1)> &amp;"
_NUMBER = Fixed("Give $\\sqrt{2}$.", 2**0.5, decimals=4, wrong=[(1.5, "That is the first step.")])
_CHOICE = Choice(f"{MARKUP} $2 + 2 =$", 4, [(5, f"One too many. {MARKUP}"), 3, 22], "Count them.")
SHORT = [
    Template("sample-choice", "objective", 1, "Choice", "short", lambda _: _CHOICE),
    Template("sample-number", "objective", 2, "Number", "short", lambda _: _NUMBER),
]
# By hand: x1 = 3 − 16/25 = 2.36, and x2 = 2.36 − 3.424256/14.7088 = 2.127197.
_NEWTON = Problem(
    "Take two steps from $x_0 = 3$ for $x^3 - 2x - 5 = 0$.",
    "newton",
    {"f": "x^3 - 2x - 5", "x0": 3, "steps": 2},
    [Ask("x1", "$x_1$"), Ask("x2", "$x_2$")],
    mistakes=[SIGN_SLIP],
    as_given=True,
)
NEWTON = Template("sample-newton", "problem", 3, "Newton", "medium", lambda _: _NEWTON)


def drill(typed, *options):
    return CliRunner().invoke(main, ["drill", *options], input=typed, catch_exceptions=False)


def saved(home):
    with closing(sqlite3.connect(home / "progress.sqlite")) as db:
        return [verdict for (verdict,) in db.execute("SELECT verdict FROM answers")]


@cache
def every_problem():
    """One question of each type, with its steps."""
    questions = [draw(template, Random(3)) for template in problems(syllabus="general")]
    return [(question, steps_of(question)) for question in questions]

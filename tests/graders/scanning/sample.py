"""A short exam whose answers are known without asking the code, and sheets filled in for it."""

import shutil

import numpy as np

import stepmark
from benchmarks.handwriting.sheets import Pen, printed_sides
from graders.sheet.records import stored_sheet
from question_bank.records.store import Store

BLUEPRINT = """
title = "Sample"
[[section]]
title = "Part A"
marks = 1
[[section.question]]
text = "Which is even?"
kind = "choice"
options = ["1", "2", "3", "5"]
answer = "B"
[[section.question]]
text = "Give the root."
kind = "number"
answer = "-2.375"
decimals = 3
[[section.question]]
text = "Give the vector."
kind = "vector"
answer = "[4, 16]"
[[section.question]]
text = "Give the derivative."
kind = "expression"
answer = "cos(x)"
"""


def build(folder, seed="1"):
    blueprint = folder.with_suffix(".toml")
    blueprint.write_text(BLUEPRINT, encoding="utf-8")
    stepmark.build(blueprint, out=folder, copies=2, seed=seed, solutions=False)
    return folder


def copy_of(built, tmp_path):
    return shutil.copytree(built, tmp_path / "exam")


class Sheet:
    def __init__(self, exam, student="S001"):
        (self.page,) = printed_sides(exam, student)
        self.pen = Pen(np.random.default_rng(1))
        with Store.open(exam) as store:
            self.layout = stored_sheet(store)
            self.choice = "ABCD".index(store.keys(student)[0].boxes[0].answer)
        self.places = {place.box: place for place in self.layout.places}

    def bubble(self, place):
        return self.places["1"].fields[0].squares[place % 4].rect

    def fill(self, place):
        self.pen.write(self.page, self.bubble(place), "●")
        return self

    def write(self, box, *numbers):
        for field, number in zip(self.places[box].fields, numbers, strict=True):
            whole, _, decimal = number.lstrip("-").partition(".")
            whole = whole.rjust(field.room("whole"))
            text = ("-" if number.startswith("-") else " ") + whole + decimal
            for square, character in zip(field.squares, text, strict=False):
                if character != " ":
                    self.pen.write(self.page, square.rect, character)
        return self

    def cover(self, rect, around=1):
        x, y, w, h = (round(10 * length) for length in rect)
        self.page[y - 10 * around : y + h + 10 * around, x - 10 * around : x + w + 10 * around] = (
            255
        )
        return self

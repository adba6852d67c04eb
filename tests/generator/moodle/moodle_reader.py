"""Reads and marks Moodle XML by the format's own rules, with no code of the exporter's."""

import html
import re
from typing import NamedTuple
from xml.etree import ElementTree

ALLOWED = {0, 5, 10, 11.11111, 12.5, 14.28571, 16.66667, 20, 25, 30, 33.33333, 40, 50}
ALLOWED |= {60, 66.66667, 70, 75, 80, 83.33333, 90, 100}
GAP = re.compile(r"\{(\d*):(NUMERICAL|MULTICHOICE_V):(.*?)(?<!\\)\}", re.DOTALL)
DECIMAL = r"-?\d+(?:\.\d+)?"


class Rule(NamedTuple):
    percent: float
    text: str
    tolerance: float
    feedback: str


class Part(NamedTuple):
    weight: int
    numerical: bool
    rules: list

    def match(self, response):
        """The first rule that fits. An option is given by its place."""
        if not self.numerical:
            return self.rules[response]
        for rule in self.rules:
            if rule.text == "*" or abs(float(rule.text) - response) <= rule.tolerance:
                return rule
        return Rule(0, "", 0, "")


class Item(NamedTuple):
    category: str
    type: str
    text: str
    feedback: str
    parts: list
    element: ElementTree.Element

    def score(self, responses):
        pairs = zip(self.parts, responses, strict=True)
        earned = sum(p.weight * p.match(r).percent for p, r in pairs if r is not None)
        return earned / sum(part.weight for part in self.parts)


def read_quiz(xml):
    items, category = [], None
    for question in ElementTree.fromstring(xml.encode()):
        kind = question.get("type")
        if kind == "category":
            category = question.findtext("category/text")
            continue
        text = question.findtext("questiontext/text")
        if kind == "cloze":
            parts = [_gap(*found) for found in GAP.findall(text)]
        else:
            rules = list(map(_answer, question.iter("answer")))
            parts = [Part(1, kind == "numerical", rules)] if rules else []
        assert bool(parts) == (kind != "essay")
        assert all([rule.percent for rule in part.rules].count(100) == 1 for part in parts)
        feedback = question.findtext("generalfeedback/text")
        items.append(Item(category, kind, text, feedback, parts, question))
    return items


def visible(markup):
    return html.unescape(re.sub(r"<[^>]*>", "", markup))


def _answer(answer):
    percent = float(answer.get("fraction"))
    assert abs(percent) in ALLOWED
    tolerance = float(answer.findtext("tolerance", "0"))
    return Rule(percent, answer.findtext("text"), tolerance, answer.findtext("feedback/text"))


def _gap(weight, kind, body):
    rules = []
    for alternative in re.split(r"(?<!\\)~", body):
        share, rest = re.fullmatch(r"(=|%-?\d+%)(.+)", alternative, re.DOTALL).groups()
        text, *feedback = (
            html.unescape(piece).replace("\\}", "}").replace("\\#", "#")
            for piece in re.split(r"(?<!\\)#", rest, maxsplit=1)
        )
        tolerance = "0"
        if kind == "NUMERICAL":
            text, tolerance = re.fullmatch(f"({DECIMAL}):({DECIMAL})", text).groups()
        percent = 100 if share == "=" else int(share.strip("%"))
        rules.append(Rule(percent, text, float(tolerance), "".join(feedback)))
    return Part(int(weight), kind == "NUMERICAL", rules)

import re
from xml.etree import ElementTree

from question_bank.wording import html
from tests.question_bank.wording import sampler

CHILDREN = {2: "mfrac mroot msub msup munder mover", 3: "msubsup munderover"}


def parsed(markup):
    return ElementTree.fromstring(f"<body>{markup.replace('<br>', '<br/>')}</body>")


def test_mathml_is_well_formed():
    page = parsed(html.blocks(sampler.SAMPLER))
    for count, tags in CHILDREN.items():
        for tag in tags.split():
            assert {len(element) for element in page.iter(tag)} == {count}


def test_a_formula_is_compact():
    assert html.math("-x_1<2.5") == (
        "<math><mo>−</mo><msub><mi>x</mi><mn>1</mn></msub><mo>&lt;</mo><mn>2.5</mn></math>"
    )


def test_text_stays_text():
    page = parsed(html.escape(sampler.HOSTILE))
    assert (page.text, len(page)) == (sampler.HOSTILE, 0)
    assert parsed(html.math(r"\text{<b>}")).find("math/mtext").text == "<b>"


def test_tables_name_their_rows_or_columns():
    differences, values = (parsed(html.blocks((t,))) for t in (sampler.DIFFERENCES, sampler.VALUES))
    assert [th.get("scope") for th in differences.iter("th")] == ["col"] * 4
    assert [th.get("scope") for th in values.iter("th")] == ["row"] * 2
    assert [mark.text for mark in differences.iter("mark")] == ["1.5", "−0.5", "12.5"]


def test_a_figure_is_described():
    picture = parsed(html.blocks((sampler.NEWTON,))).find("figure/svg")
    assert picture.get("aria-label") == "Graph: Tangents to y = x³ − 2"
    assert len(picture.findall("g/circle")) == 3


def test_a_long_formula_can_break_after_a_sign_but_not_inside_brackets():
    pieces = html.math("y = 1.2345(1.2345 + 2.3456 - 3.4567) - 4.5678 = -4.4146").split("<wbr/>")
    shown = [re.sub("<[^>]*>", "", piece) for piece in pieces]
    assert shown == ["y=1.2345(1.2345+2.3456−3.4567)−", "4.5678=", "−4.4146"]

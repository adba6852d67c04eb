import json
from itertools import product
from random import Random

import pytest

from generator.printing.web import inline, web_layouts
from question_bank.authoring.answer_cells import box_cells
from question_bank.authoring.grids import part_of
from question_bank.maths.typed import is_blank, read_binary, read_number
from question_bank.maths.typed.units import split_units
from question_bank.records.errors import Unreadable
from question_bank.records.question import Box, Key

BOXES = (
    Box("number", "1.4142", "$x_1$", decimals=4),
    Box("choice", "B", options=("one", "<b>two</b>", "three")),
    Box(
        "matrix",
        "",
        shape=(2, 2),
        decimals=4,
        exact=True,
        grid=part_of("a", (2, 3), (2, 3), (3, 3)),
    ),
    Box("expression", "x"),
)
PAGE = """<!doctype html><meta name="viewport" content="width=device-width">
{% from "web/cells.html" import cells %}<style>{{ base_style }}</style>
<form>{{ cells(boxes) }}</form><script>{{ cell_scripts }}</script>"""
PIECES = "0|1|7|12|25|000|.|.|-|−|+|/|,|;|e|x|o|l|m|abc|pi|×10^|%|(|)| or |nil| |, "


@pytest.fixture
def form(new_page):
    def open_(**options):
        key = Key("sample", "problem", BOXES)
        boxes = [box_cells(str(number), box, key) for number, box in enumerate(BOXES, 1)]
        page = new_page(**options)
        page.set_content(web_layouts().from_string(PAGE).render(boxes=boxes))
        return page

    return open_


def by_the_reader(text, kind):
    if is_blank(text):
        return {"state": "blank"}
    try:
        if kind == "binary":
            read_binary(text)
            return {"state": "read", "places": None}
        places = read_number(text).places
    except Unreadable:
        return {"state": "unreadable"}
    return {"state": "read", "places": places and max(0, places)}


@pytest.mark.parametrize("kind", ["number", "binary"])
def test_the_page_never_contradicts_the_reader(new_page, kind):
    rng = Random(0)
    texts = ["".join(keys) for size in range(6) for keys in product("012./-", repeat=size)]
    texts += ["".join(rng.choices(PIECES.split("|"), k=rng.randint(1, 5))) for _ in range(6000)]
    page = new_page()
    page.add_script_tag(content=inline("web/numbers.js"))
    script = "([texts, kind]) => texts.map((text) => JSON.stringify(Numbers.look(text, kind)))"
    looks = page.evaluate(f"(given) => ({script})(given).join()", [texts, kind])
    sure = 0
    for text, look in zip(texts, json.loads(f"[{looks}]"), strict=True):
        if look["state"] != "unusual":
            real = by_the_reader(text, kind)
            assert real.items() <= look.items(), text
            # The marker takes off a unit first, which may leave a number.
            assert look["state"] != "unreadable" or not split_units(text)[1], text
            sure += look["state"] == "unreadable"
    assert sure > 4000


def test_a_fault_is_told_at_once_and_goes_when_it_is_mended(form):
    page = form()
    for typed, told in [
        ("1.4.1", "two decimal points"),
        ("abc", "letters"),
        ("1,4142", "Use a point"),
        ("sqrt(2", "Check this"),
        ("1.41", "give 4 decimal places"),
    ]:
        page.fill("[name='1']", typed)
        assert told in page.inner_text("#remarks-1")
    for typed in ("1.4142", "7/12", "1.2e-3", ""):
        page.fill("[name='1']", typed)
        assert page.inner_text("#remarks-1") == ""
    page.fill("[name='3[0]']", "5")
    page.fill("[name='3[3]']", "0.33")
    assert page.inner_text("#remarks-3") == "a33: Unless exact, give 4 decimal places."


def test_the_keyboard_alone_fills_every_kind_of_cell(form):
    page = form(width=1200)
    page.focus("[name='1']")
    page.keyboard.type("-2\nb\n5")
    page.keyboard.press("ArrowDown")
    page.keyboard.type("7\n8\n2x\n")
    entries = {"3[0]": "5", "3[1]": "", "3[2]": "7", "3[3]": "8"}
    assert page.evaluate("Cells.values(document)") == {"1": "-2", "2": "B", **entries, "4": "2x"}
    assert page.is_visible("text=<b>two</b>") and not page.is_visible(".keypad")
    page.click("text=Clear my choice")
    assert page.evaluate("Cells.values(document)['2']") == ""


def test_a_phone_has_a_keypad_with_a_minus_sign(form):
    page = form(has_touch=True, is_mobile=True)
    page.tap("[name='1']")
    for key in ("Minus", "7", "/", "9", "Delete", "8", "Next cell"):
        page.get_by_role("button", name=key, exact=True).tap()
    assert page.input_value("[name='1']") == "-7/8"
    assert not page.is_visible(".keypad")
    assert page.evaluate("document.documentElement.scrollWidth") == 360

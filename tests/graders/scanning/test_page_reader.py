import cv2
import numpy as np

from graders.scanning.files import Picture
from graders.scanning.page_reader import PageReader
from tests.graders.scanning.sample import Sheet, build, copy_of


def read(exam, sheet, grey=None):
    grey = sheet.page if grey is None else grey
    return PageReader(exam, sheet.layout)(Picture("sample", grey)).page


def test_nothing_is_taken_for_empty_or_clear_unless_it_plainly_is(built):
    sheet = Sheet(built).fill(0).fill(2)
    sheet.cover(sheet.places["2"].area)  # glare
    sheet.pen.scrawl(sheet.page, sheet.places["4"].correction, "12")
    sheet.cover(sheet.layout.markers[0])  # a staple
    readings = read(built, sheet).readings
    assert readings["1"].text == "A, C"
    assert "More than one" in readings["1"].doubt
    assert "cannot all be seen" in readings["2"].doubt
    assert "writing beside it" in readings["4"].doubt
    assert not any(readings[box].stands for box in "124")


def test_a_crossed_bubble_a_struck_number_and_faint_pencil_are_doubted(built):
    sheet = Sheet(built).fill(1).write("2", "-2.375")
    x, y, w, h = (round(10 * length) for length in sheet.bubble(1))
    cv2.line(sheet.page, (x - 5, y - 5), (x + w + 5, y + h + 5), 40, 4)
    cv2.line(sheet.page, (x - 5, y + h + 5), (x + w + 5, y - 5), 40, 4)
    sheet.pen.strike(sheet.page, sheet.places["2"].area)
    sheet.pen.shade = 0.2
    sheet.pen.scrawl(sheet.page, sheet.places["4"].area, "1")
    readings = read(built, sheet).readings
    assert "crossed out" in readings["1"].doubt
    assert "struck out" in readings["2"].doubt
    assert (readings["3"].text, readings["3"].stands) == ("", True)
    assert readings["4"].text == "?"


def test_a_blurred_page_is_read_but_not_trusted(built):
    sheet = Sheet(built).fill(1)
    page = read(built, sheet, cv2.GaussianBlur(sheet.page, (0, 0), 3.5))
    assert (page.status, page.student) == ("blurred", "S001")
    assert all(reading.doubt for reading in page.readings.values())


def test_a_page_is_nobodys_unless_its_own_code_says_so(built, tmp_path):
    sheet, other = Sheet(built), Sheet(build(tmp_path / "other", seed="2"))
    pictures = {
        "other-exam": other.page,
        "several-sheets": np.hstack([sheet.page, Sheet(built, "S002").page]),
        "no-code": Sheet(built).cover(sheet.layout.code).page,
        "not-a-sheet": sheet.page[400:1400, 130:1000].copy(),
        "blank": np.full((900, 600), 240, np.uint8),
    }
    for status, grey in pictures.items():
        page = read(built, sheet, grey)
        assert (page.status, page.student, page.readings) == (status, "", {})


def test_writing_over_a_caption_is_told_from_its_print(built, tmp_path):
    sheet = Sheet(built)
    sheet.pen.shade = 0.45
    caption = sheet.places["2"].caption
    sheet.pen.scrawl(sheet.page, caption._replace(x=caption.x + 3, y=caption.y - 1.7), "23")
    readings = read(built, sheet).readings
    assert [box for box in "1234" if not readings[box].stands] == ["2"]
    assert "writing beside it" in readings["2"].doubt

    # With no paper to compare it with, or the wrong one, print is still not taken for writing.
    exam, clean = copy_of(built, tmp_path), Sheet(built)
    paper = exam / "papers/S001.pdf"
    for content in (b"damaged", (built / "keys/key.pdf").read_bytes()):
        paper.write_bytes(content)
        assert all(reading.stands for reading in read(exam, clean).readings.values())

import zipfile

import cv2

from graders.grading import mark
from stepmark.desk.scans import is_scan
from tests.graders.scanning.sample import Sheet, build
from tests.stepmark.desk.support import serving


def test_a_dropped_scan_is_checked_beside_its_pictures_and_without_the_key(tmp_path, new_page):
    exam = build(tmp_path / "exam")
    sheet = Sheet(exam).write("2", "-2.675").write("3", "4", "19")
    sheet.pen.scrawl(sheet.page, sheet.places["4"].area, "5")
    cv2.imwrite(str(tmp_path / "photo.png"), sheet.page)
    with serving(exam) as link:
        page = new_page(width=1200)
        page.goto(link)
        page.click("nav >> text=Collect")
        page.set_input_files("[name=files]", tmp_path / "photo.png")
        page.click("text=Next: check 3 readings", timeout=120_000)
        page.wait_for_load_state()
        fields = page.locator(".read input")
        assert [field.input_value() for field in fields.all()] == ["-2.675", "4", "19", "?"]
        assert page.locator(".pictures img:visible").count() == 3
        assert "2.375" not in page.content()
        page.keyboard.type("cos(x)")  # what could not be read is chosen already
        fields.nth(2).fill("16")
        page.keyboard.press("Enter")  # which only leaves the field
        assert mark(exam).students[0].provisional
        page.keyboard.press("Enter")
        page.wait_for_selector("text=Every reading is checked")
        (result,) = mark(exam).students
        assert [box.verdict for box in result.boxes] == ["blank", "wrong", "correct", "correct"]
        page.click("text=Undo the last 3")
        page.wait_for_selector("text=3 left")


def test_a_zip_is_taken_for_scans_only_if_it_holds_mostly_pictures(tmp_path):
    def zipped(*names):
        with zipfile.ZipFile(tmp_path / "drop.zip", "w") as archive:
            for name in names:
                archive.writestr(name, "")
        return tmp_path / "drop.zip"

    assert is_scan(zipped("a.JPG", "b.pdf", "notes.txt"))
    assert not is_scan(zipped("a.csv", "b.csv", "c.jpg"))
    assert not is_scan(zipped("xl/workbook.xml", "xl/media/a.png", "xl/media/b.png"))

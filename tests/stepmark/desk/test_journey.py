"""From an empty folder to marks, in Chromium, by the desk alone."""

import re

from playwright.sync_api import expect

from question_bank.authoring.answer_cells import entry_answers
from tests.generator.support import papers
from tests.graders.sample import read_csv
from tests.stepmark.desk.support import serving

expect.set_options(timeout=30_000)


def press(page, key):
    with page.expect_navigation():
        page.keyboard.press(key)


def fits(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_from_an_empty_folder_to_marks(tmp_path, new_page):
    page = new_page()
    with serving(tmp_path) as link:
        page.goto(link)
        assert "secret" not in page.url
        page.get_by_role("link", name="Set an exam").click()
        page.get_by_label("I will pick each question myself").check()
        page.get_by_role("button", name="Next").click()
        page.get_by_label("Marks for each").fill("6")
        page.get_by_role("button", name="Add a question").click()
        for type_ in ("newton-polynomial", "kinds-of-error"):
            page.locator(f"#bank [data-type={type_}]").get_by_role("button").click()
        page.get_by_role("button", name="Done").click()
        page.locator(".part summary").first.click()
        expect(page.locator(".part .preview").first).to_contain_text("Newton")
        expect(page.locator("#size")).to_contain_text("2 questions, out of 12.")
        page.get_by_role("button", name="Build the papers").click()
        expect(page.get_by_role("alert")).to_contain_text("Who sits the exam?")
        page.get_by_label("Paste the register numbers").fill("S1 Sample One\nS2 Sample Two\nS3")
        assert fits(page)
        page.get_by_role("button", name="Build the papers").click()
        expect(page.get_by_role("link", name="Open all papers")).to_be_visible()

        # S1 is right throughout, on paper. S2 sends a file with one answer that cannot be read.
        exam = tmp_path / "class-test"
        right = [t for box in papers(exam)["S1"].questions[0].key.boxes for t in entry_answers(box)]
        page.get_by_role("link", name="Collect", exact=True).click()
        sent = {"name": "S2.csv", "mimeType": "text/csv", "buffer": b"student,1a\nS2,1 or 2\n"}
        page.locator("[type=file]").first.set_input_files(sent)
        expect(page.get_by_text("1 of 3 students in")).to_be_visible()
        with page.expect_navigation():
            page.get_by_role("link", name="Type the answer sheets").click()
        press(page, "Enter")
        for text in right:
            page.keyboard.type(text)
            page.keyboard.press("Enter")
        expect(page.locator(".reading").first).to_contain_text("Read as")
        assert fits(page)
        press(page, "Enter")
        expect(page.get_by_role("heading", level=1)).to_have_text("S3")

        page.goto(re.sub(r"type\?.*", "review", page.url))
        expect(page.locator(".written")).to_have_text("1 or 2")
        press(page, "f")
        press(page, "u")
        press(page, "n")
        page.keyboard.press("Enter")  # which gives nothing until a point is marked
        for point in range(page.locator(".point").count()):
            page.keyboard.type(str(point + 1) * 2)
        expect(page.locator("output")).to_have_text("3")
        assert fits(page)
        press(page, "Enter")
        press(page, "f")
        page.get_by_role("link", name="Next: the results").click()
        page.get_by_role("button", name="Save the marks").click()
        with page.expect_download() as marks:
            page.get_by_role("link", name="The marks as CSV").click()
        assert fits(page)
    totals = {row["student"]: row["total"] for row in read_csv(marks.value.path())}
    assert totals == {"S1": "9", "S2": "6", "S3": ""}


def test_a_sheet_is_not_left_until_it_is_saved(exam, new_page):
    page = new_page(width=1280)
    with serving(exam) as link:
        page.goto(link)
        page.goto(f"{page.url}type?student=001")
        page.route("**/type?*", lambda route: route.abort())
        for key in ("x", "b", "Enter", "1", "Escape", "Enter"):
            page.keyboard.press(key)
        expect(page.locator("#saving")).to_contain_text("Not saved")
        assert page.url.endswith("001")
        page.unroute("**/type?*")
        press(page, "Enter")
        assert page.url.endswith("002")
        page.go_back()
        expect(page.locator("[name='2']")).to_have_value("1")
        expect(page.locator("[name='1'][value=B]")).to_be_checked()

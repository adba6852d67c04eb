"""Takes the manual's pictures of the desk: `python docs/photograph.py`. It needs Chromium."""

import io
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image
from playwright.sync_api import Page, sync_playwright

import stepmark
from question_bank.records.store import Store
from stepmark.simulation import write_simulated_answers

DOCS = Path(__file__).parent
WIDTH, HEIGHT = 880, 600
BLUEPRINT = """\
title = "Class Test"
[[section]]
marks = 1
templates = ["newton-formula", "newton-breaks-down", "gauss-path"]
[[section]]
marks = 6
templates = ["newton-polynomial", "gauss-three"]
"""


def photograph(page: Page, name: str) -> None:
    picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
    picture.quantize(256, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE).save(
        DOCS / f"desk-{name}.png", optimize=True
    )


def visit(page: Page, home: str, answers: Path) -> None:
    page.goto(f"{home}/set/paper?like=exam")
    page.locator(".part [data-type=newton-polynomial] summary").click()
    page.wait_for_selector(".preview .wording")
    page.locator(".part").last.evaluate("part => scrollTo(0, part.offsetTop - 12)")
    photograph(page, "set")

    page.goto(f"{home}/exams/exam/type?student=S001")
    with Store.open(answers.with_name("exam")) as store:
        x1, x2, x3 = (box.answer for box in store.keys("S001")[3].boxes)
    for text in ("b", "a", "c", x1, f"{x2} or {x2[:-2]}", x3):
        page.keyboard.type(text)
        page.keyboard.press("Enter")
    page.wait_for_selector("#saving.correct")
    page.wait_for_selector("[data-unread]")
    page.evaluate("scrollTo(0, 0)")
    photograph(page, "type")

    page.goto(f"{home}/exams/exam/review")
    photograph(page, "review")

    stepmark.grade(answers.with_name("exam"), answers, forget=["the typed sheet of S001"])
    page.goto(f"{home}/exams/exam/results")
    photograph(page, "results")


def main(folder: Path) -> None:
    students = [stepmark.Student(f"S{n:03}", f"Sample Student {n}") for n in range(1, 7)]
    (folder / "exam.toml").write_text(BLUEPRINT, encoding="utf-8")
    stepmark.build(folder / "exam.toml", folder / "exam", students=students, seed=1, pdf=False)
    write_simulated_answers(folder / "exam", folder / "answers.csv", "1")
    command = [sys.executable, "-m", "stepmark", "serve", folder, "--no-browser", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as desk:
        try:
            link = desk.stdout.readline().strip()
            with sync_playwright() as playwright:
                chromium = shutil.which("chromium")
                browser = playwright.chromium.launch(executable_path=chromium)
                page = browser.new_page(viewport={"width": WIDTH, "height": HEIGHT})
                page.goto(link)
                visit(page, link.partition("/?")[0], folder / "answers.csv")
        finally:
            desk.terminate()


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        main(Path(scratch))

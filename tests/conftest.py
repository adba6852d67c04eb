import shutil

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        pytest.skip("needs Chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--no-sandbox"])


@pytest.fixture
def new_page(browser):
    """Opens a page in a browser of its own, a phone's unless told. A script's error fails."""
    contexts, faults = [], []

    def open_(width=360, **options):
        contexts.append(browser.new_context(viewport={"width": width, "height": 640}, **options))
        contexts[-1].on("weberror", lambda fault: faults.append(fault.error))
        return contexts[-1].new_page()

    yield open_
    for context in contexts:
        context.close()
    assert faults == []

from io import BytesIO

import pytest

from tests.generator.support import pages
from tests.stepmark.desk.support import serving, teacher

CUBIC = {"method": "newton", "givens": "f = x^3 - 2x - 5 = 0\r\n\r\nx0 = 2", "decimals": "4"}


def test_the_page_and_its_pdf_have_the_root(tmp_path):
    client = teacher(tmp_path)
    assert "2.0946" in client.get("/solve", query_string=CUBIC).text
    pdf = client.get("/solve/solution.pdf", query_string=CUBIC)
    assert pdf.mimetype == "application/pdf"
    assert "2.0946" in " ".join(pages(BytesIO(pdf.data)))


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"givens": "<b>x^2"}, "“&lt;b&gt;x^2” has no name"),
        ({"givens": "f = x^2 + 1"}, "No root of"),
        ({"decimals": "many"}, "must be a number from 1 to 10"),
    ],
)
def test_a_fault_is_named_and_the_givens_are_kept(tmp_path, change, cause):
    page = teacher(tmp_path).get("/solve", query_string=CUBIC | change).text
    assert cause in page
    assert "<b>" not in page
    assert (CUBIC | change)["givens"].replace("<b>", "&lt;b&gt;") + "</textarea>" in page


def test_a_method_brings_its_example_but_what_was_typed_stays(tmp_path, new_page):
    with serving(tmp_path) as link:
        page = new_page()
        page.goto(link)
        page.get_by_role("link", name="Solve").first.click()
        page.select_option("select", "trapezoid")
        page.get_by_text("or give h or ordinates").wait_for()
        assert "h = 0.25" in page.input_value("textarea")
        page.fill("textarea", "f = x^2\na = 0\nb = 3")
        page.select_option("select", "simpson13")
        page.get_by_role("button", name="Solve").click()
        assert "9.000000" in page.inner_text("#solution")

import io

import pytest
from pypdf import PdfReader

from generator.printing.pages import note_pdf
from question_bank.records.content import Paragraph
from question_bank.records.errors import TypesetError
from question_bank.wording.typst_pdf import typst_pdf, typst_unprintable
from tests.generator.support import pages


def test_a_note_stands_alone_and_its_title_stays_text():
    (page,) = pages(io.BytesIO(note_pdf("#panic() *x*", (Paragraph("Two steps."),))))
    assert page.startswith("#panic() *x* Two steps.")


def test_a_fault_in_the_source_is_told():
    with pytest.raises(TypesetError, match="nonsense"):
        typst_pdf("#nonsense")


def test_only_letters_in_no_font_are_unprintable():
    assert [typst_unprintable(name) for name in ('Zoë "Ж" \\', "\U0010fffd")] == [False, True]


def test_devanagari_is_never_set_unjoined_in_the_mathematics_font():
    pdf = typst_pdf('#set text(font: "New Computer Modern")\n*प्रसाद*')
    fonts = PdfReader(io.BytesIO(pdf)).pages[0]["/Resources"]["/Font"]
    assert fonts and not any("Math" in fonts[name]["/BaseFont"] for name in fonts)


@pytest.mark.parametrize("source", ['#read("README.md")', '#include "/README.md"'])
def test_a_page_cannot_load_a_file_from_the_current_folder(source, monkeypatch, request):
    monkeypatch.chdir(request.config.rootpath)
    with pytest.raises(TypesetError, match="cannot load pictures or other files"):
        typst_pdf(source)

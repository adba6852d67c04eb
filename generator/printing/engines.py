"""What can set a page: Typst, or one of the teacher's TeX programs."""

from collections.abc import Callable
from functools import partial
from types import ModuleType
from typing import Literal, NamedTuple, get_args

from generator.printing import tex_programs
from question_bank.records.content import Blocks
from question_bank.wording import latex, typst
from question_bank.wording.typst_pdf import typst_pdf, typst_unprintable

EngineName = Literal["typst", "latex", "pdflatex", "xelatex", "lualatex", "latexmk"]
Output = EngineName | Literal["tex"]  # or the .tex file, which may go to any TeX on any computer
ENGINE_NAMES: tuple[EngineName, ...] = get_args(EngineName)


class Engine(NamedTuple):
    suffix: str
    preamble: str
    escape: Callable[[str], str]
    wording: Callable[[str], str]
    blocks: Callable[[Blocks], str]
    unprintable: Callable[[str], object]
    pdf: Callable[[str], bytes]


def _engine(
    suffix: str, printer: ModuleType, lacks: Callable[[str], object], pdf: Callable[[str], bytes]
) -> Engine:
    words = (printer.escape, printer.wording, printer.blocks)
    return Engine(suffix, printer.PREAMBLE, *words, lacks, pdf)


ENGINES: dict[Output, Engine] = {
    "typst": _engine("typ", typst, typst_unprintable, typst_pdf),
    "tex": _engine("tex", latex, latex.unprintable, tex_programs.latex_pdf),
    **{
        name: _engine(
            "tex",
            latex,
            partial(tex_programs.unprintable, choice=name),
            partial(tex_programs.latex_pdf, choice=name),
        )
        for name in ENGINE_NAMES[1:]
    },
}

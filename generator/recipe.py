"""How an exam was made. Stored with it, so that more papers and PDFs can be made to match."""

from msgspec import Struct

from generator.blueprint.sources import Sources
from generator.printing.engines import EngineName
from generator.printing.layouts import PageSetup

RECIPE = "recipe"  # its name in the store


class Recipe(Struct, frozen=True):
    seed: str
    sources: Sources
    page: PageSetup
    sets: tuple[str, ...] = ()
    engine: EngineName = "typst"
    pdf: bool = True
    solutions: bool = True
    practice: bool = False
    worked_in: bool = False  # before the store last changed, which hides that from files' times

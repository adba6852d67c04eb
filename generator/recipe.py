"""How an exam was made. Stored with it, so that more papers and PDFs can be made to match."""

from msgspec import Struct

from generator.layouts import PageSetup
from generator.pages import EngineName
from generator.sources import Sources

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

"""Finding a picture in the blueprint's folder, and nowhere else."""

import re
from difflib import get_close_matches
from pathlib import Path
from urllib.parse import unquote

from question_bank.records.errors import TypesetError
from question_bank.records.pictures import Picture
from question_bank.wording.picture_files import read_picture
from question_bank.wording.raw_text import one_line

ENDINGS = (".png", ".jpg", ".jpeg", ".svg")
_MOST_MEGABYTES = 5  # every paper holds a copy


def load_picture(folder: Path, name: str) -> Picture:
    try:
        path = _find(folder.resolve(), name)
        if path.stat().st_size > _MOST_MEGABYTES * 2**20:
            raise TypesetError(f"is over {_MOST_MEGABYTES} MB. Save a smaller copy.")
        return read_picture(path.read_bytes())
    except TypesetError as cause:
        raise TypesetError(f"The picture {one_line(name)} {cause}") from cause
    except (OSError, ValueError, RuntimeError) as error:
        raise TypesetError(
            f"The picture {one_line(name)} cannot be opened. Check its name, and that you can."
        ) from error


def _find(folder: Path, name: str) -> Path:
    """As in LaTeX the ending may be left out, and as in Markdown a space may be %20."""
    written = name.replace("\\", "/")
    outside = TypesetError(
        "is outside the blueprint's folder. Copy it into that folder, and give only its name."
    )
    endings = ("", *ENDINGS, *map(str.upper, ENDINGS))
    for stem in (written, unquote(written)):
        # Before any look at the disk: Windows would connect to //host/share to resolve it.
        if re.match(r"/|[a-zA-Z]+:", stem):
            raise outside
        for path in ((folder / f"{stem}{ending}").resolve() for ending in endings):
            if not path.is_relative_to(folder):
                raise outside
            if path.is_file():
                return path
    present = [path.name for path in folder.iterdir() if path.suffix.lower() in ENDINGS]
    near = get_close_matches(Path(written).name, present, 1)
    cure = f"Did you mean {near[0]}?" if near else "Put it there, as a PNG, JPEG or SVG file."
    raise TypesetError(f"is not in the blueprint's folder, {folder}. {cure}")

"""The released stepmark, taken from git, to be timed beside this one on the same question types."""

import json
import subprocess
import sys
from pathlib import Path
from shutil import unpack_archive

from benchmarks.measure import Cost, cost
from question_bank.records.store import Store

RELEASE = "5789621"
SEEDS = ("1", "2", "3", "4", "5")
CHECKOUT = Path(__file__).parents[1]


class Version:
    """Both versions are run from their source, in the same way and with the same libraries."""

    def __init__(self, source: Path, folder: Path) -> None:
        self._source, self.folder = source, folder
        folder.mkdir()

    def seconds(self, *words: object) -> float:
        return self.cost(sys.executable, "-m", "stepmark", *words).seconds

    def cost(self, *command: object) -> Cost:
        """Runs a command in this version's own folder."""
        return cost(*command, folder=self.folder, source=self._source)


def versions(scratch: Path) -> tuple[Version, Version]:
    """The release, and this checkout."""
    archive = scratch / "source.zip"
    if subprocess.run(["git", "archive", "-o", archive, RELEASE], cwd=CHECKOUT).returncode:
        sys.exit(f"The release is commit {RELEASE}, so this part needs the whole git history.")
    unpack_archive(archive, scratch / "source")
    return Version(scratch / "source", scratch / "released"), Version(CHECKOUT, scratch / "present")


def same_types(released: Version, seed: str) -> Path:
    """A blueprint that names the types which the release chooses for `calicut-30`."""
    chosen = released.folder / f"chosen-{seed}"
    released.seconds(
        "build", "calicut-30", "--copies", 1, "--seed", seed, "--no-pdf", "--out", chosen
    )
    with Store.open(chosen) as store:
        exam = store.exam()
    lines = [f'title = "{exam.title}"']
    for section in exam.sections:
        marks = section.slots[0].marks
        lines += (
            "[[section]]",
            f'marks = "{marks}"',
            f"answer = {section.out_of / marks}",
            f"templates = {json.dumps([slot.template for slot in section.slots])}",
        )
    blueprint = chosen.with_suffix(".toml")
    blueprint.write_text("\n".join(lines), encoding="utf-8")
    return blueprint

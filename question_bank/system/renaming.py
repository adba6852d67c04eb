"""Renaming on Windows, where a virus scanner or an indexer holds each new file for a moment."""

import time
from pathlib import Path

PAUSES = (0.02, 0.1, 0.3, 0.6, 1.0, 2.0)  # seconds


def rename(source: Path, target: Path) -> None:
    """Put a file or folder at `target`, in place of any file there, waiting out a brief lock."""
    for pause in PAUSES:
        try:
            source.replace(target)
        except PermissionError:
            time.sleep(pause)
        else:
            return
    source.replace(target)

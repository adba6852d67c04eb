"""Files that the browser sends. They are only ever read as data, and never served back."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PureWindowsPath
from tempfile import TemporaryDirectory

from flask import request
from werkzeug.datastructures import FileStorage

from question_bank.records.errors import StepmarkError
from question_bank.system.filenames import file_names, unused


def uploads(field: str) -> list[FileStorage]:
    return [file for file in request.files.getlist(field) if file.filename]


def save(file: FileStorage, folder: Path) -> Path:
    """Under as much of its own name as is safe, since that may say whose it is."""
    name = PureWindowsPath(file.filename or "")  # which knows both kinds of slash
    ending = name.suffix if name.suffix[1:].isalnum() and len(name.suffix) < 9 else ""
    path = unused(folder / file_names([name.stem])[name.stem], ending)
    folder.mkdir(parents=True, exist_ok=True)
    file.save(path)
    return path


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """A fault in a file there is told by the file's name alone."""
    with TemporaryDirectory() as scratch:
        try:
            yield Path(scratch)
        except StepmarkError as error:
            raise StepmarkError(str(error).replace(scratch + os.sep, "")) from error

"""The `stepmark` command: finds each subcommand and turns faults into plain messages."""

import errno
import gc
import io
import os
import sys
from importlib import import_module
from typing import Any

import click

from question_bank.records.errors import StepmarkError
from stepmark import __version__

# Listed here so that `--help` need not import any of them.
SUMMARIES = {
    "demo": "Build an example exam and mark a simulated class.",
    "serve": "Set, collect and mark an exam in your browser.",
    "init": "Write a blueprint and a roster to start from.",
    "build": "Draw a different paper for each student.",
    "add": "Give late entrants a paper, changing no other.",
    "pdf": "Make the PDFs that a build left out.",
    "key": "Print an exam's answer key.",
    "grade": "Mark answer files against an exam's key.",
    "scan": "Read scanned or photographed answer sheets, and mark them.",
    "practice": "Make a worksheet with answers and solutions.",
    "drill": "Practise questions and whole problems, here or on a phone.",
    "solve": "Work a problem of your own, step by step.",
    "bank": "Browse and audit the question bank.",
    "export": "Write answer pages for students, or questions for Moodle.",
}


class Commands(click.Group):
    """Imports a command only when it is run."""

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        gc.freeze()  # what is loaded lives to the end, so no collection need look at it
        gc.set_threshold(50_000)  # the work makes many small objects and few cycles
        os.environ["PYTHONSAFEPATH"] = "1"  # or a worker starts by importing from this folder
        return super().__call__(*args, **kwargs)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(SUMMARIES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in SUMMARIES:
            return None
        command: click.Command = getattr(import_module(f"stepmark.commands.{cmd_name}"), cmd_name)
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(SUMMARIES.items()))

    def invoke(self, ctx: click.Context) -> Any:
        _write_unicode()
        try:
            return super().invoke(ctx)
        except StepmarkError as error:
            raise click.ClickException(str(error)) from error
        except OSError as error:
            if error.errno == errno.EPIPE:
                raise  # Click ends quietly when the reader of a pipe has gone.
            raise click.ClickException(describe_os_error(error)) from error


def _write_unicode() -> None:
    """Windows gives redirected output a code page that has no mathematical signs."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")


def describe_os_error(error: OSError) -> str:
    place = f"{error.filename}: " if error.filename else ""
    cure = {
        errno.ENOSPC: " Free some space and try again.",
        errno.EACCES: " If the file is open in another program, close it and try again.",
    }.get(error.errno or 0, "")
    return f"{place}{error.strerror or error}.{cure}"


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="stepmark")
def main() -> None:
    """Set a different Numerical Methods paper for every student, and mark it step by step.

    New here? Run `stepmark demo`.
    """

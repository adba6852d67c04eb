"""`stepmark serve`."""

import threading
import webbrowser
from pathlib import Path

import click

from question_bank.records.errors import StepmarkError
from stepmark.commands import paper_options as options


@click.command()
@click.argument("folder", metavar="[DIR]", type=options.PATH, default=".")
@click.option("--port", type=click.IntRange(0, 65535), metavar="N", help="By default, a free one.")
@click.option("--no-browser", is_flag=True, help="Print the link, but do not open it.")
@options.jobs
def serve(folder: Path, port: int | None, no_browser: bool, jobs: int) -> None:
    """Open the desk in your browser, to set an exam, collect the answers and mark them.

    DIR is an exam, or the folder in which you keep your exams. It is made if it is not there.
    """
    from stepmark.desk.app import make_app
    from stepmark.desk.server import LOOPBACK, listen, make_server
    from stepmark.desk.state import Desk

    if folder.is_file():
        raise StepmarkError(f"{folder} is a file. Name an exam's folder, or a folder for exams.")
    listener = listen(LOOPBACK, port)
    folder.mkdir(parents=True, exist_ok=True)
    desk = Desk.at(folder, jobs)
    server = make_server(make_app(desk), [listener])
    link = f"http://{LOOPBACK}:{listener.getsockname()[1]}/?secret={desk.secret}"
    click.echo(link)
    click.echo("The desk is at that link. Keep this window open; Ctrl-C closes the desk.")
    if not no_browser:  # in a thread, since some browsers do not return until they are closed
        threading.Thread(target=webbrowser.open, args=(link,), daemon=True).start()
    server.run()

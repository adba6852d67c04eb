"""`stepmark serve`."""

import threading
import webbrowser
from pathlib import Path

import click

from question_bank.records.errors import StepmarkError
from stepmark.commands import paper_options as options


@click.command()
@click.argument("folder", metavar="[DIR]", type=options.PATH, default=".")
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    metavar="N",
    help="By default the usual one, or any that is free if that is taken.",
)
@click.option("--no-browser", is_flag=True, help="Print the link, but do not open it.")
@click.option(
    "--class", "with_class", is_flag=True, help="Let students answer the exam in DIR, by codes."
)
@click.option(
    "--host",
    metavar="ADDRESS",
    help="With --class, the address that students use. By default, this computer's on its network.",
)
@options.jobs
def serve(
    folder: Path, port: int | None, no_browser: bool, with_class: bool, host: str | None, jobs: int
) -> None:
    """Open the desk in your browser, to set an exam, collect the answers and mark them.

    DIR is an exam, or the folder in which you keep your exams. It is made if it is not there.
    By default it is the present folder.
    """
    from stepmark.desk.app import make_app
    from stepmark.desk.server import LOOPBACK, listen, make_server
    from stepmark.desk.sitting.hall import Hall
    from stepmark.desk.sitting.room import CODES_NAME
    from stepmark.desk.state import Desk

    if folder.is_file():
        raise StepmarkError(f"{folder} is a file. Name an exam's folder, or a folder for exams.")
    if host and not with_class:
        raise click.UsageError("--host is the address that students use, so it needs --class.")
    listener, hall = listen(LOOPBACK, port), Hall()
    port = listener.getsockname()[1]
    room = hall.let_in(folder.resolve(), host, port) if with_class else None
    if room and room.sitting.phase() == "ready":
        room.sitting.open()
    folder.mkdir(parents=True, exist_ok=True)
    desk = Desk.at(folder, jobs)
    server = make_server(make_app(desk, hall), [listener])
    link = f"http://{LOOPBACK}:{port}/?secret={desk.secret}"
    click.echo(link)
    click.echo("The desk is at that link. Keep this window open; Ctrl-C closes the desk.")
    if room:
        state = "open" if room.sitting.phase() == "open" else "closed"
        click.echo(f"Students go to {room.address} with their codes. The sitting is {state}.")
        click.echo(f"The codes are in {folder / CODES_NAME}, and the desk has slips to print.")
        click.echo("This is plain HTTP: use it only on a network that you trust.")
        if room.is_local:
            options.warn(["Only this computer can reach that address. See --host."])
    if not no_browser:  # in a thread, since some browsers do not return until they are closed
        threading.Thread(target=webbrowser.open, args=(link,), daemon=True).start()
    server.run()
    hall.shut()

"""`stepmark init`."""

from pathlib import Path

import click

from stepmark.commands import paper_options as options


@click.command()
@click.argument("folder", type=options.PATH, default=".", metavar="[DIR]")
@click.option(
    "--pattern",
    metavar="NAME",
    help="Start from calicut-30, calicut-60, calicut-80, class-test or assignment.",
)
@click.option("--layout", is_flag=True, help="Also write the page layouts, to edit.")
def init(folder: Path, pattern: str | None, layout: bool) -> None:
    """Write a blueprint and a roster to start from. No file is overwritten."""
    from generator.blueprint.starter import write_starter

    options.warn(write_starter(folder, pattern, layout))
    blueprint, roster = folder / "exam.toml", folder / "class.csv"
    click.echo("Edit these:")
    options.list_files(
        [
            (blueprint, "what the paper asks"),
            (roster, "who sits it"),
            (folder / "layout", 'how the page looks, if the blueprint says layout = "layout"'),
        ]
    )
    paths = map(options.quoted, (blueprint, roster, folder / "exam"))
    click.echo("Then run: stepmark build {} --students {} --out {}".format(*paths))

"""`stepmark solve`: work a problem of the user's own."""

import json
from pathlib import Path

import click

from question_bank.authoring.bank import methods
from question_bank.records.errors import StepmarkError
from question_bank.solving import MOST_DECIMALS, USUAL_DECIMALS, work_out
from stepmark.terminal import printed, styled


class _WithMethods(click.Command):
    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for method in methods().values():
            with formatter.section(f"{method.name} ({method.title})"):
                formatter.write_dl(
                    [
                        (given.name, given.describe() + ("" if given.required else " (optional)"))
                        for given in method.givens.values()
                    ]
                )


@click.command(cls=_WithMethods)
@click.argument("method")
@click.argument("givens", metavar="NAME=VALUE...", nargs=-1)
@click.option(
    "--decimals",
    type=click.IntRange(1, MOST_DECIMALS),
    default=USUAL_DECIMALS,
    show_default=True,
    help="The places wanted in the result. JSON always has full precision.",
)
@click.option("--json", "as_json", is_flag=True, help="Print the values as JSON.")
@click.option(
    "--pdf",
    type=click.Path(dir_okay=False, path_type=Path),
    metavar="FILE",
    help="Also write the solution as a PDF.",
)
def solve(
    method: str, givens: tuple[str, ...], decimals: int, as_json: bool, pdf: Path | None
) -> None:
    """Work a problem step by step, by any of the methods below.

    \b
      stepmark solve newton f="x^3-2x-5" x0=2 steps=3
      stepmark solve lagrange x=1,3,4,6 y=-3,0,30,132 at=5
      stepmark solve gauss A="2,1;1,3" b=3,5

    Lists and matrices may also be given as JSON. Angles are in radians.
    """
    worked = work_out(method, _named(givens), decimals, figures=pdf is not None)
    if as_json:
        fields = {"method": worked.method, "given": worked.given, "values": worked.values}
        click.echo(json.dumps(fields))
    else:
        click.echo(styled(f"{worked.title}\n"))
        click.echo(printed(worked.solution))
    if pdf is not None:
        from generator.printing.pages import note_pdf

        pdf.write_bytes(note_pdf(worked.title, worked.solution))
        click.echo(f"Wrote {pdf}.", err=True)


def _named(givens: tuple[str, ...]) -> dict[str, str]:
    named: dict[str, str] = {}
    for given in givens:
        name, equals, value = given.partition("=")
        if not (name and equals):
            raise StepmarkError(
                f"{given!r} is not of the form NAME=VALUE. Put quotes round a value that has "
                'spaces, as in f="x^2 - 2".'
            )
        if name in named:
            raise StepmarkError(f"{name} is given twice. Keep one of them.")
        named[name] = value
    return named

"""`stepmark solve`: work a problem of the user's own."""

import json
from pathlib import Path

import click

from question_bank.authoring.bank import find_method, methods
from question_bank.authoring.method import AnyMethod
from question_bank.maths.formulas import listed
from question_bank.solving import MOST_DECIMALS, USUAL_DECIMALS, work_out
from question_bank.solving.usage import example_command, givens_described, named
from stepmark.terminal import printed, styled


class _WithMethods(click.Command):
    """`solve --help` lists the methods, and `solve METHOD --help` tells of that one."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        if args and not args[0].startswith("-") and set(args) & set(ctx.help_option_names):
            formatter = ctx.make_formatter()
            _describe(find_method(args[0]), formatter)
            click.echo(formatter.getvalue(), nl=False)
            ctx.exit()
        return super().parse_args(ctx, args)

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Methods"):
            rows = [(name, f"{m.title}: {', '.join(m.givens)}") for name, m in methods().items()]
            formatter.write_dl(rows)


def _describe(method: AnyMethod, formatter: click.HelpFormatter) -> None:
    formatter.write_usage(f"stepmark solve {method.name}", "NAME=VALUE... [OPTIONS]")
    formatter.write_paragraph()
    others = f" Also called {listed(method.other_names)}." if method.other_names else ""
    with formatter.indentation():
        formatter.write_text(f"{method.title}.{others}")
    with formatter.section("Example"):
        formatter.write(f"  stepmark solve {method.name} {example_command(method)}\n")
    with formatter.section("Givens"):
        formatter.write_dl(givens_described(method))
    with formatter.section("Options"):
        formatter.write_text("--decimals N, --json and --pdf FILE, as in `stepmark solve --help`.")


@click.command(cls=_WithMethods)
@click.argument("method")
@click.argument("givens", metavar="NAME=VALUE...", nargs=-1)
@click.option(
    "--decimals",
    type=click.IntRange(1, MOST_DECIMALS),
    metavar="N",
    help=f"The places wanted in the result; {USUAL_DECIMALS} if the method can reach them. With no "
    "steps, it goes on until they are right. JSON is never rounded.",
)
@click.option("--json", "as_json", is_flag=True, help="Print the values as JSON.")
@click.option(
    "--pdf",
    type=click.Path(dir_okay=False, path_type=Path),
    metavar="FILE",
    help="Also write the solution as a PDF.",
)
def solve(
    method: str, givens: tuple[str, ...], decimals: int | None, as_json: bool, pdf: Path | None
) -> None:
    """Work a problem step by step, by any of the methods below.

    \b
      stepmark solve newton f="x^3-2x-5=0" --decimals 4
      stepmark solve lagrange x=1,3,4,6 y=-3,0,30,132 at=5
      stepmark solve gauss equations="2x+y=3; x+3y=5"
      stepmark solve rk4 f="dy/dx+y=2x" x0=1 y0=3 at=1.1

    `stepmark solve METHOD --help` shows what one method takes, with an example.
    """
    worked = work_out(method, named(givens), decimals, figures=pdf is not None)
    if as_json:
        fields = {"method": worked.method, "given": worked.given, "values": worked.values}
        click.echo(json.dumps(fields | {"result": worked.result}))
    else:
        click.echo(styled(f"{worked.title}\n"))
        click.echo(printed(worked.solution))
    if pdf is not None:
        from generator.printing.pages import note_pdf

        pdf.write_bytes(note_pdf(worked.title, worked.solution))
        click.echo(f"Wrote {pdf}.", err=True)

"""`stepmark drill`."""

from datetime import UTC, datetime
from pathlib import Path
from random import Random

import click

from question_bank.authoring.bank import find
from question_bank.records.errors import StepmarkError
from stepmark.commands import paper_options as options
from stepmark.drill import console, sitting, stepwise
from stepmark.drill.history import History, usual_path
from stepmark.drill.stats import stats
from stepmark.drill.topics import problems, topics

ROUND, MOCK, PROBLEMS = 10, 12, 3  # questions
MINUTES_A_QUESTION = 1.5


@click.command()
@options.chapters
@options.syllabus
@click.option(
    "--count",
    type=click.IntRange(min=1),
    metavar="N",
    help=f"Questions in a round: {ROUND} by default, {MOCK} in a mock, {PROBLEMS} with --steps.",
)
@click.option("--seed", metavar="S", help="The same seed and progress give the same questions.")
@click.option("--steps", is_flag=True, help="Work whole problems a step at a time, with hints.")
@click.option(
    "--type",
    "types",
    multiple=True,
    metavar="ID",
    help="Ask only this type of question, from `stepmark bank list`. May be repeated.",
)
@click.option("--mock", is_flag=True, help="Sit a timed Part A, with the feedback at the end.")
@click.option(
    "--minutes",
    type=click.FloatRange(0, 600, min_open=True),
    metavar="N",
    help=f"The time for a mock: {MINUTES_A_QUESTION} a question by default.",
)
@click.option("--stats", "show_stats", is_flag=True, help="Show your progress and weakest topics.")
@click.option(
    "--html",
    type=click.Path(dir_okay=False, path_type=Path),
    metavar="FILE",
    help="Write the drill as one web page, for phones.",
)
def drill(
    chapters: tuple[int, ...],
    syllabus: str | None,
    count: int | None,
    seed: str | None,
    steps: bool,
    types: tuple[str, ...],
    mock: bool,
    minutes: float | None,
    show_stats: bool,
    html: Path | None,
) -> None:
    """Practise short questions or whole problems. Topics that you miss come back sooner.

    Progress is saved after every answer, in your data folder or in STEPMARK_HOME if that is set.
    """
    mock = mock or minutes is not None
    if steps + mock + show_stats + (html is not None) > 1:
        raise click.UsageError("Give only one of --steps, --mock, --stats and --html.")
    if types:
        named = list(map(find, dict.fromkeys(types)))
        short, long = ([t for t in named if t.kind == kind] for kind in ("objective", "problem"))
        if short and long and not (html or show_stats):
            raise click.UsageError("Name either short questions or problems, but not both.")
        steps = steps or not (short or mock)
    else:
        short, long = topics(chapters, syllabus), problems(chapters, syllabus)
    if not (short + long if html or show_stats else long if steps else short):
        what = "These types have" if types else "On this syllabus, these chapters have"
        raise StepmarkError(f"{what} nothing to drill in this way. Choose another.")
    rng = Random(seed)
    if html is not None:
        from stepmark.drill.phone import phone_page

        page = phone_page(short, long, rng, count or ROUND, (MOCK, MINUTES_A_QUESTION))
        size = html.write_bytes(page.encode())
        click.echo(f"Wrote {html} ({size / 1e6:.1f} MB). It opens in a browser, with no network.")
        return
    history = History(usual_path())
    if history.set_aside:
        options.warn(
            [f"Your progress file was damaged. It is kept as {history.set_aside}; starting afresh."]
        )
    if show_stats:
        click.echo("\n".join(stats(short, long, history.attempts, datetime.now(UTC))))
        return
    console.forgive_stray_bytes()
    if steps:
        stepwise.practise(long, count or PROBLEMS, history, rng)
    elif mock:
        count = count or MOCK
        sitting.sit_mock(short, count, minutes or count * MINUTES_A_QUESTION, history, rng)
    else:
        sitting.practise(short, count or ROUND, history, rng)

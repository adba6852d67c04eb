"""`stepmark drill`."""

from datetime import UTC, datetime
from pathlib import Path
from random import Random

import click

from stepmark.commands import paper_options as options
from stepmark.drill import sitting
from stepmark.drill.history import History, usual_path
from stepmark.drill.stats import stats
from stepmark.drill.topics import topics

ROUND, MOCK = 10, 12  # questions
MINUTES_A_QUESTION = 1.5


@click.command()
@options.chapters
@options.syllabus
@click.option(
    "--count",
    type=click.IntRange(min=1),
    metavar="N",
    help=f"Questions in a round: {ROUND} by default, or {MOCK} in a mock.",
)
@click.option("--seed", metavar="S", help="The same seed and progress give the same questions.")
@click.option("--mock", is_flag=True, help="Sit a timed Part A, with the feedback at the end.")
@click.option(
    "--minutes",
    type=click.FloatRange(0, 600, min_open=True),
    metavar="N",
    help=f"The time for a mock: {MINUTES_A_QUESTION} a question by default.",
)
@click.option("--stats", "show_stats", is_flag=True, help="Show your mastery of each chapter.")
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
    mock: bool,
    minutes: float | None,
    show_stats: bool,
    html: Path | None,
) -> None:
    """Practise short questions with fresh numbers. Topics that you miss come back sooner.

    Progress is saved after every answer, in your data folder or in STEPMARK_HOME if that is set.
    """
    mock = mock or minutes is not None
    if mock + show_stats + (html is not None) > 1:
        raise click.UsageError("Give only one of --mock, --stats and --html.")
    chosen, rng = topics(chapters, syllabus), Random(seed)
    if html is not None:
        from stepmark.drill.phone import phone_page

        size = html.write_bytes(phone_page(chosen, count or ROUND, rng).encode())
        click.echo(f"Wrote {html} ({size / 1e6:.1f} MB). It opens in a browser, with no network.")
        return
    history = History(usual_path())
    if history.set_aside:
        options.warn(
            [f"Your progress file was damaged. It is kept as {history.set_aside}; starting afresh."]
        )
    if show_stats:
        click.echo("\n".join(stats(chosen, history.attempts, datetime.now(UTC))))
        return
    sitting.forgive_stray_bytes()
    if mock:
        count = count or MOCK
        sitting.sit_mock(chosen, count, minutes or count * MINUTES_A_QUESTION, history, rng)
    else:
        sitting.practise(chosen, count or ROUND, history, rng)

"""`stepmark key`."""

import json
import sys
from collections.abc import Iterable
from pathlib import Path

import click


@click.command()
@click.argument("exam", type=click.Path(path_type=Path), metavar="DIR")
@click.option("--json", "as_json", is_flag=True, help="A list with one object for each box.")
@click.option("--cells", is_flag=True, help="As JSON, where each right mark goes on the sheet.")
def key(exam: Path, as_json: bool, cells: bool) -> None:
    """Print an exam's answer key."""
    from generator.printing.key_sheets import key_lines, key_records
    from question_bank.records.store import Store

    with Store.open(exam) as store:
        if cells:
            from generator.sheet_plan import perfect_marks

            _print_list(perfect_marks(store))
            return
        shape = store.exam()
        keyed = ((student, store.keys(student.id)) for student in store.students())
        if as_json:
            _print_list(r for student, keys in keyed for r in key_records(shape, student, keys))
            return
        for student, keys in keyed:
            details = (student.id, student.name, student.set and f"set {student.set}")
            click.echo("\n  ".join(["  ".join(filter(None, details)), *key_lines(shape, keys)]))


def _print_list(records: Iterable[object]) -> None:
    """Written as it is read, since a large class has half a million boxes."""
    opening = "["
    for record in records:
        sys.stdout.write(f"{opening}\n{json.dumps(record)}")
        opening = ","
    sys.stdout.write(f"{opening.strip(',')}\n]\n")

"""`stepmark key`."""

import json
import sys
from pathlib import Path

import click


@click.command()
@click.argument("exam", type=click.Path(path_type=Path), metavar="DIR")
@click.option("--json", "as_json", is_flag=True, help="A list with one object for each box.")
def key(exam: Path, as_json: bool) -> None:
    """Print an exam's answer key."""
    from generator.printing.key_sheets import key_lines, key_records
    from question_bank.records.store import Store

    with Store.open(exam) as store:
        shape = store.exam()
        keyed = ((student, store.keys(student.id)) for student in store.students())
        if as_json:
            # Written as it is read, since a large class has half a million boxes.
            records = (r for student, keys in keyed for r in key_records(shape, student, keys))
            sys.stdout.write("[")
            for index, record in enumerate(records):
                sys.stdout.write(f"{',' if index else ''}\n{json.dumps(record)}")
            sys.stdout.write("\n]\n")
            return
        for student, keys in keyed:
            details = (student.id, student.name, student.set and f"set {student.set}")
            click.echo("\n  ".join(["  ".join(filter(None, details)), *key_lines(shape, keys)]))

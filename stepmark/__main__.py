"""Lets `python -m stepmark` stand in for the `stepmark` command."""

import sys
from pathlib import Path

if __name__ == "__main__":
    # Python looks in the current folder first, where a teacher may have a generator.py or a
    # templates.py. It goes last, so that their templates can still import one another.
    if not sys.flags.safe_path and Path(sys.path[0]) != Path(__file__).parents[1]:
        sys.path.append(sys.path.pop(0))

    from stepmark.cli import main

    main(prog_name="stepmark")

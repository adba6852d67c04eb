"""Lets `python -m stepmark` stand in for the `stepmark` command."""

from stepmark.cli import main

if __name__ == "__main__":
    main(prog_name="stepmark")

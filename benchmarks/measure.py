"""Runs a command, and tells its time and the most memory that any of its processes held."""

import os
import subprocess
import sys
from pathlib import Path
from statistics import median
from time import perf_counter
from typing import NamedTuple

STEPMARK = Path(sys.executable).with_name("stepmark")


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    processor: float  # seconds, in all its processes


def cost(*command: object, folder: Path | None = None, source: Path | None = None) -> Cost:
    """Python looks for its packages in `source` first."""
    words = list(map(str, command))
    env = {**os.environ, "PYTHONDONTWRITEBYTECODE": ""}  # an installed program is compiled once
    env |= {"PYTHONPATH": str(source)} if source else {}
    started = perf_counter()
    process = subprocess.Popen(
        words, cwd=folder, env=env, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    seconds = perf_counter() - started
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, words)
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return Cost(seconds, megabytes, usage.ru_utime + usage.ru_stime)


def usual_seconds(*commands: tuple[object, ...], runs: int) -> list[float]:
    """Each one's median. They take turns, so that a slow spell falls on all alike."""
    rounds = [[cost(*command).seconds for command in commands] for _ in range(runs)]
    return [median(times) for times in zip(*rounds, strict=True)]

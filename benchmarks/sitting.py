"""A class that saves its answers over the loopback, while the teacher watches the roll."""

import asyncio
import csv
import json
import os
import re
import subprocess
from pathlib import Path
from random import Random
from time import perf_counter
from typing import NamedTuple
from urllib.parse import urlsplit

from benchmarks.measure import STEPMARK
from graders.collecting.sitting import saved_seats
from question_bank.authoring.answer_cells import entry_answers, question_cells
from question_bank.records.store import Store

EVERY, SAVES = 2, 15  # seconds, and saves by each student
_WATCHING = 4  # seconds between the teacher's looks
_HERE = "127.0.0.1"


class Sat(NamedTuple):
    opening: float
    waits: list[float]  # from when each save was due, so that a queue is not hidden
    lost: int  # not in the file after the server is killed
    processor: float  # the server's seconds during the saves; 0 where they cannot be had


def sit(exam: Path) -> Sat:
    command = [STEPMARK, "serve", exam, "--class", "--host", _HERE, "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            link = urlsplit(server.stdout.readline().strip())
            typing = _typing(exam)
            roll = f"/exams/{exam.name}/sitting?{link.query}"
            opening, waits, processor = asyncio.run(_class(link.port, roll, typing, server.pid))
        finally:
            server.kill()
    kept = {(s.code, name, t.text) for s in saved_seats(exam) for name, t in s.cells.items()}
    lost = sum((code, *cell) not in kept for code, cells in typing.items() for cell in cells)
    return Sat(opening, waits, lost, processor)


def _typing(exam: Path) -> dict[str, list[tuple[str, str]]]:
    """By code, the right answers to some cells of every kind."""
    rng, typing = Random(0), {}
    codes = (exam / "keys" / "codes.csv").read_text(encoding="utf-8-sig")
    with Store.open(exam) as store:
        slots = list(store.exam().slots)
        for row in csv.DictReader(codes.splitlines()):
            cells = [
                (cell.name, text)
                for slot, key in zip(slots, store.keys(row["student"]), strict=True)
                for box, shown in zip(key.boxes, question_cells(slot, key), strict=True)
                for cell, text in zip(shown.cells, entry_answers(box), strict=True)
                if box.kind != "written"
            ]
            typing[row["code"]] = rng.sample(cells, SAVES)
    return typing


async def _class(
    port: int, roll: str, typing: dict[str, list[tuple[str, str]]], server: int
) -> tuple[float, list[float], float]:
    waits: list[float] = []

    async def look(path: str, due: float) -> None:
        await asyncio.sleep(due - perf_counter())
        reader, writer = await asyncio.open_connection(_HERE, port)
        await _ask(reader, writer, f"GET {path}")
        writer.close()

    async def answer(code: str, first: float) -> None:
        await asyncio.sleep(first - perf_counter())
        reader, writer = await asyncio.open_connection(_HERE, port)  # kept, as a browser would
        for turn, (name, text) in enumerate(typing[code]):
            due = first + turn * EVERY
            await asyncio.sleep(due - perf_counter())
            await _ask(reader, writer, f"POST /s/{code}", json.dumps({"cells": {name: [text, 1]}}))
            waits.append(perf_counter() - due)
        writer.close()

    started = perf_counter()
    await asyncio.gather(*(look(f"/s/{code}", started) for code in typing))
    begun, before, rng = perf_counter(), _processor_seconds(server), Random(0)
    await asyncio.gather(
        *(answer(code, begun + rng.uniform(0, EVERY)) for code in typing),
        *(look(roll, begun + due) for due in range(0, EVERY * SAVES, _WATCHING)),
    )
    return begun - started, waits, _processor_seconds(server) - before


async def _ask(
    reader: asyncio.StreamReader, writer: asyncio.StreamWriter, request: str, body: str = ""
) -> None:
    head = f"Host: {_HERE}\r\nContent-Type: application/json\r\nContent-Length: {len(body)}"
    writer.write(f"{request} HTTP/1.1\r\n{head}\r\n\r\n{body}".encode())
    answer = await asyncio.wait_for(reader.readuntil(b"\r\n\r\n"), 120)
    if answer.split()[1] != b"200":
        raise RuntimeError(f"{request} was answered {answer.splitlines()[0]!r}")
    await reader.readexactly(int(re.search(rb"Content-Length: (\d+)", answer)[1]))


def _processor_seconds(process: int) -> float:
    figures = Path(f"/proc/{process}/stat")
    if not figures.exists():
        return 0
    user, system = figures.read_text(encoding="utf-8").rpartition(")")[2].split()[11:13]
    return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")

"""Marking a class. Verdicts are kept, and used again while nothing behind them has moved."""

import hashlib
import zlib
from collections import defaultdict
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, partial
from pathlib import Path

import msgspec

from graders.collecting.collation import Collation
from graders.collecting.holding import Held
from graders.collecting.ledger import Ledger
from graders.marking.scoring import Scheme, Script, script_of
from graders.results import StudentResult
from question_bank.records.release import RELEASE
from question_bank.records.store import Store
from question_bank.system.parallel import Crew

_SCRIPTS_A_TASK = 100
_PACKAGES = ("graders", "question_bank", "templates")


@cache
def _fraction(_: type, text: str) -> Fraction:
    return Fraction(text)


_encode = msgspec.json.Encoder(enc_hook=str, order="deterministic").encode
_read_result = msgspec.json.Decoder(StudentResult, dec_hook=_fraction).decode


@dataclass(frozen=True)
class ClassMarks:
    results: list[StudentResult]  # of those who sat, in the roster's order
    stamps: dict[str, bytes]  # for each, a digest of all that the result depends on
    fresh: list[StudentResult]  # those that had to be worked out
    shared: bytes  # a digest of the program, the exam and its rules

    def keep_in(self, ledger: Ledger) -> None:
        ledger.keep_verdicts(
            (r.student.id, self.stamps[r.student.id] + zlib.compress(_encode(r), 1))
            for r in self.fresh
        )


def mark_class(
    folder: Path, held: Held, collation: Collation, known: Mapping[str, bytes], crew: Crew
) -> ClassMarks:
    """`known` is what `ClassMarks.keep_in` has left in the ledger."""
    words = defaultdict(list)
    for decision in held.decisions:
        words[decision.student].append(decision)
    shared = hashlib.sha256(repr([_program(), held.exam, held.rules]).encode()).digest()
    stamps, results, todo = {}, {}, []
    with Store.open(folder) as store:
        for student in (s for s in held.students if s.id in collation.origins):
            script = script_of(student, collation.origins[student.id], words[student.id])
            keys = store.packed_keys(script.paper or student.id)
            stamp = stamps[student.id] = hashlib.sha256(shared + _encode(script) + keys).digest()
            if result := _kept_result(known.get(student.id, b""), stamp):
                results[student.id] = result
            else:
                todo.append(script)
    work = partial(_score, folder, Scheme(held.exam, held.rules))
    fresh = list(crew.share_out(work, todo, _SCRIPTS_A_TASK, "Marking"))
    results |= {result.student.id: result for result in fresh}
    return ClassMarks([results[student] for student in stamps], stamps, fresh, shared)


def _kept_result(kept: bytes, stamp: bytes) -> StudentResult | None:
    with suppress(zlib.error):
        if kept.startswith(stamp):
            return _read_result(zlib.decompress(kept.removeprefix(stamp)))
    return None


def _score(folder: Path, scheme: Scheme, scripts: list[Script]) -> list[StudentResult]:
    with Store.open(folder) as store:
        return [scheme.score(s, store.keys(s.paper or s.student.id)) for s in scripts]


@cache
def _program() -> str:
    """Tells this copy of stepmark from any other, even one with the same release number."""
    root = Path(__file__).parents[2]
    files = (path for name in _PACKAGES for path in (root / name).rglob("*.*"))
    stats = [(str(path), path.stat()) for path in files if "__pycache__" not in path.parts]
    return repr([RELEASE, sorted((name, s.st_size, s.st_mtime_ns) for name, s in stats)])

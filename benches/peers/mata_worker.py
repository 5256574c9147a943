"""Runs a file of jobs on Mata. job.rs describes the protocol; the first argument is the seconds for each job."""

import os
import re
import resource
import signal
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from libmata import alphabets, parser  # type: ignore[import-not-found, import-untyped, unused-ignore]
from libmata.nfa import nfa  # type: ignore[import-not-found, import-untyped, unused-ignore]

Result = tuple[str, float, float, int]


def as_mata(path: str, folder: str) -> str:
    """Mata has no reader for Timbuk, so such a file is rewritten first, which is not timed."""
    if path.endswith(".mata"):
        return path
    text = Path(path).read_text()
    final = text.split("Final States")[1].split("Transitions")[0].split()
    moves = re.findall(r"^(\w+)(?:\((\w+)\))? *-> *(\w+)", text, re.MULTILINE)
    lines = ["@NFA-explicit", "%Initial " + " ".join(target for _, source, target in moves if not source)]
    lines += ["%Final " + " ".join(final), *(f"{source} {label} {target}" for label, source, target in moves if source)]
    copy = Path(folder, f"{len(os.listdir(folder))}.mata")
    copy.write_text("\n".join(lines) + "\n")
    return str(copy)


def run(relation: str, kind: str, sides: list[str], reduces: bool) -> Result:
    started = time.perf_counter()
    automata: list[Any]
    if kind == "Files":
        automata = parser.from_mata(sides, alphabets.OnTheFlyAlphabet())
    else:
        automata = [parser.from_regex(side) for side in sides]
    read = time.perf_counter()
    left, right = [nfa.reduce(automaton) for automaton in automata] if reduces else automata
    holds = nfa.equivalence_check(left, right) if relation == "Equal" else nfa.is_included(left, right)
    decided = time.perf_counter()
    return str(bool(holds)).lower(), read - started, decided - read, resource.getrusage(0).ru_maxrss * 1024 // 10**6


def within(seconds: float, jobs: list[tuple[str, str, list[str]]], reduces: bool) -> list[Result]:
    """Runs in a child, since Mata cannot be interrupted. A job that is not reached counts as taking all the time."""
    reader, writer = os.pipe()
    if (child := os.fork()) == 0:
        try:
            signal.setitimer(signal.ITIMER_REAL, seconds)
            results = [run(*job, reduces) for job in jobs]
            with os.fdopen(writer, "w") as out:
                out.writelines("{} {} {} {}\n".format(*result) for result in results)
        finally:
            os._exit(0)
    os.close(writer)
    with os.fdopen(reader) as lines:
        found = [(cells[0], float(cells[1]), float(cells[2]), int(cells[3])) for cells in map(str.split, lines)]
    os.waitpid(child, 0)
    return found if len(found) == len(jobs) else [("none", 0.0, seconds, 0)] * len(jobs)


def main() -> None:
    seconds = float(sys.argv[1])
    fields = Path(sys.argv[2]).read_text().split("\0")
    jobs = [(fields[at], fields[at + 1], fields[at + 2 : at + 4]) for at in range(0, len(fields) - 1, 4)]
    with tempfile.TemporaryDirectory() as folder:
        jobs = [
            (rel, kind, [as_mata(s, folder) for s in sides] if kind == "Files" else sides) for rel, kind, sides in jobs
        ]
        # A fork costs more than a small job does, so those share one.
        for group in [jobs] if len(jobs) >= 1000 else [[job] for job in jobs]:
            plain = within(seconds, group, reduces=False)
            reduced = within(min(seconds, sum(a + b for _, a, b, _ in plain) + 0.01), group, reduces=True)
            for pair in zip(plain, reduced):
                print(
                    *min(
                        pair,
                        key=lambda result: (result[0] == "none", result[1] + result[2] if result[0] != "none" else 0),
                    )
                )


main()

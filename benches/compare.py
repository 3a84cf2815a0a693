#!/usr/bin/env python3
"""Times whole processes: `hmstep check` against `ocamlc -i`, against itself on ten times the input,
and on inputs past the limits. It needs a release build, ocamlc and GNU time. The students' programs are
in the folder that `HMSTEP_CORPORA` names.

    cargo build --release && python3 benches/compare.py [ocaml|ghc|shapes|assignments|folders|lessons|marking|limits]...
"""

import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from inputs import (
    ASSIGNMENTS,
    FOLDERS,
    HASKELL_SHAPES,
    LESSONS,
    PAST_THE_LIMITS,
    SHAPES,
    Files,
    joined,
    mended_programs,
)

Command = list[str]

HMSTEP = str(Path(__file__).resolve().parent.parent / "target/release/hmstep")
OCAMLC = shutil.which("ocamlc") or "ocamlc"
GHC = shutil.which("ghc") or "ghc"
SILENT = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
ALGORITHMS = "mwvc"
LISTINGS = [
    "trace",
    "trace --format json",
    "race",
    "export --format markdown",
    "export --format latex",
    "export --format markdown --algo c",
    "export --format html",
]
HOMEWORK = {"type": 4, "equations": 2, "unifier": 2, "term": 2}
WRONG = {"type": "(a -> b) -> c", "equations": "a = b -> c", "unifier": "a = int", "term": "fun x y -> y x"}


class Cost(NamedTuple):
    seconds: float
    mib: float


def once(command: Command) -> float:
    start = time.perf_counter()
    os.waitpid(os.posix_spawn(command[0], command, {"LANG": "C.UTF-8"}, file_actions=SILENT), 0)
    return time.perf_counter() - start


def peak(command: Command) -> float:
    # A child of this script would start with the script's own peak.
    timed = subprocess.run(["/usr/bin/time", "-f", "%M", *command], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    return int(timed.stderr.split()[-1]) / 1024


def measure(commands: list[Command], turns: int, per_turn: int = 1) -> list[Cost]:
    """The median time and the peak memory. The commands take turns, so that noise hits all alike."""
    runs: list[tuple[Command, list[float]]] = [(command, []) for command in commands]
    for _ in range(turns):
        for command, times in runs:
            # The first of a turn only warms the caches, which the command before has cleared.
            times += [once(command) for _ in range(1 + per_turn)][1:]
    return [Cost(statistics.median(times), peak(command)) for command, times in runs]


def growth(commands: list[Command]) -> list[str]:
    small, large = measure(commands, 5)
    return [f"{large.seconds / small.seconds:.1f}×", f"{large.mib / small.mib:.1f}×"]


def saved(folder: Path, text: str, extension: str = "ml") -> str:
    path = folder / f"p{abs(hash(text))}.{extension}"
    path.write_text(text)
    return str(path)


def laid_out(folder: Path, files: Files) -> Path:
    own = Path(tempfile.mkdtemp(dir=folder))
    for name, text in files.items():
        (own / name).parent.mkdir(parents=True, exist_ok=True)
        (own / name).write_text(text)
    return own


def check(file: str, algorithm: str = "m") -> Command:
    return [HMSTEP, "check", "--algo", algorithm, file]


def accepted(command: Command) -> Command:
    subprocess.run(command, capture_output=True, check=True)
    return command


def row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    print("|---" * len(cells) + "|")


def against_ocaml(folder: Path) -> None:
    heading("Program", "`ocamlc -i`", *ALGORITHMS.upper())
    programs = mended_programs(Path(os.environ["HMSTEP_CORPORA"]))
    median = sorted(programs, key=len)[len(programs) // 2]
    for name, text, turns in [("joined", joined(programs, 10_000), 15), ("one", median, 100)]:
        file = saved(folder, text)
        commands = [[OCAMLC, "-i", file], *(check(file, algorithm) for algorithm in ALGORITHMS)]
        theirs, *ours = measure([accepted(command) for command in commands], turns, 3)
        cells = [f"{t * 1000:.1f} ms, {mib:.0f} MiB: {theirs.seconds / t:.1f}× as fast" for t, mib in ours]
        row(
            f"{name}, {len(text.splitlines()):,} lines", f"{theirs.seconds * 1000:.1f} ms, {theirs.mib:.0f} MiB", *cells
        )


def against_ghc(_: Path) -> None:
    """`HMSTEP_COURSEWORK` has each repository of the list as `owner/name`."""
    heading("Coursework", "`ghc -fno-code`", "hmstep", "In all", "The median file", "The least")
    listed = (Path(os.environ["HMSTEP_CORPORA"]) / "haskell-coursework.jsonl").read_text().splitlines()
    pairs = []
    for entry in map(json.loads, listed):
        file = Path(os.environ["HMSTEP_COURSEWORK"]) / entry["repo"] / entry["path"]
        commands = [[GHC, "-fno-code", "-w", f"-i{file.parent}", str(file)], check(str(file))]
        if all(subprocess.run(command, capture_output=True).returncode == 0 for command in commands):
            pairs.append([statistics.median(once(command) for _ in range(3)) for command in commands])
    theirs, ours = (sum(times) for times in zip(*pairs, strict=True))
    ratios = [ghc / own for ghc, own in pairs]
    shown = (f"{ratio:.0f}× as fast" for ratio in (theirs / ours, statistics.median(ratios), min(ratios)))
    row(f"{len(pairs)} files", f"{theirs:.1f} s", f"{ours:.2f} s", *shown)


def shapes(folder: Path) -> None:
    heading("From 10,000 to 100,000: time, memory", *ALGORITHMS.upper())
    for name, shape in (SHAPES | HASKELL_SHAPES).items():
        extension = "hs" if name in HASKELL_SHAPES else "ml"
        files = [saved(folder, shape(n), extension) for n in (10_000, 100_000)]
        cells = [growth([accepted(check(file, algorithm)) for file in files]) for algorithm in ALGORITHMS]
        row(name, *map(", ".join, cells))


def assignments(folder: Path) -> None:
    def check_all(files: Files) -> Command:
        command = [HMSTEP, "check", "--format", "json", str(laid_out(folder, files) / "main.ml")]
        # A run that ends at a limit would say nothing about growth.
        assert '"kind":"limit"' not in subprocess.run(command, capture_output=True, text=True).stdout
        return command

    heading("An assignment, from 1,000 to 10,000", "Time", "Memory")
    for name, shape in ASSIGNMENTS.items():
        row(name, *growth([check_all(shape(n)) for n in (1_000, 10_000)]))


def folders(folder: Path) -> None:
    heading("A whole folder, from 200 to 2,000", "Time", "Memory")
    for name, (options, shape) in FOLDERS.items():
        commands = [[HMSTEP, "check", *options, str(laid_out(folder, shape(n)))] for n in (200, 2_000)]
        row(name, *growth([accepted(command) for command in commands]))


def lessons(folder: Path) -> None:
    heading("A lesson's handout, from 1,000 to 10,000", "Time", "Memory")
    for name, shape in LESSONS.items():
        row(name, *growth([accepted([HMSTEP, "teach", saved(folder, shape(n))]) for n in (1_000, 10_000)]))


def marking(folder: Path) -> None:
    def exercises(*options: str) -> str:
        command = [HMSTEP, "exercises", template, "--seed", "1", *options]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout

    def mark(students: int) -> Command:
        # Each student has another third of the answers wrong, since feedback costs more than a tick.
        def script(student: int) -> str:
            answers = [key if (student + n) % 3 else WRONG[kind] for n, (kind, key) in enumerate(keys)]
            return "".join(f"{n}. {answer}\n" for n, answer in enumerate(answers, 1))

        answers = laid_out(folder, {f"{student}.txt": script(student) for student in range(students)})
        return accepted([HMSTEP, "mark", "--sheet", sheet, str(answers), "-o", f"{answers}-marks", "--force"])

    template = saved(folder, "".join(f"```ask {kind} count={count}\n```\n" for kind, count in HOMEWORK.items()), "md")
    sheet = saved(folder, exercises(), "md")
    keys = [(record["kind"], record["answer"]) for record in map(json.loads, exercises("--format=json").splitlines())]
    short = accepted([OCAMLC, "-i", saved(folder, "let twice f x = f (f x)\n")])
    theirs, small, large = measure([short, mark(300), mark(3_000)], 7)
    heading("Ten answers each", "Time", "Against 300 runs of `ocamlc -i`", "Ten times the class")
    share, times = small.seconds / (300 * theirs.seconds), large.seconds / small.seconds
    row("300 students", f"{small.seconds:.2f} s", f"{share:.2f}×", f"{times:.1f}×")


def limits(folder: Path) -> None:
    heading("Past a limit", "Limit", "The slowest `check`", "The race, drawn", "With four lanes", "The slowest listing")
    for name, text in PAST_THE_LIMITS.items():
        file = saved(folder, text, "hs" if name.startswith("Haskell") else "ml")
        race = [HMSTEP, "export", "--format", "svg", "--race", file]
        costs = [max(measure([check(file, algorithm) for algorithm in ALGORITHMS], 1))]
        costs += measure([race, [*race, "--lanes", ",".join(ALGORITHMS)]], 1)
        costs.append(max(measure([[HMSTEP, *listing.split(), file] for listing in LISTINGS], 1)))
        message = subprocess.run(check(file), capture_output=True, text=True).stderr.partition("\n")[0]
        limit = next((limit for limit in ("file size", "nesting", "step", "type size") if limit in message), "none")
        row(name, limit, *(f"{seconds:.1f} s, {mib:.0f} MiB" for seconds, mib in costs))


TABLES = {
    "ocaml": against_ocaml,
    "ghc": against_ghc,
    "shapes": shapes,
    "assignments": assignments,
    "folders": folders,
    "lessons": lessons,
    "marking": marking,
    "limits": limits,
}

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for table in sys.argv[1:] or TABLES:
            TABLES[table](Path(scratch))

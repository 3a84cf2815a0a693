#!/usr/bin/env python3
"""Prints how often `hmstep explain` finds the mistake, and how long it takes, beside OCaml.

    cargo build --release && python3 benches/accuracy.py CORPORA TUNING.jsonl OTHER.jsonl

CORPORA is the folder of the student corpora, and the two files are from `mistakes.py`.
"""

import difflib
import json
import re
import statistics
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

from compare import HMSTEP, OCAMLC, once
from mistakes import Span, bare

Case = dict[str, Any]

UNDOABLE = ("operator", "cons or append", "swapped arguments", "parentheses")
TOKEN = re.compile(r"""["](?:\\.|[^"\\])*"|\d+\.?\d*|[\w']+|[-+*/<>=@^|&:!.$%]+|\S""")
SMALL = 4


def offsets(text: str, span: dict[str, int]) -> Span:
    lines = text.split("\n")

    def offset(line: int, column: int) -> int:
        return sum(len(earlier) + 1 for earlier in lines[: line - 1]) + column - 1

    return offset(span["line"], span["column"]), offset(span["end_line"], span["end_column"])


def explained(path: Path, folder: Path) -> list[Case]:
    """The cases of a set, each with its `file`, its `suspects` and the text after its first fix."""
    cases: list[Case] = [json.loads(line) for line in path.read_text().splitlines()]
    own = Path(tempfile.mkdtemp(dir=folder))
    for index, case in enumerate(cases):
        case["file"] = own / f"p{index:05}.ml"
        case["file"].write_bytes(case["bad"].encode())
    answers = subprocess.run([HMSTEP, "explain", "--format", "json", own], capture_output=True, text=True).stdout
    for case, answer in zip(cases, map(json.loads, answers.splitlines()), strict=True):
        text, suspects = case["bad"], answer.get("suspects", [])
        case["suspects"] = [bare(text, offsets(text, suspect["span"])) for suspect in suspects]
        fixes = [
            (offsets(text, suspect["fix"]["span"]), suspect["fix"]["text"]) for suspect in suspects if "fix" in suspect
        ]
        case["leader"] = suspects[0] if suspects and "fix" in suspects[0] else None
        case["fixed"] = next((text[:start] + new + text[end:] for (start, end), new in fixes), "")
    return cases


def row(name: str, cases: list[Case]) -> None:
    def share(hits: list[bool]) -> str:
        return f"{100 * sum(hits) / len(cases):.1f}"

    def top(count: int) -> str:
        return share([any(list(span) in case["changed"] for span in case["suspects"][:count]) for case in cases])

    theirs = share([list(bare(case["bad"], case["ocaml_blame"])) in case["changed"] for case in cases])
    fixed = share([bool(case["fixed"]) for case in cases])
    print(f"| {name} | {len(cases):,} | {theirs} | {top(1)} | {top(3)} | {fixed} |")


def undone(cases: list[Case]) -> str:
    slips = [case for case in cases if case["kind"] in UNDOABLE]
    count = sum("".join(case["fixed"].split()) == "".join(case["good"].split()) for case in slips)
    return f"{100 * count / len(slips):.1f}% of {len(slips)}"


def tokens(text: str) -> list[str]:
    """The set is pretty-printed, so its parentheses, semicolons and floats are not the student's."""
    return [re.sub(r"\.0$", ".", token) for token in TOKEN.findall(text) if token not in "();"]


def is_small(case: Case) -> bool:
    changes = difflib.SequenceMatcher(None, tokens(case["bad"]), tokens(case["fix"]), autojunk=False).get_opcodes()
    return sum(max(j - i, m - k) for tag, i, j, k, m in changes if tag != "equal") <= SMALL


def is_students_own(case: Case) -> bool:
    return tokens(case["fixed"]) == tokens(case["fix"])


def words(case: Case) -> int:
    """All that stands between blanks, but for the lines that quote the program or mark it."""
    lines = subprocess.run([HMSTEP, "explain", case["file"]], capture_output=True, text=True).stdout.splitlines()
    return sum(len(line.split()) for line in lines if not re.match(r"\s*(\d+ [-+|~]|\||\.\.\.)", line))


def next_versions(name: str, cases: list[Case]) -> None:
    led = [case for case in cases if case["leader"]]
    own = sum(map(is_students_own, led))
    shares = (
        f"{100 * part / whole:.1f}" for part, whole in [(len(led), len(cases)), (own, len(led)), (own, len(cases))]
    )
    print(f"| {name} | {len(cases)} | {statistics.median(map(words, cases)):.0f} | {' | '.join(shares)} |")


def kinds(cases: list[Case]) -> None:
    def kind(case: Case) -> str:
        return re.split("[;:,]", re.sub("`[^`]*`", "…", case["leader"]["reason"]))[0]

    led = [case for case in cases if case["leader"]]
    own = Counter(kind(case) for case in led if is_students_own(case))
    print("\n| The fix that leads | Programs | The student's own |\n|---|--:|--:|")
    for name, count in Counter(map(kind, led)).most_common():
        print(f"| {name} | {count} | {own[name]} |")


def slowdowns(cases: list[Case]) -> str:
    def ratio(file: str) -> float:
        commands = [[HMSTEP, "explain", file], [OCAMLC, "-i", file]]
        ours, theirs = (min(once(command) for _ in range(2)) for command in commands)
        return ours / theirs

    ratios = statistics.quantiles([ratio(str(case["file"])) for case in cases], n=100, method="inclusive")
    return f"{ratios[49]:.1f}× at the median, {ratios[98]:.1f}× at the 99th percentile"


def main(folder: Path) -> None:
    corpora, tuning_file, other_file = map(Path, sys.argv[1:4])
    students, seminal = (explained(corpora / f"{name}.jsonl", folder) for name in ("students", "seminal"))
    tuning, other = explained(tuning_file, folder), explained(other_file, folder)
    print("| Set | Programs | OCaml | Top-1 | Top-3 | With a fix |\n|---|--:|--:|--:|--:|--:|")
    for name, cases in [("San Diego", students), ("Seminal", seminal)]:
        row(f"{name}, first half", cases[: len(cases) // 2])
        row(f"{name}, second half", cases[len(cases) // 2 :])
    row("Seminal, all", seminal)
    for name, cases in [("tuning", tuning), ("other", other)]:
        row(f"scripted, {name} files, in the failing definition", [case for case in cases if not case["earlier"]])
        row("… in an earlier one", [case for case in cases if case["earlier"]])
    print(f"\nUndone by the first fix: {undone(tuning)} (tuning), {undone(other)} (other)")
    middle = len(students) // 2
    first, second = (list(filter(is_small, half)) for half in (students[:middle], students[middle:]))
    print("\n| Small edits | Programs | Words | A fix leads | It is the student's | Both |\n|---|--:|--:|--:|--:|--:|")
    next_versions("first half", first)
    next_versions("second half", second)
    kinds(first)
    if "--untimed" not in sys.argv:
        for name, cases in [("San Diego", students), ("Seminal", seminal), ("scripted", other)]:
            print(f"Time against `ocamlc -i`, {name}: {slowdowns(cases)}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))

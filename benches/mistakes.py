#!/usr/bin/env python3
"""Puts seeded mistakes into valid OCaml files, one to a copy, and prints the copies as JSON lines.

    python3 benches/mistakes.py SEED FOLDER... > mistakes.jsonl

It goes by OCaml's own parse tree and verdicts, so it shares nothing with hmstep. The fields are those of
the student corpora, and `kind`, `earlier` (OCaml fails in a later definition) and `good` (the original).
"""

import json
import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path

Span = tuple[int, int]

TRIES_OF_A_KIND = 2
NODE = re.compile(
    r"( *)(expression|pattern|core_type|structure_item) \(.*?\[\d+,(\d+)\+(\d+)\]\.\..*?\[\d+,(\d+)\+(\d+)\]\)( ghost)?"
)
OPERATORS = {
    "+": ["+.", "^"],
    "-": ["-.", "="],
    "*": ["*."],
    "/": ["/."],
    "+.": ["+"],
    "-.": ["-"],
    "*.": ["*"],
    "/.": ["/"],
    "^": ["+", "@"],
    ":=": ["="],
}
CONSTANTS = ["0", '""', "[]", "false", "()", "None"]


@dataclass
class Node:
    sort: str
    span: Span
    is_ghost: bool
    form: str
    parts: list["Node"] = field(default_factory=list)

    def walk(self) -> Iterator["Node"]:
        yield self
        for part in self.parts:
            yield from part.walk()


@dataclass
class Mistake:
    kind: str
    whole: Span  # The expression that is wrong.
    span: Span
    text: str


def ocamlc(text: str, *flags: str) -> subprocess.CompletedProcess[str]:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "a.ml").write_text(text)
        return subprocess.run(["ocamlc", "-w", "-a", *flags, "a.ml"], cwd=folder, capture_output=True, text=True)


def parse(text: str) -> Node:
    root = Node("file", (0, len(text)), True, "")
    stack = [(-1, root)]
    lines = ocamlc(text, "-dparsetree", "-stop-after", "parsing", "-c").stderr.splitlines()
    for line, following in pairwise(lines):
        while stack[-1][0] >= len(line) - len(line.lstrip()):
            stack.pop()
        if found := NODE.match(line):
            span = (int(found[3]) + int(found[4]), int(found[5]) + int(found[6]))
            node = Node(found[2], span, bool(found[7]), following.strip())
            stack[-1][1].parts.append(node)
            stack.append((len(found[1]), node))
    return root


def in_call(node: Node, text: str) -> Iterator[Mistake]:
    def of(part: Node) -> str:
        return text[part.span[0] : part.span[1]]

    callee, *arguments = node.parts
    if callee.span[0] > arguments[0].span[0]:
        for other in OPERATORS.get(of(callee), []):
            yield Mistake("operator", node.span, callee.span, other)
        if of(callee) == "@":
            yield Mistake("cons or append", node.span, callee.span, "::")
        return
    if of(callee) == "!":
        yield Mistake("missing !", node.span, callee.span, "")
    if not of(callee)[0].isalpha():
        return
    for argument in arguments:
        if of(argument).startswith("(") and argument.form.startswith(("Pexp_apply", 'Pexp_construct "::"')):
            yield Mistake("parentheses", node.span, argument.span, of(argument)[1:-1])
    for first, second in pairwise(arguments):
        both = (first.span[0], second.span[1])
        yield Mistake("swapped arguments", node.span, both, f"{of(second)} {of(first)}")
        yield Mistake("missing argument", node.span, both, of(first))
    if len(arguments) > 1:
        every = (arguments[0].span[0], arguments[-1].span[1])
        yield Mistake("tuple", node.span, every, "(" + ", ".join(map(of, arguments)) + ")")
    yield Mistake("extra argument", node.span, arguments[-1].span, f"{of(arguments[-1])} {of(arguments[-1])}")


def in_item(item: Node, text: str, chance: random.Random) -> Iterator[Mistake]:
    names = [text[slice(*node.span)] for node in item.walk() if node.form.startswith("Ppat_var")]
    for node in (node for node in item.walk() if not node.is_ghost):
        own = text[slice(*node.span)]

        def replaced(kind: str, other: str, span: Span = node.span) -> Mistake:
            return Mistake(kind, span, span, other)

        if node.form == "Pexp_apply" and len(node.parts) > 1:
            yield from in_call(node, text)
        elif node.form.startswith('Pexp_construct "::"') and not own.startswith("[") and node.parts[0].parts:
            head, tail = node.parts[0].parts
            sign = text.find("::", head.span[1], tail.span[0])
            if sign >= 0:
                yield Mistake("cons or append", node.span, (sign, sign + 2), "@")
        elif node.sort == "expression" and re.fullmatch(r"\d+(\.0?)?", own):
            yield replaced("literal", own.partition(".")[0] if "." in own else own + ".0")
        elif node.form.startswith("Pexp_ident") and own in names:
            yield replaced("other variable", chance.choice(names))
            yield replaced("brackets", f"[{own}]")
        elif (
            node.sort == "core_type"
            and own in ("int", "float", "string", "bool")
            and item.form.startswith("Pstr_value")
        ):
            yield replaced("annotation", chance.choice(["int", "float", "string", "bool"]))
        if own in CONSTANTS:
            yield replaced("pattern" if node.sort == "pattern" else "other constant", chance.choice(CONSTANTS))


def bare(text: str, span: Span) -> Span:
    """Without outer parentheses."""
    start, end = span
    while text[start] == "(" and text[end - 1] == ")" and end - start > 2:
        depths = [text.count("(", start, at + 1) - text.count(")", start, at + 1) for at in range(start, end - 1)]
        if 0 in depths:
            break
        inside = text[start + 1 : end - 1]
        start, end = start + 1 + len(inside) - len(inside.lstrip()), end - 1 - len(inside) + len(inside.rstrip())
    return start, end


def case(good: str, mistake: Mistake) -> dict[str, object] | None:
    """Nothing unless OCaml finds a type error."""
    bad = good[: mistake.span[0]] + mistake.text + good[mistake.span[1] :]
    complaint = ocamlc(bad, "-i").stderr
    found = re.search(r"lines? (\d+)(?:-(\d+))?, characters (\d+)-(\d+)", complaint)
    if not found or re.search("Syntax error|Unbound", complaint):
        return None
    starts = [0] + [match.end() for match in re.finditer("\n", bad)]
    blame = (starts[int(found[1]) - 1] + int(found[3]), starts[int(found[2] or found[1]) - 1] + int(found[4]))
    whole = (mistake.whole[0], mistake.whole[1] + len(bad) - len(good))
    nodes = [node for node in parse(bad).walk() if node.span[0] <= whole[0] and whole[1] <= node.span[1]]
    item = [node for node in nodes if node.sort == "structure_item"][-1]
    # The new text may group otherwise, so the smallest term around it counts too.
    changed = {bare(bad, whole), bare(bad, [node for node in nodes if not node.is_ghost][-1].span)}
    earlier = not item.span[0] <= blame[0] < item.span[1]
    return {
        "kind": mistake.kind,
        "earlier": earlier,
        "bad": bad,
        "good": good,
        "changed": sorted(changed),
        "ocaml_blame": bare(bad, blame),
    }


def cases(good: str, chance: random.Random) -> Iterator[dict[str, object]]:
    items = [node for node in parse(good).walk() if node.form.startswith(("Pstr_value", "Pstr_eval"))]
    by_kind: dict[str, list[Mistake]] = {}
    for mistake in (mistake for item in items for mistake in in_item(item, good, chance)):
        by_kind.setdefault(mistake.kind, []).append(mistake)
    for mistakes in by_kind.values():
        for mistake in chance.sample(mistakes, min(TRIES_OF_A_KIND, len(mistakes))):
            if made := case(good, mistake):
                yield made


def main() -> None:
    chance = random.Random(int(sys.argv[1]))
    seen = set()
    for file in sorted(file for folder in sys.argv[2:] for file in Path(folder).rglob("*.ml") if file.is_file()):
        # OCaml counts bytes and hmstep characters, which are the same in ASCII.
        good = file.read_bytes().decode("ascii", "replace").replace("\ufffd", "?").replace("\r\n", "\n")
        if good not in seen and "\r" not in good and ocamlc(good, "-i").returncode == 0:
            seen.add(good)
            for made in cases(good, chance):
                print(json.dumps(made))


if __name__ == "__main__":
    main()

"""Holds Haskell's library against GHC: its signatures, and the two tables of facts beside them.

With `--write` it writes the tables, which say what each module exports and which instances exist.
"""

import re
import subprocess
import sys
import textwrap
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path

FOLDER = Path(__file__).parents[2] / "src/syntax/haskell/library"
# Modules that have the names and the types of another.
TWINS = {
    "Data.Map": ["Data.Map.Lazy", "Data.Map.Strict"],
    "Data.IntMap": ["Data.IntMap.Lazy", "Data.IntMap.Strict"],
    "Control.Monad.State": ["Control.Monad.State.Lazy", "Control.Monad.State.Strict"],
    "Control.Monad.Writer": [
        "Control.Monad.Writer.Lazy",
        "Control.Monad.Writer.Strict",
    ],
}
# GHC solves `Typeable` by itself, and `Equal` stands for its `~`.
BUILT_IN = ["_: Typeable: C a", "_: Equal: C a a"]
QUALIFIER = re.compile(r"(?:[a-z][\w.-]*:)?(?:[A-Z]\w*\.)+(?=\S)")


@dataclass
class Section:
    types: list[str] = field(default_factory=list)
    classes: list[str] = field(default_factory=list)
    # Constructors and fields.
    members: list[str] = field(default_factory=list)
    values: dict[str, str] = field(default_factory=dict)

    def names(self) -> list[str]:
        return self.types + self.classes + self.members + list(self.values)


def run(*command: str, script: str = "") -> str:
    done = subprocess.run(command, input=script, capture_output=True, text=True, check=True)
    if done.stderr:
        sys.exit(done.stderr[:2000])
    return done.stdout


def ask(questions: list[str]) -> list[str]:
    script = "".join(f'{question}\nPrelude.putStrLn "@@@"\n' for question in questions)
    return run("ghci", "-v0", "-ignore-dot-ghci", "-dppr-cols=9999", script=script).split("@@@\n")


def read_sections() -> dict[str, Section]:
    sections: dict[str, Section] = {}
    section, head = Section(), ""
    for line in (FOLDER / "declarations.hs").read_text().splitlines():
        keyword, _, rest = line.partition(" ")
        if keyword == "module":
            section = sections[rest.split()[0]] = Section()
        elif keyword in ("data", "newtype", "type"):
            section.types.append(rest.split()[0])
            if keyword != "type":
                section.members += re.findall(r"[=|] \(?([^\s)]+)", rest)
                section.members += re.findall(r"(\w+) ::", rest)
        elif keyword == "class":
            head = rest.removesuffix(" where").split(" => ")[-1]
            if not any(head.split()[0] in other.classes for other in sections.values()):
                section.classes.append(head.split()[0])
        elif " :: " in line:
            names, written = line.strip().split(" :: ")
            if line.startswith(" "):
                context, _, body = written.rpartition(" => ")
                written = f"({head}, {context}) => {body}" if context else f"{head} => {body}"
            section.values |= {name.strip("()"): written for name in names.split(", ")}
    del sections["Syntax"]
    return sections


def qualified(module: str, name: str) -> str:
    return f"{module}.{name}" if name[0].isalpha() else f"({module}.{name})"


def parts_of(context: str) -> list[str]:
    """The predicates of a context."""
    if not context.startswith("("):
        return [context] if context else []
    parts, depth = [""], 0
    for char in context[1:-1]:
        depth += (char in "([") - (char in ")]")
        if char == "," and depth == 0:
            parts.append("")
        else:
            parts[-1] += char
    return [part.strip() for part in parts]


def normal(written: str) -> str:
    """Up to the names of variables, the order of a context, and `String`."""
    written = re.sub(r"forall [^.]*\. ", "", QUALIFIER.sub("", " ".join(written.split())))
    *contexts, body = written.replace("[Char]", "String").split(" => ")
    predicates = [part for it in contexts for part in parts_of(it) if part != "HasCallStack"]
    order = list(dict.fromkeys(re.findall(r"\b[a-z][\w']*", " ".join([body, *sorted(predicates)]))))

    def renamed(text: str) -> str:
        return re.sub(
            r"\b[a-z][\w']*",
            lambda found: "abcdefghijklmnopq"[order.index(found[0])],
            text,
        )

    context = sorted(map(renamed, predicates))
    lead = f"({', '.join(context)}) => " if len(context) > 1 else "".join(f"{c} => " for c in context)
    return lead + renamed(body)


def wrong_signatures(sections: dict[str, Section]) -> list[str]:
    ours = {
        qualified(module, name): written
        for module, section in sections.items()
        for name, written in section.values.items()
    }
    answers = ask([f":type +v {name}" for name in ours])
    theirs = [answer.split("::", 1)[1] for answer in answers[:-1]]
    return [
        f"{name} :: {written}, but GHC has {normal(answer)}"
        for (name, written), answer in zip(ours.items(), theirs, strict=True)
        if normal(written) != normal(answer)
    ]


def exports_of(module: str, folders: list[Path]) -> set[tuple[str, str]]:
    """Each name, after the module that first defines it."""
    files = (folder / f"{module.replace('.', '/')}.hi" for folder in folders)
    shown = run("ghc", "--show-iface", str(next(file for file in files if file.exists())))
    listed = shown.split("\nexports:\n")[1].split("\nmodule dependencies")[0]
    # A bar marks a type or a class that is not exported, though some of its members are.
    words = re.split(r"[\s{}]+", re.sub(r"[\w.]*\w\|\{", "", listed).strip(" \n}"))
    split = (re.fullmatch(r"((?:[A-Z]\w*\.)*)(.+)", word) for word in words)
    return {(found[1] or f"{module}.", found[2]) for found in split if found}


def listing(lead: str, names: set[str]) -> list[str]:
    return textwrap.wrap(
        " ".join(sorted(names)),
        100,
        initial_indent=f"{lead}: ",
        subsequent_indent=f"{lead}: ",
        break_on_hyphens=False,
    )


def exports_table(sections: dict[str, Section]) -> str:
    packages = [
        "base",
        "containers",
        "array",
        "mtl",
        "transformers",
        "QuickCheck",
        "random",
    ]
    fields = (run("ghc-pkg", "field", it, "import-dirs", "--simple-output") for it in packages)
    folders = [Path(folder.strip()) for folder in fields]
    exports = {module: exports_of(module, folders) for module in sections}
    homes: dict[tuple[str, str], str] = {}
    for module, section in sections.items():
        if lacking := set(section.names()) - {name for _, name in exports[module]}:
            sys.exit(f"{module} does not export {lacking}")
        for entity in exports[module]:
            if entity[1] in section.names() and homes.setdefault(entity, module) != module:
                sys.exit(f"{entity[1]} is declared twice")
    lines = ["# What each module has besides its own declarations. tests/haskell/library.py writes it."]
    for module in sections:
        taken = defaultdict(set)
        for entity in exports[module]:
            if not re.search(r"\w#", entity[1]):
                taken[homes.get(entity, "left out")].add(entity[1])
        lines += ["", " ".join(["module", module, *TWINS.get(module, [])])]
        for home in sorted(set(taken) - {module}):
            lines += listing(home, taken[home])
    return "\n".join(lines) + "\n"


def key_of(head: str) -> str:
    """The outermost constructor of an instance's last argument."""
    depth, start = 0, 0
    for index, char in enumerate(head):
        depth += (char in "([") - (char in ")]")
        start = index + 1 if char == " " and depth == 0 else start
    last = head[start:]
    if last.startswith("["):
        return "[]"
    if found := re.match(r"\(*(\(,*\))|\(?([A-Z]\w*)", last):
        return found[1] or found[2]
    if "->" in last:
        return "->"
    return f"({',' * last.count(',')})" if "," in last else "_"


def instances_table(sections: dict[str, Section]) -> str:
    classes = {name: module for module, it in sections.items() for name in it.classes}
    types = {name: module for module, it in sections.items() for name in it.types}
    del classes["Typeable"]
    imports = [f"import qualified {module}" for module in sections]
    known = classes | types
    # Each name as GHC prints it, since other modules have types of the same names.
    kinds = [f":kind! {qualified(home, name)}" for name, home in known.items()]
    # GHC lists only the instances of the types that it has been asked about.
    answers = ask(imports + kinds + [f":info! {home}.{name}" for name, home in classes.items()])
    infos = answers[len(imports + kinds) :]
    spelt = {it.rpartition("= ")[2].strip() for it in answers[len(imports) : -len(infos)]}
    groups = defaultdict(set)
    for found in re.finditer(r"^instance (?:\[\w+\] )?(.*?)\s*--", "".join(infos), re.M | re.S):
        instance = re.sub(r"forall [^.]*\. ", "", " ".join(found[1].split()))
        instance = re.sub(r"\((\w+) ~ (\S+)\) =>", r"Equal \1 \2 =>", instance)
        instance = re.sub(r"[\w.]*Typeable \w+, ", "", instance)
        if set(re.findall(r"(?:[a-z][\w.-]*:)?\b[A-Z][\w.]*", instance)) <= spelt | {"Equal"}:
            instance = re.sub(r"\bString\b", "[Char]", normal(instance))
            head = instance.split(" => ")[-1]
            name = head.split()[0]
            groups[key_of(head), re.sub(rf"\b{name}\b", "C", instance)].add(name)
    lines = [f"{key}: {' '.join(sorted(names))}: {text}" for (key, text), names in groups.items()]
    header = "# A constructor, some classes, and its instance of each as `C`. "
    return "\n".join([header + "tests/haskell/library.py writes it.", *sorted(lines + BUILT_IN), ""])


def main() -> None:
    sections = read_sections()
    faults = wrong_signatures(sections)
    tables = {
        "exports.txt": exports_table(sections),
        "instances.txt": instances_table(sections),
    }
    for name, text in tables.items():
        if sys.argv[1:] == ["--write"]:
            (FOLDER / name).write_text(text)
        elif (FOLDER / name).read_text() != text:
            faults.append(f"{name} is not what GHC says: run this with --write")
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main()

"""The programs that `compare.py` times, each in any size."""

import json
import re
from collections.abc import Callable
from pathlib import Path

Shape = Callable[[int], str]
Files = dict[str, str]


def mended_programs(corpora: Path) -> list[str]:
    with (corpora / "students.jsonl").open() as records:
        return [json.loads(record)["fix"] for record in records]


def joined(programs: list[str], lines: int) -> str:
    """The compiler refuses two types of one name, so the programs that declare any are left out."""
    parts: list[str] = []
    for program in programs:
        if lines > 0 and not re.search(r"^(type|exception) ", program, re.MULTILINE):
            parts.append(program)
            lines -= program.count("\n")
    return "".join(parts)


def numbered(template: str, count: int, separator: str) -> str:
    return separator.join(template.format(i=i, next=i + 1, back=count - i, before=count - i - 1) for i in range(count))


SHAPES: dict[str, Shape] = {
    "many definitions": lambda n: "let f0 x = x\n" + numbered("let f{next} x = f{i} x", n, "\n"),
    "a `let … in` chain": lambda n: "let a = let x0 = 0 in\n" + numbered("let x{next} = x{i} + 1 in", n, "\n") + " x0",
    "a list": lambda n: "let a = [" + numbered("{i}", n, "; ") + "]",
    "a `+` chain": lambda n: "let a = " + numbered("{i}", n, " + "),
    "many parameters": lambda n: "let f " + numbered("x{i}", n, " ") + " = x0\nlet a = f " + numbered("{i}", n, " "),
    "a chain of variables": lambda n: (
        numbered("let r{i} = ref []", n + 1, "\n") + numbered("\nlet _ = [r{back}; r{before}]", n, "")
    ),
    "a chain of aliases": lambda n: (
        "type t0 = int\n" + numbered("type t{next} = t{i} let f{i} (x : t{i}) = x + 1", n, "\n")
    ),
    "a shared constructor": lambda n: numbered("type t{i} = A | B{i} let a{i} = A", n, "\n"),
    "a shared field": lambda n: numbered("type t{i} = {{ n : int }} let f{i} r = r.n", n, "\n"),
    "a wide record": lambda n: (
        "type t = {" + numbered("a{i} : int", n, "; ") + "}" + numbered("\nlet f{i} r = {{ r with a{i} = 1 }}", n, "")
    ),
    "many `open`s": lambda n: numbered("open List let a{i} = Some (succ 1)", n, "\n"),
    "`let`s behind waiting equations": lambda n: (
        "let a = [" + numbered("succ {i}; (let y = succ 1 in y)", n // 2, "; ") + "]"
    ),
    "a transcript": lambda n: numbered("# let a{i} = 1;;\nval a{i} : int = 1", n, "\n"),
}
HASKELL_SHAPES: dict[str, Shape] = {
    "Haskell: each definition needs the next": lambda n: numbered("f{i} x = f{next} x", n, "\n") + f"\nf{n} x = x",
    "Haskell: one circle of definitions": lambda n: numbered("f{i} x = f{next} x", n, "\n") + f"\nf{n} x = f0 x",
    "Haskell: a long `where`": lambda n: "a = x0 where\n" + numbered("  x{i} = x{next} + 1", n, "\n") + f"\n  x{n} = 1",
    "Haskell: blocks that `in` closes": lambda n: "a = [" + numbered("let x = {i} in x", n, ", ") + "]",
    "Haskell: clauses": lambda n: numbered("f {i} | True = {i}", n, "\n"),
    "Haskell: instances": lambda n: (
        "class C a where c :: a -> Int\n"
        + numbered("data T{i} = T{i}\ninstance C T{i} where c _ = {i}\nx{i} = c T{i}", n, "\n")
    ),
    "Haskell: a chain of `deriving`": lambda n: (
        numbered("data T{i} a = T{i} (T{next} a) deriving Eq", n, "\n") + f"\ndata T{n} a = T{n} a deriving Eq"
    ),
    "Haskell: predicates on one variable": lambda n: "f x = [" + numbered("x + {i} == x", n, ", ") + "]",
    "Haskell: predicates of one context": lambda n: (
        f"f {numbered('x{i}', n, ' ')} = [{numbered('show x{i}', n, ', ')}]"
    ),
    "Haskell: statements": lambda n: "f m = do\n" + numbered("  x{i} <- m", n, "\n") + "\n  return ()",
    "Haskell: signatures": lambda n: numbered("f{i} :: a -> a\nf{i} x = f{next} x", n, "\n") + f"\nf{n} x = f0 x",
}
ORDERED = "module type S = sig type t val x : t end\nmodule I = struct type t = int let x = 1 end\n"
FUNCTOR = ORDERED + "module F (X : S) = struct type t = K of X.t let x = K X.x end\n"
# Each gives a folder's files. They are timed from 1,000 to 10,000.
ASSIGNMENTS: dict[str, Callable[[int], Files]] = {
    "sealed modules": lambda n: {
        "main.ml": ORDERED + numbered("module M{i} : S = struct type t = K let x = K end let a{i} = M{i}.x", n, "\n")
    },
    "`open`s of them": lambda n: {
        "main.ml": numbered("module M{i} = struct type t = K let x = K end open M{i} let a{i} = x, K", n, "\n")
    },
    "values of one signature": lambda n: {
        "main.ml": "module M : sig "
        + numbered("val f{i} : int -> int", n, "\n")
        + " end = struct "
        + numbered("let f{i} x = x", n, "\n")
        + " end"
    },
    "local modules": lambda n: {
        "main.ml": FUNCTOR + numbered("let a{i} = let module L = F (I) in ignore L.x", n, "\n")
    },
    "a chain of functor applications": lambda n: {
        "main.ml": FUNCTOR + "module M0 = I\n" + numbered("module M{next} = F (M{i})", n, "\n")
    },
    "a quarter as many of `Set.Make`": lambda n: {
        "main.ml": numbered("module M{i} = Set.Make (Int) let a{i} = M{i}.empty", n // 4, "\n")
    },
    "files side by side": lambda n: (
        {"main.ml": numbered("let a{i} = F{i}.x", n, "\n")} | {f"f{i}.ml": "let x = succ 1" for i in range(n)}
    ),
    "a chain of files": lambda n: (
        {"main.ml": "let a = F0.x", f"f{n}.ml": "let x = 1"} | {f"f{i}.ml": f"let x = F{i + 1}.x" for i in range(n)}
    ),
    "files that `#use` reads": lambda n: (
        {"main.ml": numbered('#use "f{i}.ml";;', n, "\n")} | {f"f{i}.ml": f"let x{i} = 1" for i in range(n)}
    ),
    "type errors": lambda n: {"main.ml": numbered("let a{i} = {i} + true", n, "\n")},
    "type errors on one line": lambda n: {"main.ml": numbered("let a{i} = {i} + true", n, " ")},
    "unbound names": lambda n: {"main.ml": numbered("let a{i} = missing{i}", n, "\n")},
    "unread definitions in a module": lambda n: {
        "main.ml": "module M = struct\n" + numbered("let f{i} ~x = x", n, "\n") + "\nend"
    },
    "files with an error": lambda n: (
        {"main.ml": numbered("let a{i} = F{i}.x", n, "\n")} | {f"f{i}.ml": "let x = not 1" for i in range(n)}
    ),
}


def student(number: int, library: str) -> Files:
    return {
        f"s{number}/lib/dune": f"(library (name {library}))",
        f"s{number}/lib/util.ml": "let f x = x + 1",
        f"s{number}/bin/dune": f"(executable (name main) (libraries {library}))",
        f"s{number}/bin/main.ml": f"let a = {library.title()}.Util.f 1",
    }


PROJECT = {"dune-project": "(lang dune 3.0)"}
# Each of these is checked as a whole folder, with the options before it. They are timed from 200 to 2,000.
FOLDERS: dict[str, tuple[list[str], Callable[[int], Files]]] = {
    "the libraries of a dune project": (
        [],
        lambda n: PROJECT | {name: text for i in range(n) for name, text in student(i, f"hw{i}").items()},
    ),
    "submissions": (
        ["--submissions"],
        lambda n: {name: text for i in range(n) for name, text in student(i, "hw").items()},
    ),
    "a chain of files": (
        [],
        lambda n: (
            {f"f{n}.ml": "type t = A let x = A"}
            | {f"f{i}.ml": f"type t = F{i + 1}.t let x : t = F{i + 1}.x" for i in range(n)}
        ),
    ),
    "a chain of libraries": (
        [],
        lambda n: (
            PROJECT
            | {f"l{i}/dune": f"(library (name l{i}) (libraries l{i + 1}))" for i in range(n + 1)}
            | {f"l{i}/l{i}.ml": f"let x = L{i + 1}.x" if i < n else "let x = 1" for i in range(n + 1)}
        ),
    ),
}
LESSONS: dict[str, Shape] = {
    "notes on one program": lambda n: (
        "# A\n```ocaml\n" + numbered("let a{i} = {i}", n, "\n") + "\n```\n" + numbered("> `{i}`: A note.", n, "\n")
    ),
    "sections": lambda n: numbered("# Part {i}\nProse.\n```\nnot true\n```", n, "\n"),
}

DOUBLING = "let d0 x = (x, x)\n" + numbered("let d{next} x = d{i} (d{i} x)", 40, "\n")
PAST_THE_LIMITS = {
    "the doubling chain, 40 deep": DOUBLING,
    "the same after 499,000 definitions": numbered("let a{i} = 1", 499_000, "\n") + "\n" + DOUBLING,
    "the same after 999,000 parameters": "let f" + " x" * 999_000 + " = 1\n" + DOUBLING,
    "a tower of 40 functors, each twice the last": ORDERED
    + "module F0 (X : S) = struct include X module A = X module B = X end\n"
    + numbered("module F{next} (X : S) = struct include X module A = F{i} (X) module B = F{i} (X) end", 40, "\n"),
    "999,000 parentheses": "(" * 999_000 + "1" + ")" * 999_000,
    "a `::` chain of 999,000": "1::" * 999_000 + "[];;" + DOUBLING,
    "a `+` chain of 999,000": "1+" * 999_000 + "1",
    "Haskell: 8,000 names that share 2,000 arrows": (
        numbered("f{i}", 8_000, ", ") + " :: " + "a -> " * 2_000 + "a\n" + numbered("f{i} = undefined", 8_000, "\n")
    ),
    "a 20 MB file": "let a = 1\n" * 2_000_000,
}

#!/usr/bin/env python3
"""Fails if files of one crate import each other in a circle.

A file imports another if it names one of its items, by `use` or by a path. A re-export is followed
to the file that defines the item. Tests inside a file do not count, and a call of a method is not
seen, because it names no path.
"""

import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# Folders inside which a circle is allowed, each with its reason.
ALLOWED = {
    "crates/real/src/field": "a number is a polynomial in generators, and a generator is a root of one over numbers",
}

NOT_CODE = re.compile(
    r"""//[^\n]* | /\*.*?\*/ | \bb?r(\#*)".*?"\1 | "(?:\\.|[^"\\])*" | '(?:\\.[^']*|[^'\\])'""",
    re.DOTALL | re.VERBOSE,
)
TESTS = re.compile(r"#\[cfg\(test\)\]\s*(?:pub(?:\([^)]*\))?\s+)?mod\s+\w+\s*[{;]")
USE = re.compile(r"(\bpub(?:\([^)]*\))?\s+)?\buse\s+([^;]+);")
PATH = re.compile(r"(?<![\w:$])\w+(?:::\w+)+")


@dataclass(eq=False)
class Module:
    """A module with a file of its own."""

    file: Path
    parent: "Module | None"
    children: dict[str, "Module"] = field(default_factory=dict)
    # The path behind each name that a `use` brings in.
    names: dict[str, list[str]] = field(default_factory=dict)
    # The paths that its own code relies on.
    paths: list[list[str]] = field(default_factory=list)


def without_tests(code: str) -> str:
    while found := TESTS.search(code):
        end, depth = found.end(), found.group().count("{")
        while depth > 0:
            depth += {"{": 1, "}": -1}.get(code[end], 0)
            end += 1
        code = code[: found.start()] + code[end:]
    return code


def used_paths(tree: str) -> Iterator[tuple[str, list[str]]]:
    """The names that a tree such as `a::{self, b as c}` brings in, each with its path."""
    prefixes: list[list[str]] = [[]]
    path: list[str] = []
    alias = None
    for token in re.findall(r"as\s+\w+|\w+|[*{},]", tree + ","):
        if token == "{":
            prefixes.append(prefixes[-1] + path)
            path = []
        elif token in ",}":
            if path:
                whole = [part for part in prefixes[-1] + path if part != "self"]
                yield alias or whole[-1], whole
            path, alias = [], None
            if token == "}":
                prefixes.pop()
        elif len(token.split()) == 2:
            alias = token.split()[1]
        else:
            path.append(token)


def load(file: Path, parent: Module | None = None) -> Module:
    module = Module(file, parent)
    code = without_tests(NOT_CODE.sub(" ", file.read_text(encoding="utf-8")))
    body = USE.sub(" ", code)
    words = set(re.findall(r"\w+", body))
    for is_public, tree in USE.findall(code):
        for name, path in used_paths(tree):
            module.names[name] = path
            if not is_public or name in words:
                module.paths.append(path)
    module.paths += [path.split("::") for path in PATH.findall(body)]
    folder = file.parent if parent is None or file.name == "mod.rs" else file.with_suffix("")
    for name in re.findall(r"\bmod\s+(\w+)\s*;", body):
        flat = folder / f"{name}.rs"
        module.children[name] = load(flat if flat.exists() else folder / name / "mod.rs", module)
    return module


def step(module: Module, name: str) -> Module | None:
    """The module that `name` means in `module`, unless it takes a `use` to tell."""
    if name == "crate":
        while module.parent:
            module = module.parent
        return module
    return {"self": module, "super": module.parent}.get(name) or module.children.get(name)


def resolve(module: Module, path: list[str]) -> Module:
    """The module that defines the item at `path`. An item of another crate is put down to the last module."""
    for position, name in enumerate(path):
        if inner := step(module, name):
            module = inner
        elif (target := module.names.get(name)) and target[0] != name:
            return resolve(module, target + path[position + 1 :])
        else:
            break
    return module


def imports(module: Module) -> dict[Path, set[Path]]:
    """For `module` and all below it, the files that each imports."""
    graph = {module.file: {resolve(module, path).file for path in module.paths} - {module.file}}
    for child in module.children.values():
        graph |= imports(child)
    return graph


def reachable(graph: dict[Path, set[Path]], start: Path) -> set[Path]:
    found: set[Path] = set()
    pending = [start]
    while pending:
        new = graph[pending.pop()] - found
        found |= new
        pending += new
    return found


def circles(graph: dict[Path, set[Path]]) -> set[frozenset[Path]]:
    """The largest groups of files in which each leads to every other."""
    reach = {file: reachable(graph, file) for file in graph}
    groups = {frozenset(other for other in reach[file] if file in reach[other]) for file in graph}
    return groups - {frozenset()}


def is_allowed(circle: frozenset[Path]) -> bool:
    return any(all(file.is_relative_to(ROOT / folder) for file in circle) for folder in ALLOWED)


def main() -> int:
    roots = sorted([*ROOT.glob("crates/*/src/lib.rs"), *ROOT.glob("crates/*/src/**/main.rs")])
    status = 0
    for root in roots:
        graph = imports(load(root))
        for circle in sorted(circles(graph), key=min):
            if is_allowed(circle):
                continue
            status = 1
            print(f"These files of {root.parent.relative_to(ROOT)} import each other:")
            for file in sorted(circle):
                targets = ", ".join(str(other.relative_to(root.parent)) for other in sorted(graph[file] & circle))
                print(f"    {file.relative_to(root.parent)} imports {targets}")
    return status


if __name__ == "__main__":
    sys.exit(main())

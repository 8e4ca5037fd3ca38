#!/usr/bin/env python3
"""Time `reduce` beside QEPCAD, as whole processes, and print a table in Markdown.

The time is the least CPU time of some runs. Radicand's includes proving its result equivalent
and checking that proof. QEPCAD gets the least workspace with which it finishes, since its start
takes longer with more. The formulas must be in prenex form. It needs qepcad, and sympy from PyPI.
"""

import argparse
import ast
import json
import resource
import subprocess
from itertools import pairwise
from pathlib import Path
from statistics import geometric_mean

import sympy

from formulas import bound_names, parse

FORMULAS = {
    "positive quadratic": "forall(x, a*x^2 + b*x + c > 0)",
    "positive on an interval": "forall(x, 0 <= x <= 1 implies a*x^2 + b*x + c > 0)",
    "positive root of a cubic": "exists(x, x > 0 and x^3 + p*x + q == 0)",
    "common root": "exists(x, x^2 + a*x + b == 0 and x^2 + c*x + 1 == 0)",
    "sextic": "forall(x, x^6 + a*x^3 + b*x + 1 >= 0)",
    "line meets circle": "exists([x, y], x^2 + y^2 == 1 and a*x + b*y == 1)",
    "ellipse in a disk": "forall([x, y], (x - c)^2 + 4*y^2 == 1 implies x^2 + y^2 <= r)",
    "best constant": "forall([x, y], x^4 + y^4 + 1 >= k*x*y*(x + y))",
    "folium": "exists(t, x*(1 + t^3) == 3*t and y*(1 + t^3) == 3*t^2)",
    "third-order stability": "forall(x, -r <= x <= 0 implies (1 + x + x^2/2 + x^3/6)^2 <= 1)",
    "best slope": "exists(a, forall(x, 0 <= x <= 1 implies -r <= x^3 - a*x <= r))",
    "continuity": "exists(d, forall(x, d > 0 and ((x - 1)^2 < d^2 implies (x^2 - 1)^2 < h)))",
}
RELATIONS = {ast.Eq: "=", ast.NotEq: "/=", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}
WORKSPACES = [100_000, 500_000, 2_000_000, 20_000_000]
SECONDS = 30


def matrix(node: ast.expr) -> str:
    """A condition without quantifiers, in QEPCAD's syntax."""
    match node:
        case ast.BoolOp(operator, parts):
            return "[" + (" /\\ " if isinstance(operator, ast.And) else " \\/ ").join(map(matrix, parts)) + "]"
        case ast.UnaryOp(ast.Not(), part):
            return f"[~{matrix(part)}]"
        case ast.IfExp(hypothesis, conclusion):
            return f"[{matrix(hypothesis)} ==> {matrix(conclusion)}]"
        case ast.Compare(first, relations, others):
            links = []
            for (left, right), relation in zip(pairwise([first, *others]), relations, strict=True):
                difference = sympy.together(sympy.sympify(f"{ast.unparse(left)} - ({ast.unparse(right)})"))
                p = str(sympy.expand(sympy.numer(difference))).replace("**", "^").replace("*", " ")
                links.append(f"{p} {RELATIONS[type(relation)]} 0")
            return "[" + " /\\ ".join(links) + "]"
    raise ValueError(ast.dump(node))


def qepcad_input(formula: str) -> str:
    node, prefix, bound = parse(formula), "", []
    while isinstance(node, ast.Call):
        names = bound_names(node.args[0])
        prefix += "".join(f"({'A' if ast.unparse(node.func) == 'forall' else 'E'} {x})" for x in names)
        bound += names
        node = node.args[1]
    free = sorted(set(bound_names(node)) - set(bound))
    return f"[]\n({','.join(free + bound)})\n{len(free)}\n{prefix}{matrix(node)}.\nfinish\n"


def cpu_time() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def least_time(command: list[str], text: str, sign_of_success: str, runs: int) -> float | None:
    times = []
    for _ in range(runs):
        start = cpu_time()
        try:
            done = subprocess.run(command, input=text, capture_output=True, text=True, timeout=SECONDS, check=False)
        except subprocess.TimeoutExpired:
            return None
        if done.returncode != 0 or sign_of_success not in done.stdout:
            return None
        times.append(cpu_time() - start)
    return min(times)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?", type=Path, help="lines of JSON, each with an id and a formula")
    parser.add_argument("--program", default=str(Path(__file__).parents[1] / "target/release/radicand"))
    parser.add_argument("--runs", type=int, default=3)
    arguments = parser.parse_args()
    formulas, ratios = FORMULAS, []
    if arguments.file:
        formulas = {row["id"]: row["formula"] for row in map(json.loads, arguments.file.read_text().splitlines())}
    print("| formula | Radicand | QEPCAD | ratio |\n| --- | --- | --- | --- |")
    for name, formula in formulas.items():
        ours = least_time([arguments.program, "eval", f"reduce({formula})"], "", "", arguments.runs)
        text, commands = qepcad_input(formula), [["qepcad", f"+N{cells}"] for cells in WORKSPACES]
        attempts = (least_time(command, text, "An equivalent quantifier-free", arguments.runs) for command in commands)
        theirs = next(filter(None, attempts), None)
        ratio = ours / theirs if ours and theirs else None
        ratios += [ratio] if ratio else []
        times = " | ".join(f"{1000 * time:.1f} ms" if time else "no answer" for time in (ours, theirs))
        print(f"| {name} | {times} | {f'{ratio:.2g}' if ratio else ''} |", flush=True)
    print(f"\nThe geometric mean of the {len(ratios)} ratios is {geometric_mean(ratios):.2g}.")


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""Compare `reduce`, `prove` and the SMT-LIB output with z3 on seeded random formulas with quantifiers.

z3 gets its own translation of each formula, which removes roots, quotients and `abs` by squaring
and by cases. It must find no point at which the result of `reduce` differs, either anywhere or,
if that is too hard for it, on a grid. It needs the program z3.
"""

import argparse
import ast
import random
import subprocess
import sys
from collections import Counter
from itertools import pairwise, product
from pathlib import Path

from formulas import bound_names, parse

SYMBOLS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Eq: "=", ast.NotEq: "distinct"}
SYMBOLS |= {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}
GRID = ["0", "1", "(- 1)", "(/ 1 2)", "(- 3)"]


def run(command: list[str], text: str = "") -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, input=text, capture_output=True, text=True, timeout=600, check=False)


class Translation:
    """Terms and conditions in SMT-LIB, with the definitions of the algebraic numbers in them."""

    def __init__(self) -> None:
        self.definitions: list[str] = []

    def radical(self, radicand: ast.expr, index: int) -> str:
        value = self.term(radicand)
        name = f"radical{len(self.definitions)}"
        sign = "true" if index % 2 else f"(>= {name} 0)"
        equation = f"(= (* {' '.join([name] * index)}) {value})"
        self.definitions.append(f"(declare-const {name} Real) (assert (and {sign} {equation}))")
        return name

    def term(self, node: ast.expr) -> str:
        match node:
            case ast.Constant(int(number)):
                return str(number)
            case ast.Name(name):
                return name
            case ast.Call(ast.Name("sqrt"), [radicand]):
                return self.radical(radicand, 2)
            case ast.Call(ast.Name("root"), [polynomial, ast.Constant(int(rank))]):
                return f"(root-obj {self.term(polynomial)} {rank})"
            case ast.UnaryOp(_, operand):
                return f"(- {self.term(operand)})"
            case ast.BinOp(left, ast.Pow(), ast.Constant(int(exponent))):
                return f"(* 1 {' '.join([self.term(left)] * exponent)})"
            case ast.BinOp(left, ast.Pow(), ast.BinOp(ast.Constant(int(power)), ast.Div(), ast.Constant(int(index)))):
                return f"(* 1 {' '.join([self.radical(left, index)] * power)})"
            case ast.BinOp(left, operator, right):
                return f"({SYMBOLS[type(operator)]} {self.term(left)} {self.term(right)})"
        raise ValueError(ast.dump(node))

    def comparison(self, left: ast.expr, relation: str, right: str) -> tuple[str, str]:
        """Where the comparison has a meaning, and what it then says."""
        match left:
            case ast.Call(ast.Name("sqrt"), [inner]) if any(isinstance(n, ast.Name) for n in ast.walk(inner)):
                p = self.term(inner)
                return f"(>= {p} 0)", f"(ite (< {right} 0) ({relation} 1 0) ({relation} {p} (* {right} {right})))"
            case ast.Call(ast.Name("abs"), [inner]):
                p = self.term(inner)
                return "true", f"(ite (< {p} 0) ({relation} (- {p}) {right}) ({relation} {p} {right}))"
            case ast.BinOp(above, ast.Div(), below) if not isinstance(below, ast.Constant):
                p, q = self.term(above), self.term(below)
                return f"(distinct {q} 0)", f"({relation} (* {p} {q}) (* {right} {q} {q}))"
        return "true", f"({relation} {self.term(left)} {right})"

    def has(self, node: ast.expr, truth: bool) -> str:
        """That the condition holds, or that it fails."""
        both, either = ("and", "or") if truth else ("or", "and")
        match node:
            case ast.BoolOp(operator, parts):
                word = both if isinstance(operator, ast.And) else either
                return f"({word} {' '.join(self.has(part, truth) for part in parts)})"
            case ast.UnaryOp(ast.Not(), part):
                return self.has(part, not truth)
            case ast.IfExp(hypothesis, conclusion):
                return f"({'=>' if truth else 'and'} {self.has(hypothesis, True)} {self.has(conclusion, truth)})"
            case ast.Call(ast.Name(word), [binder, body]):
                holds = f"({word} ({' '.join(f'({x} Real)' for x in bound_names(binder))}) {self.has(body, True)})"
                return holds if truth else f"(not {holds})"
            case ast.Compare(first, relations, others):
                links = []
                for (left, right), relation in zip(pairwise([first, *others]), relations, strict=True):
                    meaning, says = self.comparison(left, SYMBOLS[type(relation)], self.term(right))
                    links.append(f"(and {meaning} {says if truth else f'(not {says})'})")
                return f"({both} {' '.join(links)})"
        raise ValueError(ast.dump(node))


def satisfiable(script: str) -> bool | None:
    script = script.replace("(check-sat)", "") + "(check-sat-using (then simplify nlqsat))"
    return {"sat": True, "unsat": False}.get(run(["z3", "-in", "-T:2"], script).stdout.strip())


def differ(first: str, second: str, free: str, where: str = "true") -> bool | None:
    """Whether just one of the conditions holds at some point."""
    translation = Translation()
    sides = " ".join(translation.has(parse(text), True) for text in (first, second))
    declarations = [f"(declare-const {x} Real)" for x in free] + translation.definitions
    return satisfiable(f"{' '.join(declarations)} (assert (and {where} (xor {sides})))")


def polynomial(rng: random.Random, variables: str, degree: int) -> str:
    """One in which the last variable, the innermost, occurs."""
    monomials = [
        [variables[-1], *rng.choices(variables, k=degree - 1)],
        rng.choices(variables, k=rng.randint(1, degree)),
    ]
    monomials += rng.choice([[], [["1"]], [[rng.choice(variables)]]])
    return " + ".join(f"({rng.choice([-2, -1, -1, 1, 1, 3])})*{'*'.join(m)}" for m in monomials)


def comparison(rng: random.Random, variables: str) -> str:
    p, line = (
        polynomial(rng, variables, rng.choice([1, 2, 2, 3] if len(variables) < 3 else [1, 2])),
        rng.choice(variables),
    )
    left = rng.choice([p] * 9 + [f"sqrt({p})", f"abs({p})", f"({p})/({line} - 1)"])
    return f"{left} {rng.choice(['<', '<=', '==', '!=', '>=', '>'])} {rng.choice(['0', '0', '1', line])}"


def condition(rng: random.Random, variables: str, unbound: str, size: int) -> str:
    """One with `size` comparisons, and quantifiers for the `unbound` variables."""
    if unbound and (size == 1 or rng.random() < 0.75):
        names = unbound[: rng.choice([1, 1, 2])]
        body = condition(rng, variables + names, unbound[len(names) :], size)
        return f"{rng.choice(['', '', '', 'not '])}{rng.choice(['forall', 'exists'])}([{', '.join(names)}], {body})"
    if size == 1:
        return comparison(rng, variables)
    split = rng.randint(1, size - 1)
    parts = [condition(rng, variables, rng.choice([unbound, unbound[:1]]), n) for n in (split, size - split)]
    return f"{rng.choice(['', '', '', 'not '])}(({parts[0]}) {rng.choice(['and', 'or', 'implies'])} ({parts[1]}))"


def check_reduce(program: str, formula: str, free: str) -> str:
    ours = run([program, "eval", f"reduce({formula})", "--timeout", "10"])
    if ours.returncode != 0:
        return "undecided" if ours.returncode == 3 and "checker" not in ours.stderr else "WRONG"
    anywhere = differ(formula, ours.stdout, free)
    if anywhere is not None:
        return "WRONG" if anywhere else "reduce agreed"
    points = [
        " ".join(f"(= {x} {a})" for x, a in zip(free, values, strict=True))
        for values in product(GRID, repeat=len(free))
    ]
    on_grid = differ(formula, ours.stdout, free, f"(or {' '.join(f'(and true {point})' for point in points)})")
    return {True: "WRONG", False: "reduce agreed on a grid", None: "z3 gave up"}[on_grid]


def check_claim(program: str, formula: str, free: str) -> str:
    ours = run([program, "prove", formula, "--timeout", "10"])
    if ours.returncode == 3:
        return "WRONG" if "checker" in ours.stdout + ours.stderr else "undecided"
    if ours.returncode not in (0, 1):
        return "without meaning" if "no meaning" in ours.stderr else "WRONG"
    written = run([program, "prove", formula, "--format", "smtlib"]).stdout
    answers = {differ(formula, "0 == 0", free), satisfiable(written)} - {None}
    if answers - {ours.returncode == 1}:
        return "WRONG"
    return f"agreed on {'refuted' if ours.returncode else 'proved'}" if answers else "z3 gave up"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default=str(Path(__file__).parents[1] / "target/release/radicand"))
    parser.add_argument("--rounds", type=int, default=20, help="each has one formula, which is reduced and decided")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    rng, outcomes = random.Random(arguments.seed), Counter[str]()
    for _ in range(arguments.rounds):
        free, bound = rng.choice([("", "xy"), ("a", "x"), ("a", "x"), ("a", "xy"), ("ab", "x")])
        formula = condition(rng, free, bound, rng.randint(1, 3))
        for check in check_reduce, check_claim:
            outcome = check(arguments.program, formula, free)
            outcomes[outcome] += 1
            if outcome in ("WRONG", "undecided"):
                print(f"{outcome} in {check.__name__}: {formula}", flush=True)
    print(", ".join(f"{count} {outcome}" for outcome, count in sorted(outcomes.items())))
    return 1 if outcomes["WRONG"] else 0


if __name__ == "__main__":
    sys.exit(main())

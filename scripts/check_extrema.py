#!/usr/bin/env python3
"""Compare `minimize` and `maximize` with z3 on seeded random problems.

The domains are open, unbounded or empty, and the formulas have poles, roots and kinks. For a finite
bound, z3 is given its minimal polynomial. It must find no value beyond the bound, one within 1e-9
of it, and the bound itself exactly if that is said to be attained. For "unbounded" it must find a
value beyond 1e9, and for "no meaning" a point without one. It needs the program z3.
"""

import argparse
import ast
import json
import random
import sys
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from check_systems import SYMBOLS, numeral, polynomial, run

FAR = 10**9


@dataclass
class Encoding:
    """Formulas in SMT-LIB, with a new variable for each quotient and square root."""

    definitions: list[str] = field(default_factory=list)
    needs: list[str] = field(default_factory=list)

    def read(self, text: str) -> str:
        return self.write(ast.parse(text.replace("^", "**"), mode="eval").body)

    def write(self, node: ast.expr) -> str:
        match node:
            case ast.Constant(int(number)):
                return str(number)
            case ast.Name(name):
                return name
            case ast.Call(ast.Name(name), arguments):
                return self.call(name, [self.write(argument) for argument in arguments])
            case ast.UnaryOp(_, operand):
                return f"(- {self.write(operand)})"
            case ast.BinOp(left, ast.Pow(), ast.Constant(int(exponent))):
                return f"(* 1 1 {' '.join([self.write(left)] * exponent)})"
            case ast.BinOp(left, ast.Div(), right):
                above, below = self.write(left), self.write(right)
                self.needs.append(f"(distinct {below} 0)")
                return self.define(f"(or (= {below} 0) (= (* @ {below}) {above}))")
            case ast.BinOp(left, operator, right) | ast.Compare(left, [operator], [right]):
                return f"({SYMBOLS[type(operator)]} {self.write(left)} {self.write(right)})"
            case ast.BoolOp(ast.Or(), parts):
                return f"(or {' '.join(self.write(part) for part in parts)})"
        raise ValueError(ast.dump(node))

    def call(self, name: str, arguments: list[str]) -> str:
        first, last = arguments[0], arguments[-1]
        if name == "sqrt":
            self.needs.append(f"(>= {first} 0)")
            return self.define(f"(or (< {first} 0) (and (>= @ 0) (= (* @ @) {first})))")
        other = f"(- {first})" if name == "abs" else last
        return f"(ite ({'<' if name == 'min' else '>'} {first} {other}) {first} {other})"

    def define(self, condition: str) -> str:
        name = f"s{len(self.definitions)}"
        self.definitions.append(f"(declare-const {name} Real) (assert {condition.replace('@', name)})")
        return name

    def satisfiable(self, conditions: list[str]) -> bool | None:
        lines = [f"(declare-const {x} Real)" for x in "xyzm"] + self.definitions
        lines += [f"(assert {condition})" for condition in conditions]
        answer = run(["z3", "-in", "-T:3"], "\n".join([*lines, "(check-sat-using qfnra-nlsat)"])).stdout
        return {"sat": True, "unsat": False}.get(answer.strip())


def random_problem(rng: random.Random) -> tuple[str, list[str]]:
    """A formula, and the conditions of its domain."""
    variables = rng.choice(["x", "x", "xy", "xy", "xy", "xyz"])
    p, q = (polynomial(rng, variables, rng.randint(1, 3 if variables == "x" else 2)) for _ in range(2))
    line, other = (polynomial(rng, variables, 1) for _ in range(2))
    norm = " + ".join(f"{x}^2" for x in variables)
    plain: list[tuple[str, list[str]]] = [
        (p, []),
        (line, []),
        (f"abs({line}) + {p}", []),
        (f"max({line}, {p})", []),
        (f"{line}^2 + {other}", []),
    ]
    partial = [
        (f"{p}/(1 + {norm})", []),
        (f"{other}/{line}", [f"{line} > 0"]),
        (f"{other} + 1/{line}", rng.choice([[], [f"{line} < 0"]])),
        (f"sqrt(1 + {norm}) + {line}/{rng.randint(1, 5)}", []),
        (f"sqrt({line}) - {other}", rng.choice([[], [f"{line} >= 0"], [f"{line} > 0"]])),
        (f"{line}^2 + ({line}*{variables[-1]} - 1)^2", []),
        (f"min(abs({p}), 1/(1 + {line}^2))", []),
        (f"{p} + sqrt(2)*x", []),
    ]
    formula, domain = rng.choice(plain if variables == "xyz" else plain + partial)
    relations = [">", ">", "<", ">=", "<=", "!="] + ["=="] * (variables != "x")
    sides = [q, q, other, line, "x", variables[-1], f"{line}*{other}"]
    conditions = [f"{rng.choice(sides)} {rng.choice(relations)} 0" for _ in range(rng.randint(0, 2))]
    if len(conditions) == 2 and rng.random() < 0.2:
        conditions = [f"({' or '.join(conditions)})"]
    if rng.random() < 0.4:
        conditions.append(f"{norm} {rng.choice(['<', '<', '<=', '=='])} {rng.randint(1, 9)}")
    return formula, domain + conditions


def check(program: str, formula: str, domain: list[str], least: bool) -> str:
    arguments = ", ".join([formula, *domain])
    flags = ["--timeout", "20", "--format", "json", "--digits", "40"]
    ours = run([program, "eval", f"{'minimize' if least else 'maximize'}({arguments})", *flags])
    if ours.returncode == 3:
        return "undecided"
    encoding = Encoding()
    inside, f = [encoding.read(condition) for condition in domain], encoding.read(formula)
    level, bound = (f, "m") if least else (f"(- {f})", "(- m)")
    meaningless = [f"(not (and true {' '.join(encoding.needs)}))"]
    # Each question is some conditions on a point of the domain, and whether there should be one.
    questions: list[tuple[list[str], bool]] = [(meaningless, False)]
    if "no meaning" in ours.stderr:
        kind, questions = "no meaning", [(meaningless, True)]
    elif "the domain is empty" in ours.stderr:
        kind, questions = "empty", [([], False)]
    elif "unbounded: the" in ours.stderr:
        kind = "unbounded"
        questions.append(([f"(< {level} (- {FAR}))"], True))
    elif ours.returncode == 0 or "not attained: the" in ours.stderr:
        kind = "attained" if ours.returncode == 0 else "not attained"
        alone = run([program, "eval", f"{'infimum' if least else 'supremum'}({arguments})", *flags])
        if alone.returncode == 3:
            return "undecided"
        number = json.loads(alone.stdout)
        if ours.returncode == 0 and json.loads(ours.stdout)[0]["decimal"] != number["decimal"]:
            return "WRONG"
        is_bound = [
            f"(= 0 {encoding.read(number['minpoly'].replace('x', 'm'))})",
            f"(< (- 1) (* {FAR**2} (- m {numeral(number['decimal'])})) 1)",
        ]
        questions.append(([*is_bound, f"(< {level} {bound})"], False))
        questions.append(([*is_bound, f"(= {level} {bound})"], kind == "attained"))
        questions.append(([*is_bound, f"(< {level} (+ {bound} (/ 1 {FAR})))"], True))
    else:
        return "WRONG"
    answers = [(encoding.satisfiable(inside + conditions), expected) for conditions, expected in questions]
    if any(answer is not None and answer != expected for answer, expected in answers):
        return "WRONG"
    return "z3 gave up" if any(answer is None for answer, _ in answers) else f"agreed on {kind}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default=str(Path(__file__).parents[1] / "target/release/radicand"))
    parser.add_argument("--rounds", type=int, default=100, help="each has one problem")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    rng, outcomes = random.Random(arguments.seed), Counter[str]()
    for _ in range(arguments.rounds):
        (formula, domain), least = random_problem(rng), rng.random() < 0.5
        outcome = check(arguments.program, formula, domain, least)
        outcomes[outcome] += 1
        if outcome in ("WRONG", "undecided"):
            print(f"{outcome}: {'infimum' if least else 'supremum'}({', '.join([formula, *domain])})", flush=True)
    print(", ".join(f"{count} {outcome}" for outcome, count in sorted(outcomes.items())))
    return 1 if outcomes["WRONG"] else 0


if __name__ == "__main__":
    sys.exit(main())

#!/usr/bin/env python3
"""Compare `radicand smt` with z3 on seeded random scripts, or on the .smt2 files in a folder.

For a folder it also compares the CPU times of whole processes. It needs z3, and installs nothing.
"""

import argparse
import random
import resource
import subprocess
import sys
from collections import Counter
from pathlib import Path
from statistics import geometric_mean

DECLARATIONS = (
    "(declare-const x Real) (declare-const y Real) (declare-const p Bool)"
    "(define-fun f ((y Real) (p Bool)) Real (ite p (- x y) y))"
)


def real(rng: random.Random, depth: int) -> str:
    if depth == 0 or rng.random() < 0.3:
        return rng.choice(["x", "y", "x", "y", "0.0", "1.0", "2.5", "(- 1.0)"])
    a, b = real(rng, depth - 1), real(rng, depth - 1)
    condition = truth(rng, 0)
    forms = [f"({operator} {a} {b})" for operator in "+-*/"]
    return rng.choice([*forms, f"(ite {condition} {a} {b})", f"(f {a} {condition})", f"(let ((x {a}) (y x)) {b})"])


def truth(rng: random.Random, depth: int) -> str:
    if depth == 0:
        return rng.choice(["p", "(not p)", "(< x y)", "(= x 0.0)", "(>= y 1.0)"])
    if rng.random() < 0.6:
        operator, operands = rng.choice(["<", "<=", "=", ">", "distinct"]), [real(rng, depth) for _ in range(3)]
    else:
        operator, operands = rng.choice(["and", "or", "=>", "xor", "="]), [truth(rng, depth - 1) for _ in range(3)]
    return f"({operator} {' '.join(operands[: rng.choice([2, 2, 3])])})"


def answer(command: list[str], script: str) -> tuple[str, float]:
    """The first line of the output, and the CPU time."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run(command, input=script, capture_output=True, text=True, check=False)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return (done.stdout or done.stderr).split("\n")[0], max(seconds, 1e-4)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default=str(Path(__file__).parents[1] / "target/release/radicand"))
    parser.add_argument("--folder", type=Path, help="take the scripts from here")
    parser.add_argument("--rounds", type=int, default=100)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--seconds", type=int, default=5)
    arguments = parser.parse_args()
    rng, scripts = random.Random(arguments.seed), dict[str, str]()
    if arguments.folder:
        scripts = {path.name: path.read_text() for path in sorted(arguments.folder.glob("*.smt2"))}
    for _ in range(0 if arguments.folder else arguments.rounds):
        assertions = " ".join(f"(assert {truth(rng, 2)})" for _ in range(rng.randint(1, 3)))
        scripts[assertions] = f"{DECLARATIONS} {assertions} (check-sat)"
    outcomes, ratios = Counter[str](), []
    for name, script in scripts.items():
        ours, our_time = answer([arguments.program, "smt", "-", "--timeout", str(arguments.seconds)], script)
        theirs, their_time = answer(["z3", "-in", f"-T:{arguments.seconds}"], script)
        ratios.append(our_time / their_time)
        if ours == theirs != "unknown":
            outcome = f"agreed on {ours}"
        elif ours in ("sat", "unsat") and theirs in ("unknown", "timeout"):
            outcome = "decided by Radicand alone"
        else:
            outcome = "unknown" if ours == "unknown" else "WRONG"
            print(f"{ours}, but z3 says {theirs}: {name}")
        outcomes[outcome] += 1
    print(", ".join(f"{count} {outcome}" for outcome, count in sorted(outcomes.items())))
    print(f"our time over that of z3, in geometric mean: {geometric_mean(ratios):.2f}")
    return 1 if outcomes["WRONG"] else 0


if __name__ == "__main__":
    sys.exit(main())

#!/usr/bin/env python3
"""Compare Radicand with PARI/GP and z3 on seeded random cases.

It needs the programs gp and z3, and installs nothing.
"""

import argparse
import random
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path


def run(command: list[str], text: str = "") -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, input=text, capture_output=True, text=True, timeout=600, check=False)


def polynomial(rng: random.Random, variables: str, degree: int, terms: int) -> str:
    """A sparse polynomial whose degree in the first variable is exactly `degree`."""
    rest = (
        "*".join([f"({rng.randint(-9, 9)})"] + [f"{x}^{rng.randrange(degree)}" for x in variables])
        for _ in range(terms)
    )
    return f"({rng.choice([-3, -1, 1, 2])}*{variables[0]}^{degree} + {' + '.join(rest)})"


def radical(rng: random.Random, depth: int) -> str:
    """A positive number in radicals."""
    if depth == 0:
        return rng.choice([str(rng.randint(1, 9)), f"sqrt({rng.randint(2, 12)})", f"{rng.randint(2, 5)}^(1/3)"])
    a, b = radical(rng, depth - 1), radical(rng, 0)
    return rng.choice([f"sqrt({a} + {b})", f"({a} + {b})", f"({a})/(1 + {b})", f"sqrt(({a} + {b})^2)"])


def algebra_cases(rng: random.Random) -> Iterator[tuple[str, str]]:
    """Expressions for Radicand, each with a test in GP of its answer, which is called A."""
    p, q, r = (polynomial(rng, "x", rng.randint(1, 7), 4) for _ in range(3))
    f, g, h = (polynomial(rng, "xy", rng.randint(1, 5), 4) for _ in range(3))
    whole, number = f"{p}^2*{q}*{r}", radical(rng, 2)
    real = f"polrootsreal({whole}/gcd({whole}, deriv({whole})))"
    yield f"decimal(roots({whole}), 60)", f"my(R = {real}); #A == #R && norml2(A - R~) < 1e-100"
    yield f"countroots({whole}, -1, 1)", f"A == polsturm({whole}, [-1, 1])"
    yield f"resultant({f}, {g}, x)", f"A == polresultant({f}, {g}, x)"
    yield f"discriminant({f}*{p}, x)", f"A == poldisc({f}*{p}, x)"
    yield f"gcd({f}*{g}, {f}*{h})", f'type(simplify(A/gcd({f}*{g}, {f}*{h}))) != "t_POL" && A/({f}) == A\\({f})'
    yield f"factor({whole})", f"A == {whole} && factors(PARTS) == #factor({whole})~"
    yield f"factor({f}*{g})", f"A == {f}*{g} && factors(PARTS) == #factor({f}*{g})~"
    yield f"minpoly({number})", f"polisirreducible(A) && abs(subst(A, x, {number})) < 1e-100"
    yield number, f"abs(A - {number}) < 1e-100"


def top_factors(product: str) -> list[str]:
    """The factors of a product as it is printed, without their exponents."""
    parts, depth = [""], 0
    for c in product.lstrip("-"):
        depth += (c == "(") - (c == ")")
        if depth == 0 and c in "+-":
            return [product]
        if depth == 0 and c == "*":
            parts.append("")
        else:
            parts[-1] += c
    return [part[: part.rindex(")") + 1] if part.startswith("(") else part.split("^")[0] for part in parts]


def check_algebra(program: str, rng: random.Random, rounds: int) -> list[str | None]:
    cases = [case for _ in range(rounds) for case in algebra_cases(rng)]
    ours = run([program, "run", "-"], "\n".join(f"({expression})" for expression, _ in cases))
    answers = ours.stdout.splitlines()
    if len(answers) != len(cases):
        return [f"radicand stopped: {ours.stderr}"]
    script = ["default(realprecision, 400);", 'factors(v) = #select(f -> type(f) == "t_POL", v);']
    for (_, test), answer in zip(cases, answers, strict=True):
        parts = f"[{', '.join(top_factors(answer))}]" if "PARTS" in test else ""
        script.append(f"A = {answer}; print(iferr({test.replace('PARTS', parts)}, E, 0));")
    verdicts = run(["gp", "-q", "-f", "-s", "400M"], "\n".join(script)).stdout.split()
    rows = zip(cases, answers, verdicts, strict=True)
    return [None if verdict == "1" else f"{case[0]} gave {answer}" for case, answer, verdict in rows]


def check_claim(program: str, rng: random.Random) -> str | None:
    variables = rng.choice(["x", "xy", "xy", "xyz"])
    degree = 5 - len(variables)
    p, q, r = (polynomial(rng, variables, rng.randint(1, degree), 3) for _ in range(3))
    claim = f"{p}^2 + {rng.choice([q, '0', '1', 'sqrt(2)*x + 3'])} {rng.choice(['>', '>='])} 0"
    box = ", ".join(f"{rng.randint(-2, 0)} <= {x} <= {rng.randint(1, 2)}/2" for x in variables)
    return compare(program, claim, rng.choice(["", box, f"{r} >= 0", f"{r} == 0, {box}"]), len(variables) == 3)


def check_partial_claim(program: str, rng: random.Random) -> str | None:
    """A claim with a root, a quotient or a kink, which may lack a meaning, or one about a printed extremum."""
    p, q = (polynomial(rng, "x", rng.randint(1, 2), 2) for _ in range(2))
    f = rng.choice([f"sqrt({p})", f"{q}/{p}", f"abs({p}) - abs({q})", f"min({p}/{p}, {q})"])
    least = f"min(x^2 + {rng.randint(0, 2)}) ~ {rng.randint(0, 2)}.0"
    domain = rng.choice(["x < 0", "0 <= x <= 1", f"{p} > 0"])
    return compare(program, rng.choice([f"{f} >= {rng.randint(-9, 2)}"] * 3 + [least]), domain, False)


def compare(program: str, claim: str, domain: str, may_give_up: bool) -> str | None:
    command = [program, "prove", claim, "--on", domain]
    ours = run([*command, "--timeout", "20"]).returncode
    theirs = run(["z3", "-in", "-T:20"], run([*command, "--format", "smtlib"]).stdout).stdout.strip()
    if theirs in ("timeout", "unknown") or (ours == 3 and may_give_up):
        print(f"no comparison (exit {ours}, z3 {theirs}): {command[2:]}")
        return "skipped"
    # Exit status 2 says that the claim has no meaning somewhere, and then z3 must not call it true.
    agreed = ((0, "unsat"), (1, "sat"), (2, "sat"))
    return None if (ours, theirs) in agreed else f"{command[2:]}: exit {ours}, z3 {theirs}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default=str(Path(__file__).parents[1] / "target/release/radicand"))
    parser.add_argument("--rounds", type=int, default=30, help="each has nine cases of algebra and six claims")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    rng = random.Random(arguments.seed)
    outcomes = check_algebra(arguments.program, rng, arguments.rounds)
    outcomes += [check_claim(arguments.program, rng) for _ in range(3 * arguments.rounds)]
    outcomes += [check_partial_claim(arguments.program, rng) for _ in range(3 * arguments.rounds)]
    faults = [outcome for outcome in outcomes if outcome not in (None, "skipped")]
    print(*faults, sep="\n")
    print(f"{outcomes.count(None)} passed, {len(faults)} failed, {outcomes.count('skipped')} skipped")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())

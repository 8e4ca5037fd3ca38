#!/usr/bin/env python3
"""Compare matrices, integrals, limits, series and radicals with SymPy and mpmath, on seeded random cases.

Matrices are compared exactly with SymPy's. A limit or a Taylor polynomial is compared with the
formula's values extremely near the point, an integral with SymPy's antiderivatives between the
roots that mpmath finds, and a form in radicals with mpmath's root.
"""

import argparse
import random
import re
import subprocess
import sys
from collections import Counter
from collections.abc import Callable
from itertools import pairwise
from pathlib import Path
from typing import Any

import mpmath
import sympy

mpmath.mp.dps = 6000
# So near the point, a term of order 1/12 is below CLOSE, and order 20 still leaves thousands of digits.
STEP = mpmath.mpf(10) ** -240
CLOSE = mpmath.mpf(10) ** -12
X = sympy.Symbol("x")


class Program:
    """Radicand, and what it printed last."""

    def __init__(self, path: str) -> None:
        self.path, self.question, self.message = path, "", ""

    def ask(self, question: str, *flags: str) -> str | None:
        command = [self.path, "eval", question, *flags]
        done = subprocess.run(command, capture_output=True, text=True, timeout=120, check=False)
        self.question, self.message = question, done.stderr
        if done.returncode not in (0, 2):
            raise RuntimeError(f"{question}: {done.stderr}")
        return done.stdout.strip() if done.returncode == 0 else None


def real_root(value: Any, index: int) -> Any:
    if value < 0 and index % 2 == 0:
        raise ArithmeticError
    return mpmath.sign(value) * mpmath.root(abs(value), index)


def value(text: str, x: Any = 0) -> Any:
    """A formula of ours in real arithmetic; None where it has no meaning."""
    names = {"x": x, "n": mpmath.mpf, "sqrt": lambda a: real_root(a, 2), "cbrt": lambda a: real_root(a, 3)}
    try:
        return eval(re.sub(r"(\d+(\.\d+)?)", r'n("\1")', text).replace("^", "**"), names)
    except ArithmeticError:
        return None


def close(a: Any, b: Any) -> bool:
    return bool(abs(a - b) <= CLOSE * (1 + abs(b)))


def polynomial(rng: random.Random, degree: int) -> str:
    return "(" + " + ".join(f"({rng.randint(-3, 3) or k % 3})*x^{k}" for k in range(degree + 1)) + ")"


def formula(rng: random.Random, depth: int) -> str:
    if depth == 0:
        return rng.choice(["x", "(x + 1)", "(x^2 + 1)", "(1 - x)", "(x^2 + x)", "(4 + x)", "1", "2"])
    a, b = formula(rng, depth - 1), formula(rng, rng.randrange(depth))
    forms = [f"({a} + {b})", f"({a} - {b})", f"({a}*{b})", f"({a}/{b})", f"sqrt({a})", f"cbrt({a})", f"abs({a})"]
    return rng.choice([*forms, f"max({a}, {b})", f"(sqrt({a}^2 + {b}) - {a})"])


def approach(rng: random.Random) -> tuple[str, int, Any, Any]:
    """A point and a side, then a value of x next to it, and the size of the step."""
    point, side = rng.choice(["0", "0", "1", "-1", "oo", "-oo"]), rng.choice([1, -1])
    if "oo" in point:
        side = 1 if point == "-oo" else -1
        return point, side, -side / STEP, STEP
    return point, side, int(point) + side * STEP, STEP


def is_degenerate(f: str, x: Any) -> bool:
    """Whether rounding decides the value, as it does when zero is divided by zero."""
    with mpmath.workdps(5000):
        rough = value(f, x)
    exact = value(f, x)
    return (rough is None) != (exact is None) or (exact is not None and not close(rough, exact))


def check_limit(program: Program, rng: random.Random) -> str:
    f, (point, side, x, _) = f"{formula(rng, 3)}/{formula(rng, 1)}", approach(rng)
    ours, near = program.ask(f"limit({f}, x, {point}, {side})"), value(f, x)
    if ours is None:
        return "refused" if near is None or is_degenerate(f, x) else "WRONG"
    if near is None:
        return "unclear" if is_degenerate(f, x) else "WRONG"
    if "oo" in ours:
        return "right" if (-near if ours == "-oo" else near) > 10**6 else "WRONG"
    return "right" if abs(near - value(ours)) < 10**-6 else "WRONG"


def check_taylor(program: Program, rng: random.Random) -> str:
    f, (point, side, x, step), degree = formula(rng, 3), approach(rng), rng.randint(0, 6)
    ours, near = program.ask(f"taylor({f}, x, {point}, {degree}, {side})"), value(f, x)
    if ours is not None:
        if near is None:
            return "unclear" if is_degenerate(f, x) else "WRONG"
        return "right" if abs(near - value(ours, x)) < step**degree * 10**-6 else "WRONG"
    if near is None or is_degenerate(f, x):
        return "refused"
    if "unbounded" in program.message:
        return "refused" if abs(near) > 10**6 else "WRONG"
    # Differences of high order take away whole powers up to the degree, and leave a fractional one.
    shift, centre = (12, 0) if "oo" in point else (0, int(point))
    steps = [k * step for k in range(1, degree + shift + 3)]
    values = [value(f, -side / t if shift else centre + side * t) * t**shift for t in steps]
    while len(values) > 1:
        values = [b - a for a, b in pairwise(values)]
    return "refused" if "fractional" in program.message and abs(values[0]) > step ** (degree + shift) else "WRONG"


def check_integral(program: Program, rng: random.Random) -> str:
    p, q, r = (polynomial(rng, rng.randint(1, 2)) for _ in range(3))
    t, (a, b) = sympy.Rational(rng.randint(-9, 9), 4), (rng.randint(-4, 4) for _ in range(2))
    shapes: list[tuple[str, Callable[[Any, Any, Any, Any], Any]]] = [
        (f"abs({p} - t)*{q}", lambda p, q, r, at: (p - t if at(p) > t else t - p) * q),
        (f"max({p}, {q}, t)", lambda p, q, r, at: max([p, q, t], key=at)),
        (f"piecewise({r}, {p} < {q}, t*x)", lambda p, q, r, at: r if at(p) < at(q) else t * X),
    ]
    f, branch = rng.choice(shapes)
    # The parameter and a bound get their values before the integral is taken, or after.
    before, after = f"t = {t}; integrate({f}, x, {a}, {b})", f"subs(integrate({f}, x, {a}, u), t, {t}, u, {b})"
    ours = program.ask(rng.choice([before, before, after]), "--digits", "30")
    if ours is None:
        return "too large" if "would pass the limit" in program.message else "WRONG"
    p, q, r = (sympy.sympify(text) for text in (p, q, r))
    gaps = [sympy.Poly(gap, X) for gap in (p - t, q - t, p - q) if sympy.expand(gap).has(X)]
    roots = [root.evalf(50) for gap in gaps for root in gap.real_roots()]
    total = 0
    for low, high in pairwise(sorted({a, b, *(root for root in roots if min(a, b) < root < max(a, b))})):
        middle = low + sympy.Rational(1, 3) * (high - low)
        primitive = sympy.Poly(branch(p, q, r, lambda g, x=middle: g.subs(X, x)), X).integrate().as_expr()  # type: ignore[misc]
        total += primitive.subs(X, high) - primitive.subs(X, low)
    return "right" if close(value(ours), mpmath.mpf(str(sympy.N(total if a < b else -total, 40)))) else "WRONG"


def random_matrix(rng: random.Random, height: int, width: int, entries: list[str]) -> Any:
    return sympy.Matrix(height, width, lambda _i, _j: sympy.sympify(rng.choice(entries)))


def check_matrix(program: Program, rng: random.Random) -> str:
    numbers = ["0", "0", "1", "-1", "2", "3", "-1/2"]
    size, entries = rng.choice([(rng.randint(1, 18), numbers), (rng.randint(1, 4), [*numbers, "a", "b", "1/a"])])
    inner = rng.choice([size, size, rng.randint(1, size)])
    matrix = random_matrix(rng, size, inner, entries) * random_matrix(rng, inner, size, [*numbers, "5", "7"])
    text, exact = str(matrix.tolist()), matrix.to_DM().to_field()

    def ask(function: str) -> Any:
        answer = program.ask(f"{function}({text})")
        return answer and sympy.sympify(answer)

    rank, basis, inverse = exact.rank(), sympy.Matrix(ask("nullspace")), ask("inverse")
    right = ask("rank") == rank and sympy.cancel(ask("det") - exact.domain.to_sympy(exact.det())) == 0
    if rank < size:
        right &= inverse is None and basis.rows == basis.to_DM().rank() == size - rank
        right &= (matrix * basis.T).applyfunc(sympy.cancel).is_zero_matrix
    else:
        right &= not basis and (matrix * sympy.Matrix(inverse)).applyfunc(sympy.cancel) == sympy.eye(size)
    if not matrix.free_symbols:
        ours = value(program.ask(f"eigenvalues({text})", "--digits", "30") or "None")
        roots = sympy.Poly([exact.domain.to_sympy(c) for c in exact.charpoly()], X).real_roots()
        right &= len(ours) == len(roots) and all(map(close, ours, (mpmath.mpf(str(r.evalf(30))) for r in roots)))
    return "right" if right else "WRONG"


def check_radicals(program: Program, rng: random.Random) -> str:
    def monic(degree: int) -> Any:
        return X**degree + sum(rng.randint(-4, 4) * X**k for k in range(degree))

    p = sympy.Poly(rng.choice([monic(3), monic(4), monic(3).subs(X, monic(2)), monic(2).subs(X, monic(3))]), X)
    roots = sorted(set(p.real_roots(radicals=False)))
    if not roots:
        return "no real root"
    k = rng.randrange(len(roots))
    ours = program.ask(f"radicals(root({p.as_expr()}, {k + 1}))")
    if ours is None:
        # A cubic or quartic with a pair of complex roots always has a form.
        return "WRONG" if p.degree() <= 4 and p.discriminant() < 0 else "no form"
    return "right" if "root" not in ours and close(value(ours), mpmath.mpf(str(roots[k].evalf(30)))) else "WRONG"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default=str(Path(__file__).parents[1] / "target/release/radicand"))
    parser.add_argument("--rounds", type=int, default=20, help="each has three limits, three series and three others")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    program, rng, outcomes = Program(arguments.program), random.Random(arguments.seed), Counter[str]()
    checks = [*[check_limit, check_taylor] * 3, check_integral, check_matrix, check_radicals]
    for check in checks * arguments.rounds:
        outcome = check(program, rng)
        outcomes[f"{check.__name__.removeprefix('check_')} {outcome}"] += 1
        if outcome in ("WRONG", "too large"):
            print(f"{outcome}: {program.question}\n{program.message[:200]}", flush=True)
    print(", ".join(f"{outcome}: {count}" for outcome, count in sorted(outcomes.items())))
    return 1 if any("WRONG" in outcome for outcome in outcomes) else 0


if __name__ == "__main__":
    sys.exit(main())

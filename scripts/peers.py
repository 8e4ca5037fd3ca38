"""The peers' side of benchmark.py: times one job inside the process.

Usage: peers.py PEER, with the job as a JSON list on standard input: its kind, then its inputs.
The output is the least time in seconds, then a fingerprint of the answer.
"""

import json
import re
import subprocess
import sys
import time
from collections.abc import Callable
from typing import Any

PRIME = 1_000_000_007


def timed(work: Callable[[], Any], fingerprint: Callable[[Any], object]) -> None:
    begun, least = time.perf_counter(), float("inf")
    while True:
        start = time.perf_counter()
        answer = work()
        least = min(least, time.perf_counter() - start)
        if time.perf_counter() - begun > 0.5:
            print(least, fingerprint(answer))
            return


def flint_job(kind: str, inputs: list[str]) -> None:
    import flint

    names = sorted(set(re.findall("[a-z]", " ".join(inputs)))) if kind != "minpoly" else ["x", "y"]
    ring = flint.fmpz_mpoly_ctx.get(tuple(names), "lex")
    scope = dict(zip(names, ring.gens() if len(names) > 1 else [flint.fmpz_poly([0, 1])], strict=True))

    def read(text: str) -> Any:
        # Long sums are added up here, since Python cannot compile them.
        terms = [text] if "(" in text else re.findall(r"[+-]?[^+-]+", text)
        return sum(eval(term.strip().replace("^", "**"), {}, scope) for term in terms)

    def total(p: Any) -> int:
        return int(abs(sum(p.coeffs())) % PRIME)

    def sum_of_roots() -> Any:
        x, y = ring.gens()
        p = x
        for n in re.findall(r"\d+", inputs[0]):
            p = p.compose(x - y, y).resultant(y**2 - int(n), "y")
        return p.factor()[1][0][0]

    def eliminate() -> Any:
        r = p.resultant(polys[1], "x")
        for relation in polys[2:]:
            r = r.resultant(relation, max(x for x, d in zip(names, relation.degrees(), strict=True) if d))
        return max((f for f, _ in r.factor()[1]), key=lambda f: f.total_degree())

    def digits() -> str:
        flint.ctx.dps = 10_010
        return str(min(z.real for z, _ in p.complex_roots() if z.imag == 0).str(10_000, radius=False))

    if kind == "minpoly":
        return timed(sum_of_roots, total)
    polys = [read(text) for text in inputs]
    p, q = polys[0], polys[-1]
    jobs: dict[str, tuple[Callable[[], Any], Callable[[Any], object]]] = {
        "product": (lambda: p * q, total),
        "gcd": (lambda: p.gcd(q), total),
        "resultant": (lambda: p.resultant(q, "x") if len(names) > 1 else flint.fmpz_poly([p.resultant(q)]), total),
        "factor": (lambda: sorted(f.degree() for f, _ in p.factor()[1]), str),
        "isolate": (lambda: sum(z.imag == 0 for z, _ in p.complex_roots()), str),
        "digits": (digits, lambda text: text[9950:9990]),
        "eliminate": (eliminate, lambda r: f"{r.total_degree()} {total(r)}"),
    }
    return timed(*jobs[kind])


def pari_job(kind: str, inputs: list[str]) -> None:
    total = f"abs(substvec(A, variables(A), vector(#variables(A), i, 1))) % {PRIME}"
    norms = "".join(
        f"R = polresultant(R, P[{i + 3}], {max(re.findall('[a-z]', r))}); " for i, r in enumerate(inputs[2:])
    )
    radicands = ", ".join(re.findall(r"\d+", inputs[0]))
    work, fingerprint = {
        "product": ("P[1]*P[2]", total),
        "gcd": ("gcd(P[1], P[2])", total),
        "resultant": ("polresultant(P[1], P[2], x)", total),
        "factor": ("factor(P[1])", "vecsort(apply(poldegree, A[, 1]~))"),
        "isolate": ("polsturm(P[1])", "A"),
        "digits": ("localprec(10010); Str(polrootsreal(P[1])[1])", "strjoin(Vec(A)[9951..9990])"),
        "minpoly": (f"fold((p, q) -> polcompositum(p, q)[1], [x^2 - n | n <- [{radicands}]])", total),
        "eliminate": (
            f"my(R = polresultant(P[1], P[2], x)); {norms}R = factor(R)[, 1]; R[#R]",
            f'poldegree(A), " ", {total}',
        ),
    }[kind]
    script = f"""default(format, "f0.10000"); x; P = [{"" if kind == "minpoly" else ", ".join(inputs)}];
        work() = {work};
        begun = getwalltime(); n = 0; until(getwalltime() - begun > 500, A = work(); n++);
        printf("%.7f ", (getwalltime() - begun)/n/1000); print({fingerprint});"""
    subprocess.run(["gp", "-q", "-f", "-s", "64M", "-D", "parisizemax=4G"], input=script, text=True, check=True)


def z3_job(_: str, inputs: list[str]) -> None:
    import z3

    def decide() -> str:
        solver = z3.SolverFor("QF_NRA", ctx=context)
        solver.from_string(inputs[1])
        return str(solver.check())

    context = z3.Context()
    timed(decide, lambda answer: {"unsat": "proved", "sat": "refuted"}.get(answer, "undecided"))


def cvc5_job(_: str, inputs: list[str]) -> None:
    import cvc5

    def decide() -> str:
        solver = cvc5.Solver(cvc5.TermManager())
        parser = cvc5.InputParser(solver)
        parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, inputs[1], "claim")
        said = ""
        while not (command := parser.nextCommand()).isNull():
            said = command.invoke(solver, parser.getSymbolManager())
        return said.strip()

    timed(decide, lambda answer: {"unsat": "proved", "sat": "refuted"}.get(answer, "undecided"))


def qepcad_job(_: str, inputs: list[str]) -> None:
    import sympy

    claim, _, domain = inputs[0].partition(" on ")
    radicands = sorted(set(re.findall(r"sqrt\((\d+)\)", inputs[0])))
    names = [f"r{n}" for n in radicands] + sorted(set(re.findall(r"\b[a-z]\b", inputs[0])))

    def atoms(comparisons: str) -> list[str]:
        found = []
        for chain in filter(str.strip, re.sub(r"sqrt\((\d+)\)", r"r\1", comparisons).split(",")):
            parts = re.split("(<=|>=|==|<|>)", chain)
            for left, sign, right in zip(parts[::2], parts[1::2], parts[2::2], strict=False):
                p = sympy.Poly(sympy.sympify(f"{left} - ({right})"), *sympy.symbols(names)).clear_denoms()[1]
                found.append(f"{str(p.as_expr()).replace('**', '^').replace('*', ' ')} {sign.replace('==', '=')} 0")
        return found

    given = " /\\ ".join(atoms(domain) + [f"r{n}^2 - {n} = 0 /\\ r{n} > 0" for n in radicands]) or "0 = 0"
    formula = f"{''.join(f'(A {x})' for x in names)}[[{given}] ==> {atoms(claim)[0]}]."
    script = f"[]\n({','.join(names)})\n0\n{formula}\nfinish\n"
    timed(
        lambda: subprocess.run(["qepcad", "+N20000000"], input=script, text=True, capture_output=True, check=False),
        lambda done: "proved" if "TRUE" in done.stdout else "refuted" if "FALSE" in done.stdout else "undecided",
    )


def sympy_job(_: str, __: list[str]) -> None:
    """f and h for each degree, the G¹ branches, and the quartic's closed forms for two solids."""
    import sympy
    from sympy.polys.polyfuncs import symmetrize

    u, v, w, c2, alpha, beta, gamma, zeta, xi = symbols = sympy.symbols("u v w c2 alpha beta gamma zeta xi")
    g, half = 1 - 3 * c2 / 2, sympy.Rational(1, 2)
    weights = {(1, 1, 0): alpha * half, (2, 1, 0): alpha, (1, 2, 0): beta, (1, 1, 1): gamma, (3, 1, 0): alpha}
    weights |= {(1, 3, 0): beta, (2, 2, 0): gamma, (2, 1, 1): zeta, (1, 2, 1): xi}

    def patch(n: int) -> list[Any]:
        terms = sympy.Poly((u + v + w) ** n, u, v, w).terms()
        turned = [[(e, (e[a], *sorted(e[:a] + e[a + 1 :], reverse=True)), m) for e, m in terms] for a in range(3)]
        return [
            sum(m * weights.get(key, int(key[0] == n)) * u**i * v**j * w**k for (i, j, k), key, m in row)
            for row in turned
        ]

    def split(equations: list[Any], values: dict[Any, Any]) -> list[dict[Any, Any]]:
        """Solves factor by factor, as Radicand does. That is much faster than `sympy.solve`."""
        if not equations:
            return [values]
        if (equation := sympy.numer(sympy.cancel(equations[0].subs(values)))) == 0:
            return split(equations[1:], values)
        branches = []
        for factor, _ in sympy.factor_list(equation)[1]:
            for x in [x for x in (alpha, beta, zeta, xi, gamma) if sympy.degree(factor, x) == 1][:1]:
                value = sympy.cancel(x - factor / factor.diff(x))
                known = {name: sympy.cancel(old.subs(x, value)) for name, old in values.items()}
                branches += split(equations[1:], known | {x: value})
        return branches

    def derive() -> list[str]:
        sympy.core.cache.clear_cache()
        for n in (2, 3, 4):
            x, y, z = (sympy.Poly(p, *symbols) for p in patch(n))
            f = (x**2 + y**2 + z**2 + (x * y + y * z + z * x) * sympy.Poly(2 * g, *symbols)).as_expr()
            h, _, [(e1, _), (e2, _), (e3, _)] = symmetrize(f, u, v, w, formal=True)
            if n > 2:
                p = sympy.Matrix(patch(n)).subs(w, 1 - u - v)
                along, across = (p.diff(t).subs(v, 0).expand() for t in (u, v))
                twist = sympy.Poly(along.cross(across).dot([-g, 1 + g, -g]), u).coeffs()
                branches = split([along.subs(u, 0).dot([g, g, 1]), *twist], {})
        wanted = (b for b in branches if gamma not in b and sympy.cancel(beta.subs(b) - (gamma - half) / c2) == 0)
        first = next(wanted)
        h = h.subs(e1, 1) - 1
        balance = (h.subs({e2: half * 2 / 3, e3: half * 2 / 27}) + h.subs({e2: half / 2, e3: 0})).subs(first)
        return [f"{max(sympy.solve(balance.subs(c2, half * k / 9), gamma)).n(30):.12f}" for k in (16, 12)]

    timed(derive, " ".join)


if __name__ == "__main__":
    sys.set_int_max_str_digits(0)
    job = json.load(sys.stdin)
    peers = {"FLINT": flint_job, "PARI": pari_job, "z3": z3_job, "cvc5": cvc5_job}
    (peers | {"QEPCAD": qepcad_job, "SymPy": sympy_job})[sys.argv[1]](job[0], job[1:])

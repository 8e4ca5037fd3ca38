#!/usr/bin/env python3
"""Compare normals and curvatures of seeded random Bézier curves and patches with SymPy.

SymPy evaluates each net by de Casteljau's algorithm. It takes the curvatures from the derivatives of
unit vectors, by the equations of Frenet and Weingarten, and so shares no formula with the program.
"""

import argparse
import random
import subprocess
import sys
from itertools import pairwise
from pathlib import Path

from sympy import Expr, Matrix, Rational, sqrt, symbols, sympify

U, V = symbols("u v")
DIGITS = 40


def casteljau(points: list[Matrix], t: Expr) -> Matrix:
    while len(points) > 1:
        points = [((1 - t) * a + t * b).expand() for a, b in pairwise(points)]
    return points[0]


def casteljau_triangle(rows: list[list[Matrix]]) -> Matrix:
    while len(rows) > 1:
        rows = [
            [(U * point + V * below[i] + (1 - U - V) * below[i + 1]).expand() for i, point in enumerate(row)]
            for row, below in pairwise(rows)
        ]
    return rows[0][0]


def unit(vector: Matrix) -> Matrix:
    return vector / sqrt(vector.dot(vector).expand())


def points(rng: random.Random, count: int, dimension: int) -> list[Matrix]:
    return [Matrix([rng.randint(-99, 99) for _ in range(dimension)]) for _ in range(count)]


def listed(net: object) -> str:
    return f"[{', '.join(listed(part) for part in net)}]" if isinstance(net, list | Matrix) else str(net)


def curve_case(rng: random.Random, dimension: int, place: dict[Expr, Expr]) -> tuple[str, dict[str, Expr]]:
    net = points(rng, rng.randint(4, 5), dimension)
    p = casteljau(net, U)
    if rng.random() < 0.5:
        p, text = p / (1 + U**2), f"bezier({listed(net)}, u)/(1 + u^2)"
    else:
        text = f"bezier({listed(net)}, u)"
    velocity = p.diff(U)
    tangent, speed = velocity / sqrt(velocity.dot(velocity)), velocity.subs(place).norm()
    turning = tangent.diff(U).subs(place) / speed
    normal = Matrix([-tangent[1], tangent[0]]).subs(place) if dimension == 2 else turning / turning.norm()
    values = {f"normal(p, u)[{i + 1}]": normal[i] for i in range(dimension)} | {"curvature(p, u)": turning.dot(normal)}
    if dimension == 3:
        across = velocity.cross(velocity.diff(U))
        values["torsion(p, u)"] = -(across / sqrt(across.dot(across))).diff(U).subs(place).dot(normal) / speed
    return text, values


def surface_case(rng: random.Random, is_triangle: bool, place: dict[Expr, Expr]) -> tuple[str, dict[str, Expr]]:
    height, width = rng.randint(3, 4), rng.randint(2, 3)
    net = [points(rng, i + 1 if is_triangle else width, 3) for i in range(height)]
    p = casteljau_triangle(net) if is_triangle else casteljau([casteljau(row, V) for row in net], U)
    normal, tangents = unit(p.diff(U).cross(p.diff(V))), p.jacobian([U, V]).subs(place)
    shape = -(tangents.T * tangents).inv() * tangents.T * normal.jacobian([U, V]).subs(place)
    values = {f"normal(p, u, v)[{i + 1}]": normal[i].subs(place) for i in range(3)}
    values |= {"curvature(p, u, v)": shape.det(), "meancurvature(p, u, v)": shape.trace() / 2}
    return f"bezier({listed(net)}, u, v)", values


def disagreements(program: str, p: str, values: dict[str, Expr], place: dict[Expr, Expr]) -> int:
    source = f"p = {p}; subs([{', '.join(values)}], u, {place[U]}, v, {place[V]})"
    done = subprocess.run(
        [program, "eval", source, "--digits", str(DIGITS)], capture_output=True, text=True, check=True
    )
    wrong = 0
    for (name, value), found in zip(values.items(), sympify(done.stdout), strict=True):
        wanted = value.evalf(DIGITS + 10)
        if abs(found - wanted) > abs(wanted) / 10 ** (DIGITS - 2):
            print(f"WRONG: {name} is {wanted}, not {found}, in {source}")
            wrong += 1
    return wrong


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default=str(Path(__file__).parents[1] / "target/release/radicand"))
    parser.add_argument("--rounds", type=int, default=20, help="each has two curves and two patches")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    rng, compared, wrong = random.Random(arguments.seed), 0, 0
    for _ in range(arguments.rounds):
        place = {U: Rational(rng.randint(0, 7), 7), V: Rational(rng.randint(0, 5), 5)}
        cases = [curve_case(rng, dimension, place) for dimension in (2, 3)]
        cases += [surface_case(rng, is_triangle, place) for is_triangle in (False, True)]
        for p, values in cases:
            compared += len(values)
            wrong += disagreements(arguments.program, p, values, place)
    print(f"{compared} values compared, {wrong} wrong")
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())

#!/usr/bin/env python3
"""Confirm the printed arcs and splines in mpmath and NumPy, from their control points alone.

An arc must have the greatest error that is printed, and the order of contact asked for. So must a
spline, whose neighbouring patches must share their edges and, if it is smooth, their tangent planes.
"""

import argparse
import itertools
import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import mpmath
import numpy as np

PROGRAM = Path(__file__).parents[1] / "target/release/radicand"
DIGITS = 80
# A grid misses the top of a peak by about the square of its step.
ARC_STEPS = 400
PATCH_STEPS = 120
GRID_LOSS = 5e-3
ROUNDING = 1e-13


def printed(command: str) -> Any:
    words = [str(PROGRAM), *command.split(), "--format", "json"]
    return json.loads(subprocess.run(words, check=True, capture_output=True).stdout)


def error_bounds(result: Any) -> tuple[Any, Any]:
    error = result["error"]
    lower, upper = (error["decimal"],) * 2 if "decimal" in error else (error["lower"], error["upper"])
    return mpmath.mpf(lower), mpmath.mpf(upper)


def check_arc(degree: int, smoothness: int, angle: int, measure: str) -> bool:
    arc = printed(
        f"arc --degree {degree} --smoothness {smoothness} --angle {angle} --error {measure} --digits {DIGITS}"
    )
    points = [mpmath.mpc(x["decimal"], y["decimal"]) for x, y in arc["control_points"]]

    def error(u: Any) -> Any:
        point = sum(b * math.comb(degree, i) * u**i * (1 - u) ** (degree - i) for i, b in enumerate(points))
        return abs(point) ** (1 if measure == "radial" else 2) - 1

    lower, upper = error_bounds(arc)
    sampled = max(abs(error(mpmath.mpf(step) / ARC_STEPS)) for step in range(ARC_STEPS + 1))
    step = mpmath.mpf("1e-6")
    order = mpmath.log(error(step) / error(step / 2), 2) - 1
    starts_right = abs(points[0] - mpmath.expjpi(-mpmath.mpf(angle) / 360)) < mpmath.mpf(10) ** (5 - DIGITS)
    is_within = lower * (1 - GRID_LOSS) <= sampled <= upper * (1 + mpmath.mpf(10) ** -30)
    print(
        f"arc {degree} G{smoothness} {angle} {measure}: {float(sampled):.6e} of {float(upper):.6e}, order {float(order):.2f}"
    )
    return bool(starts_right and is_within and abs(order - smoothness) < 0.01)


def position(patch: Any, degree: int, u: Any, v: Any) -> Any:
    """The points of a patch, along a new last axis. The arguments may be complex."""
    total = np.zeros(3)
    for control in patch["control_points"]:
        i, j, *k = control["index"]
        if k:
            weight = math.comb(degree, i) * math.comb(degree - i, j) * u**i * v**j * (1 - u - v) ** k[0]
        else:
            weight = math.comb(degree, i) * u**i * (1 - u) ** (degree - i)
            weight = weight * math.comb(degree, j) * v**j * (1 - v) ** (degree - j)
        total = total + weight[..., None] * np.array([float(x["decimal"]) for x in control["point"]])
    return total


def edges(patch: Any, degree: int) -> dict[tuple[int, int], tuple[Any, Any]]:
    """The points and the unit normals along each edge, from one vertex to the next."""
    is_triangle = len(patch["vertices"]) == 3
    corners = np.array([(1, 0), (0, 1), (0, 0)] if is_triangle else [(0, 0), (1, 0), (1, 1), (0, 1)], dtype=float)
    found = {}
    for start in range(len(corners)):
        end = (start + 1) % len(corners)
        u, v = np.linspace(corners[start], corners[end], 21).T
        # A tiny imaginary step gives a derivative without cancellation.
        normals = np.cross(position(patch, degree, u + 1e-20j, v).imag, position(patch, degree, u, v + 1e-20j).imag)
        normals /= np.linalg.norm(normals, axis=1)[:, None]
        found[patch["vertices"][start], patch["vertices"][end]] = position(patch, degree, u, v), normals
    return found


def check_spline(degree: int, smoothness: int, solid: str, measure: str) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        kind = f"--degree {degree} --smoothness {smoothness} --solid {solid} --error {measure}"
        lower, upper = error_bounds(printed(f"sphere {kind} --nets {folder}/nets.json"))
        patches = json.loads(Path(folder, "nets.json").read_text())["patches"]
    u, v = np.mgrid[: PATCH_STEPS + 1, : PATCH_STEPS + 1]
    inside = u + v <= (2 if solid == "cube" else 1) * PATCH_STEPS
    points = [position(patch, degree, u[inside] / PATCH_STEPS, v[inside] / PATCH_STEPS) for patch in patches]
    sampled = abs(np.linalg.norm(points, axis=-1) ** (1 if measure == "radial" else 2) - 1).max()
    sides = {ends: side for patch in patches for ends, side in edges(patch, degree).items()}
    gap, kink = (max(abs(sides[a, b][k] - sides[b, a][k][::-1]).max() for a, b in sides) for k in (0, 1))
    is_outward = all(((places * normals).sum(axis=1) > 0).all() for places, normals in sides.values())
    print(
        f"{solid} {degree} G{smoothness} {measure}: {sampled:.6e} of {float(upper):.6e}, gap {gap:.0e}, kink {kink:.0e}"
    )
    is_within = lower * (1 - GRID_LOSS) <= sampled <= upper + ROUNDING
    return bool(is_within and is_outward and gap < ROUNDING and (kink < ROUNDING) == (smoothness > 0))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--angles", type=int, nargs="*", default=[15, 180], help="in degrees")
    parser.add_argument("--solids", nargs="*", default=["cube", "octahedron"])
    parser.add_argument("--error", choices=["radial", "simplified"], default="radial")
    options = parser.parse_args()
    mpmath.mp.dps = DIGITS
    sound = []
    for angle, degree in itertools.product(options.angles, range(2, 7)):
        orders = [order for order in range(degree) if (degree, order, angle) != (2, 1, 180)]
        sound += [check_arc(degree, order, angle, options.error) for order in orders]
    for solid in options.solids:
        kinds = [(2, 0), (2, 1), (3, 0), (3, 1)] if solid == "cube" else [(3, 0), (4, 0), (5, 1)]
        sound += [check_spline(degree, smoothness, solid, options.error) for degree, smoothness in kinds]
    print(f"{sum(sound)} of {len(sound)} agree")
    return 0 if all(sound) else 1


if __name__ == "__main__":
    sys.exit(main())

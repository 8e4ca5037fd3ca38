#!/usr/bin/env python3
"""Time minimax, with its certificate, beside Sollya's remez and supnorm, and check that the errors agree.

Both find the best polynomial to 15 digits and bound its error. Only Radicand also proves that no
polynomial does better. A time is the least CPU time of the whole process in a few runs.
"""

import argparse
import re
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

PROGRAM = str(Path(__file__).parents[1] / "target/release/radicand")
# Functions with their intervals. Sollya needs them to be smooth.
FUNCTIONS = [
    ("sqrt(1 + x)", "0", "1"),
    ("1/sqrt(x)", "1", "4"),
    ("1/(3 + x + x^2)", "0", "2"),
    ("x^(1/3)", "1", "8"),
    ("sqrt(1 + x^2)", "0", "1"),
    ("x^12 - x^11", "0", "1"),
]
DEGREES = [1, 3, 5, 7, 9]
# Sollya's bound is for a polynomial that is only near the best one.
TOLERANCE = 1e-12


def timed(command: list[str], text: str, repeats: int) -> tuple[float, str]:
    """The least CPU time of a command with this input, and its output."""
    times, output = [], ""
    for _ in range(repeats):
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        output = subprocess.run(command, input=text, capture_output=True, text=True, timeout=120, check=True).stdout
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        times.append(after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime)
    return min(times), output


def ours(function: str, lo: str, hi: str, degree: int, repeats: int) -> tuple[float, float]:
    fit, names = f"sum(a_k*x^k, k, 0, {degree})", f"[a_k for k in 0..{degree}]"
    problem = f"minimax({function} - {fit}, {names}, {lo} <= x <= {hi})[1]"
    with tempfile.TemporaryDirectory() as folder:
        command = [PROGRAM, "eval", problem, "--digits", "15", "--certificate", f"{folder}/certificate.json"]
        seconds, output = timed(command, "", repeats)
    return seconds, float(output)


def sollya(function: str, lo: str, hi: str, degree: int, repeats: int) -> tuple[float, float]:
    script = f"""verbosity = 0!; f = {function}; d = [{lo}; {hi}];
        p = remez(f, {degree}, d, 1, 1e-15); print("error", sup(supnorm(p, f, d, absolute, 2^(-50)))); quit;"""
    seconds, output = timed(["sollya"], script, repeats)
    return seconds, float(re.findall(r"error (\S+)", output)[0])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=3)
    repeats = parser.parse_args().repeats
    if not shutil.which("sollya"):
        sys.exit("this needs Debian's package sollya")
    print("| function | interval | parameters | Radicand | Sollya |\n| --- | --- | --- | --- | --- |")
    ratios, longest, is_agreed = [], 0.0, True
    for function, lo, hi in FUNCTIONS:
        for degree in DEGREES:
            (own, error), (peer, bound) = (solve(function, lo, hi, degree, repeats) for solve in (ours, sollya))
            remark = "" if abs(error - bound) <= TOLERANCE * error else f" {error} is not {bound}"
            print(f"| `{function}` | [{lo}, {hi}] | {degree + 1} | {own:.3f} s | {peer:.3f} s |{remark}", flush=True)
            ratios.append(own / peer)
            longest, is_agreed = max(longest, own), is_agreed and not remark
    print(f"\nlongest time {longest:.2f} s; geometric mean of the ratios {statistics.geometric_mean(ratios):.2f}")
    return 0 if is_agreed else 1


if __name__ == "__main__":
    sys.exit(main())

"""The command past its limits, at ten times the usual size, and at several limits at once."""

import json
import os
import random
import resource
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

CAP = 1 << 30
MILLION = 10**6
TIMEOUT = 1


@dataclass
class Run:
    status: int
    message: str
    cpu: float
    wall: float
    megabytes: float


def run(text: str, command: str, *options: str) -> Run:
    Path("input").write_text(text, "utf-8")
    start = time.monotonic()
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run(
        ["time", "-q", "-f", "%M", os.environ["RATMO"], command, "input", *options],
        stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, encoding="utf-8", check=False,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (CAP, CAP)))
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    *message, kilobytes = done.stderr.splitlines()
    return Run(done.returncode, " ".join(message),
               after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime,
               time.monotonic() - start, int(kilobytes) / 1000)


def cost(result: Run) -> str:
    return f"{result.cpu * 1000:,.0f} ms, {result.megabytes:,.0f} MB"


def target(work: str, goal: str, figure: str, met: bool) -> None:
    print("@target", work, goal, figure, "met" if met else "missed", sep="\t")


def points(count: int, digits: int) -> str:
    size = 10**digits - 1
    return "".join(",".join(str(random.randint(-size, size)) for _ in range(3)) + "\n"
                   for _ in range(count))


def poses(count: int, digits: int) -> str:
    size = 10**digits - 1
    return "x,y,z,qw,qx,qy,qz\n" + "".join(
        ",".join(str(random.randint(-size, size)) for _ in range(7)) + "\n" for _ in range(count))


def refusals() -> None:
    for name, text in [
            ("`1e999999999`", "0,0,0\n1e999999999,0,0\n"),
            ("`t^99999999`", json.dumps({"motion": "t^99999999"})),
            ("a million open brackets", "[" * MILLION),
            ("a million points in a table", "1,2,3\n" * MILLION),
            ("a million points in JSON", json.dumps({"points": [[1, 2, 3]] * MILLION})),
            ("3,000 numbers such as `1e99999`", "1e99999,1e99999,1e99999\n" * 1000),
            ("`(t/7+i/3+j/5+1)^500`", json.dumps({"motion": "(t/7+i/3+j/5+1)^500"})),
            ("a file of 65 MiB", " " * (65 << 20))]:
        result = run(text, "synth")
        target(name, "refused within 1 s", cost(result),
               result.status == 3 and "limit" in result.message and result.cpu < 1)


def larger_sizes() -> None:
    print("| problem | `interpolate --json` | `synth --json` |\n|---|---|---|")
    for name, text, *options in [
            ["7 points of 3 digits", points(7, 3)],
            ["71 points", points(71, 3)],
            ["7 points of 30 digits", points(7, 30)],
            ["7 points, `--digits 170`", points(7, 3), "--digits", "170"],
            ["3 poses of 3 digits", poses(3, 3)],
            ["31 poses", poses(31, 3)],
            ["4 poses of 30 digits", poses(4, 30), "--raise-degree"]]:
        results = [run(text, command, "--json", *options) for command in ("interpolate", "synth")]
        if any(result.status != 0 for result in results):
            sys.exit(f"{name}: {results}")
        print("|", name, "|", " | ".join(map(cost, results)), "|")


def combinations() -> None:
    for name, text, *options in [
            ["999 points of 100 digits", points(999, 100)],
            ["999 poses", poses(999, 3)],
            ["17 points, `--all --digits 100000`", points(17, 3), "--all", "--digits", "100000"],
            ["99 points, 2²⁰-bit balls", points(99, 3), "--arith", "ball", "--prec", "1048576"]]:
        result = run(text, "synth", "--json", "--timeout", str(TIMEOUT), *options)
        reason = "out of memory" if "memory" in result.message else "stopped"
        target(name, "exit 3 within 2 s", f"{reason} after {result.wall:.1f} s, "
               f"{result.megabytes:,.0f} MB", result.status == 3 and result.wall < TIMEOUT + 1)


random.seed(1)
print("## At the limits\n\nEach figure is one run of the whole command, with its address space "
      "capped at 1 GB.\nFirst, input past [a limit](limits.md):\n")
refusals()
print("\nThe usual problems, and each at ten times the size in one respect:\n")
larger_sizes()
print(f"\nSeveral limits at once, with `--timeout {TIMEOUT}`; these times are elapsed time:\n")
combinations()

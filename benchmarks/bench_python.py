"""Synthesis from Python beside the command, and sampling. BENCH_COUNT shortens a trial."""
import importlib
import json
import os
import random
import resource
import statistics
import subprocess
import sys
import time
from fractions import Fraction
from pathlib import Path
from typing import Any, Callable

programs = importlib.import_module("support.programs")
programs.prefer_python_with("numpy")
programs.python_package(Path("packages"))
sys.path.insert(0, "packages")
numpy, ratmo = map(importlib.import_module, ("numpy", "ratmo"))

COUNT = int(os.environ.get("BENCH_COUNT", 300))
ROUNDS = 5
LEAVES = {ratmo.Enclosure, Fraction, str, int, float, bool, type(None)}
Problems = list[list[list[int]]]


def read_all(value: Any) -> None:
    for entry in value if isinstance(value, list) else value.values():
        if type(entry) not in LEAVES:
            read_all(entry)


def read_table(result: Any) -> None:
    assert all(len(list(row.values())) == 4 for row in result.linkages[0].dh)


READS: dict[str, Callable[[Any], Any]] = {
    "the call": bool, "and every number of the first DH table": read_table,
    "and every value of the document": read_all, "and the report": str}


def measure(work: Callable[[], None]) -> tuple[float, float]:
    """CPU and elapsed time. A child's CPU time counts once it has ended, so each run has a worker
    of its own, whose start it pays for as the command does."""
    def cpu() -> float:
        return time.process_time() + sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    start = cpu(), time.monotonic()
    work()
    ratmo._library._stop_idle()
    return cpu() - start[0], time.monotonic() - start[1]


def run_command() -> None:
    with subprocess.Popen([os.environ["RATMO"], "batch", "synth", "problems.jsonl", "--jobs", "1"],
                          stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        assert process.stdout
        while os.read(process.stdout.fileno(), 1 << 16):
            pass
    assert process.returncode == 0


def run_python(problems: Problems, read: Callable[[Any], Any]) -> None:
    for points in problems:
        result = ratmo.synth(points)
        assert result
        read(result)


def synthesis(size: int) -> dict[str, list[float]]:
    """For each kind of work: its CPU time, and its CPU and elapsed time over the command's."""
    chance = random.Random(size)
    rounds: dict[str, list[tuple[float, float, float]]] = {}
    for _ in range(ROUNDS):
        problems = [[[chance.randint(-999, 999) for _ in range(3)] for _ in range(size)]
                    for _ in range(COUNT)]
        Path("problems.jsonl").write_text("".join(json.dumps({"points": points}) + "\n"
                                                  for points in problems))
        times = {"a line of the command": measure(run_command)}
        times.update({name: measure(lambda: run_python(problems, read))
                      for name, read in READS.items()})
        unit = times["a line of the command"]
        for name, (cpu, elapsed) in times.items():
            rounds.setdefault(name, []).append((cpu / COUNT, cpu / unit[0], elapsed / unit[1]))
    return {name: list(map(statistics.median, zip(*rows))) for name, rows in rounds.items()}


def report_synthesis() -> None:
    print(f"""## Python

`ratmo.synth` on lists of three-digit coordinates, beside a line of `ratmo batch synth --jobs 1`
that is read from a pipe. Both get the same {COUNT} distinct problems, and the figures are the
medians of {ROUNDS} such rounds. The CPU time is that of Python and its worker together. Each "and"
is the call with that read alone. The report repeats the work.

| points | work | CPU time | over the command's | the same for elapsed time |
|---|---|---|---|---|""")
    figures = {size: synthesis(size) for size in (5, 7)}
    for size, rows in figures.items():
        for name, (cpu, ratio, elapsed) in rows.items():
            print(f"| {size} | {name} | {1000 * cpu:.2f} ms | {ratio:.2f} | {elapsed:.2f} |")
    print()
    for size, rows in figures.items():
        for name, words in zip(READS, ("", ", and its first DH table")):
            ratio = rows[name][1]
            print("@target", f"`ratmo.synth` on {size} points{words}", "2 times the command's work",
                  f"{ratio:.2f} times", "met" if ratio <= 2 else "missed", sep="\t")


def report_sampling() -> None:
    points = [[0, 0, 0], [3, 1, 1], [5, 4, 2], [4, 7, 5], [1, 8, 5], [-2, 5, 3], [0, 2, 7]]
    result = ratmo.synth(points)
    t = numpy.linspace(-2, 2, 100000)
    print("\nA cubic motion through seven points, its first six-bar and its mechanism, at 100,000 "
          "parameters, in doubles.\nEach figure is the least CPU time of five calls.\n")
    for name, function in (("motion(t)", result.motion),
                           ("linkage.angles_at(t)", result.linkages[0].angles_at),
                           ("linkage.axes_at(t)", result.linkages[0].axes_at),
                           ("mechanism.axes_at(t)", result.mechanism.axes_at)):
        times = []
        for _ in range(5):
            start = time.process_time()
            values = function(t)
            times.append(1000 * (time.process_time() - start))
            assert len(values) == len(t) and numpy.isfinite(values).all()
        print("@target", f"`{name}`", "50 ms", f"{min(times):.0f} ms",
              "met" if min(times) <= 50 else "missed", sep="\t")


report_synthesis()
report_sampling()

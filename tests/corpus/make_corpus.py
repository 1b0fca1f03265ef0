"""Writes the reference corpus that doc/arithmetic.md describes: make_corpus.py FILE."""
import json
import os
import subprocess
import sys
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path

RATMO = os.environ.get("RATMO", str(Path(__file__).resolve().parents[2] / "ratmo"))

Row = list[Fraction]
Problem = dict[str, object]


def rows(*table: tuple[int, ...]) -> list[Row]:
    return [[Fraction(x) for x in row] for row in table]


def points(table: list[Row]) -> Problem:
    """At whole times, since doubles do not hold the default ones."""
    return {"points": table, "times": list(range(len(table)))}


def poses(table: list[Row]) -> Problem:
    """From rows of a position x and a quaternion p, whose dual part is -x p / 2."""
    return {"poses": [[a, b, c, d, (x * b + y * c + z * d) / 2, (z * c - x * a - y * d) / 2,
                       (x * d - y * a - z * b) / 2, (y * b - x * c - z * a) / 2]
                      for x, y, z, a, b, c, d in table]}


def nudged(table: list[Row], row: int, column: int, bits: int) -> list[Row]:
    moved = [list(r) for r in table]
    for k in range(row, len(moved)):
        moved[k][column] += Fraction((k - row + 1) ** 3, 2 ** bits)
    return moved


SEVEN = rows((0, 0, 0), (3, 1, 2), (5, 4, 1), (4, 7, 3), (1, 8, 6), (-2, 5, 7), (-3, 2, 4))
FOUR = rows((0, 0, 0, 1, 0, 0, 0), (2, 1, 2, 4, 1, 0, 1), (4, 3, 2, 2, 1, 1, 1),
            (5, 5, 1, 1, 1, 2, 0))

# A degenerate problem, and the first row and the column to nudge so that it becomes regular.
DEGENERATE = (
    ("coplanar points", points, rows((0, 0, 0), (3, 1, 0), (5, 4, 0), (4, 7, 0), (1, 9, 0)), 2, 2),
    ("closed path", points, SEVEN[:4] + SEVEN[:1], 4, 0),
    ("unattainable point", points, SEVEN[:1] * 2 + SEVEN[1:2], 1, 0),
    ("points of a lower degree", points, rows((0, 0, 0), (85, 85, 0), (136, 68, 0),
                                              (153, 51, 0), (160, 40, 0)), 3, 2),
    ("planar poses", poses, rows((0, 0, 0, 1, 0, 0, 0), (2, 1, 0, 3, 0, 0, 1),
                                 (5, 2, 0, 1, 0, 0, 1)), 1, 2),
    ("poses a rotation apart", poses, FOUR[:1] + rows((0, 0, 0, 4, 1, 0, 1)) + FOUR[2:3], 1, 0))

# (t - k)(t - 2i + eps j), a circular translation, and a translation with a double pole.
MOTIONS = (
    ("regular", "two skew rotations", rows((0, 0, 2, 0, 0, 1, 0, 0), (0, -2, 0, -1, 0, 0, 1, 0),
                                           (1, 0, 0, 0, 0, 0, 0, 0))),
    ("degenerate", "circular translation", rows((1, 0, 0, 0, 0, 1, 0, 0), (0, 0, 0, 0, 0, 0, 1, 0),
                                                (1, 0, 0, 0, 0, 0, 0, 0))),
    ("degenerate", "no factorization", rows((0, 0, 0, 0, 0, 1, 0, 0), (0, 0, 0, 0, 0, 0, 1, 0),
                                            (1, 0, 0, 0, 0, 0, 0, 0))))


def problems() -> Iterator[tuple[str, str, Problem]]:
    for count in (3, 5, 7):
        yield "regular", f"{count} points", points(SEVEN[:count])
    for count in (3, 4):
        yield "regular", f"{count} poses", poses(FOUR[:count])
    for name, make, table, row, column in DEGENERATE:
        for bits in (10, 25, 40):
            yield ("nearly-degenerate", f"{name}, nudged by 2^-{bits}",
                   make(nudged(table, row, column, bits)))
        yield "degenerate", name, make(table)
    for kind, name, motion in MOTIONS:
        yield kind, name, {"motion": motion}


def line(kind: str, name: str, problem: Problem) -> str:
    done = subprocess.run([RATMO, "synth", "-", "--round", "double"], text=True,
                          input=json.dumps(problem, default=str), capture_output=True)
    if done.returncode > 1 or done.returncode < 0:
        sys.exit(f"{name}: {done.stderr.strip()}")
    document = json.loads(done.stdout)
    del document["input"]
    return json.dumps({"name": name, "class": kind, "exit": done.returncode,
                       "document": document}) + "\n"


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    Path(sys.argv[1]).write_bytes("".join(line(*problem) for problem in problems()).encode())

"""How far the radii of ball arithmetic lie above the true spread of a result."""
import json
import os
import random
import statistics
import subprocess
from collections.abc import Sequence
from fractions import Fraction

PROBLEMS = 11
Table = list[list[int]]


def factors(points: Sequence[Sequence[object]], part: str, *options: str) -> list[Fraction]:
    """The midpoints or the radii of all enclosures among the factors; none if undecided."""
    done = subprocess.run([os.environ["RATMO"], "synth", "-", "--json", "--no-linkages", *options],
                          input=json.dumps({"points": points}, default=str), text=True,
                          capture_output=True)
    if done.returncode == 3:
        return []
    done.check_returncode()
    rows = json.loads(done.stdout)["factorization"]["factors"]
    return [Fraction(x[part]) for row in rows for h in row for x in h if isinstance(x, dict)]


def sensitivity(points: Table) -> Fraction:
    """The largest change of a factor's coordinate, for each unit of tolerance, to first order."""
    step = Fraction(1, 10 ** 15)
    centre = factors(points, "mid", "--digits", "40")
    total = [Fraction(0)] * len(centre)
    for moved in range(3 * len(points)):
        there = factors([[x + step * (3 * i + k == moved) for k, x in enumerate(point)]
                         for i, point in enumerate(points)], "mid", "--digits", "40")
        total = [t + abs(a - b) / step for t, a, b in zip(total, there, centre, strict=True)]
    return max(total)


def excess(points: Table, tolerance: str, slope: Fraction) -> float | None:
    box = [[f"{x}+/-{tolerance}" for x in point] for point in points]
    radii = factors(box, "rad", "--arith", "ball")
    return float(max(radii) / slope / Fraction(tolerance)) if radii else None


def main() -> None:
    tolerances = ("1e-6", "0.001", "0.01", "0.1", "1")
    print("## Radii of ball arithmetic\n\n"
          f"{PROBLEMS} random problems have integer coordinates from -999 to 999, each with the"
          " same tolerance.\nA cell has how many are decided, and the median of the widest radius"
          " of a factor over the widest\ntrue spread, which exact runs give to first order.\n\n"
          "| points | " + " | ".join(f"±{t}" for t in tolerances) + " |\n|---|"
          + "---|" * len(tolerances))
    random.seed(1)
    for count in (5, 7):
        tables = [[[random.randint(-999, 999) for _ in range(3)] for _ in range(count)]
                  for _ in range(PROBLEMS)]
        slopes = [sensitivity(points) for points in tables]
        cells = []
        for tolerance in tolerances:
            found = [excess(points, tolerance, slope) for points, slope in zip(tables, slopes)]
            decided = [x for x in found if x is not None]
            cells.append(f"{len(decided)}: {statistics.median(decided):.2f}×" if decided else "0")
        print(f"| {count} | " + " | ".join(cells) + " |")


main()

"""How far the radii of ball arithmetic lie above the true spread of a result."""
import json
import random
import statistics
from fractions import Fraction
from typing import Any

from support.exact import flat, number, radius
from support.harness import document, run

PROBLEMS = 11
Table = list[list[int]]


def factors(doc: dict[str, Any]) -> list[Any]:
    return list(flat(doc["factorization"]["factors"]))


def exact_factors(points: list[list[Fraction]]) -> list[Fraction]:
    doc = document("synth", {"points": points}, "--no-linkages", "--digits", 40)
    return list(number(factors(doc)))


def sensitivity(points: Table) -> Fraction:
    """The largest change of a factor's coordinate, for each unit of tolerance, to first order."""
    step = Fraction(1, 10 ** 15)
    centre = exact_factors([[Fraction(x) for x in point] for point in points])
    total = [Fraction(0)] * len(centre)
    for moved in range(3 * len(points)):
        there = exact_factors([[x + step * (3 * i + k == moved) for k, x in enumerate(point)]
                               for i, point in enumerate(points)])
        total = [t + abs(a - b) / step for t, a, b in zip(total, there, centre)]
    return max(total)


def excess(points: Table, tolerance: str, slope: Fraction) -> float | None:
    box = [[f"{x}+/-{tolerance}" for x in point] for point in points]
    done = run("synth", "-", "--json", "--no-linkages", "--arith", "ball", stdin={"points": box},
               status=None)
    if done.returncode != 0:
        return None
    return float(max(map(radius, factors(json.loads(done.stdout)))) / slope / Fraction(tolerance))


def main() -> None:
    tolerances = ("1e-6", "0.001", "0.01", "0.1", "1")
    print("## Radii of ball arithmetic\n\n"
          f"{PROBLEMS} random problems have integer coordinates from -999 to 999, each with the same"
          " tolerance.\nA cell has how many are decided, and the median of the widest radius of a"
          " factor over the widest\ntrue spread, which exact runs give to first order.\n\n"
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

"""How long the designer's page waits for its linkage during a drag."""
import json
import math
import random
import statistics
import time
from typing import Dict, List

from designer.served import Designer  # type: ignore[import]

DRAGS, STEPS, TARGET_MS = 20, 50, 16


def drag(designer: Designer, kind: str, count: int) -> List[float]:
    """The milliseconds for each step of one point or pose around a circle."""
    places = [[random.uniform(-9, 9) for _ in range(3)] for _ in range(count)]
    turns = [[f"{random.uniform(-1, 1):.4f}" for _ in range(4)] for _ in range(count)]
    moved = random.choice(places)
    waits = []
    for step in range(STEPS):
        moved[0] += 0.2 * math.cos(2 * math.pi * step / STEPS)
        moved[1] += 0.2 * math.sin(2 * math.pi * step / STEPS)
        cells = [[f"{x:.2f}" for x in place] for place in places]
        poses = [{"position": cell, "quaternion": turn} for cell, turn in zip(cells, turns)]
        problem: Dict[str, object] = {kind: cells if kind == "points" else poses,
                                      "quaternion_order": "wxyz"}
        start = time.perf_counter()
        reply = designer.run(problem, format="view")
        view = json.loads(reply.body)
        wait = time.perf_counter() - start
        if kind == "poses" and view["verdict"]["level"] == "impossible":
            continue
        assert reply.headers["Ratmo-Status"] == "0" and view["linkage"]["dh"]
        waits.append(1000 * wait)
    return waits


def main() -> None:
    random.seed(1)
    print(f"""## A drag in the designer

A client on loopback sends what the page sends while one point or pose goes round a circle:
{DRAGS} random tasks, {STEPS} steps each. The clock is the wall's, from before the request until the
reply is parsed. The reply has the verdict, the certified linkages and the frames of a whole cycle.
The browser's drawing is not included.
""")
    with Designer() as designer:
        for kind, count in ("points", 7), ("poses", 4):
            waits = sorted(wait for _ in range(DRAGS) for wait in drag(designer, kind, count))
            slow = waits[len(waits) * 99 // 100]
            print("@target", f"a drag of {count} {kind}", f"99% within {TARGET_MS} ms",
                  f"median {statistics.median(waits):.1f} ms, 99% within {slow:.1f} ms",
                  "met" if slow <= TARGET_MS else "missed", sep="\t")


main()

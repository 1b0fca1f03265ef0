"""Linkages of every kind, and the tests' own kinematics in floating point."""
import functools
import itertools
import json
import math

from support.exact import add, cross, dot, number, scale, sub
from support.harness import EXAMPLES, document, run
from support.results import floats

BENNETT = "(t-k)*(t-1-2*i+eps*j+eps*k)"
PROBLEMS = {
    "bennett": (EXAMPLES / "five-points.csv").read_text(),
    "six joints": (EXAMPLES / "seven-points.csv").read_text(),
    "poses": (EXAMPLES / "three-poses.csv").read_text(),
    "planar": "0,0,0\n3,1,0\n5,4,0\n4,7,0\n1,9,0\n",
    "spherical": "(t-k)*(t-1-2*i)",
    "rational planar": "(t-k)*(t-2*k+eps*j)",
    "coaxial": "(t-k)*(t-2*k)",
    "open chain": "(t-k)*(t-i+eps*j)",
    "prismatic": "(t-k)*(t-1-eps*i)",
    "shifted": "(1-t*k)*(1-t*eps*i)",
    "content": f"(t-3)*{BENNETT}",
    "cofactor": "t^2+1+eps*(t*i+2*j)",
    "shared base": f"{BENNETT}*(t-2-j+eps*i)",
    "shared tool": f"{BENNETT}*(t-2-j+eps*i)",
    "eight joints": f"{BENNETT}*(t-2-j+eps*i)*(t+1-3*k+eps*i+2*eps*j)",
}


@functools.cache
def saved(name):
    problem = PROBLEMS[name]
    if "\n" in problem:
        return run("synth", "-", "--json", stdin=problem).stdout
    text = run("factor", "--poly", problem, "--json", "--max-factorizations", 10).stdout
    return json.dumps(with_shared_joint(json.loads(text), name[7:])) if "shared" in name else text


def with_shared_joint(doc, end):
    """Keeps one loop of a cubic, whose branches have the joint at the base or tool in common."""
    rows, chains = doc["factorization"]["orders"], {}
    for loop in doc["linkages"]:
        chains.update(zip(loop["branches"], (loop["joints"][:3], loop["joints"][:2:-1])))
    place = 0 if end == "base" else 2
    other = next(k for k in range(1, 6) if rows[k][place] == rows[0][place])
    loop = {"branches": [0, other], "joints": chains[0] + chains[other][::-1],
            "shared": {"base": 0, "tool": 0, end: 1}}
    return {**doc, "linkages": [loop], "linkages_complete": False}


def solved(name):
    return json.loads(saved(name))


def linkage_of(doc, index=0):
    return doc["chain"] if "chain" in doc else doc["linkages"][index]


def real(x):
    return float(number(x))


def near(a, b, tolerance=1e-9):
    return math.dist(a, b) <= tolerance * (1 + math.hypot(*a))


def evaluate(doc, degrees):
    return document("eval", doc, "--angle", degrees)


class Machine:
    """Moves a linkage by the formulas of the manual, from the factors in its document."""

    def __init__(self, doc, index=0):
        self.linkage = linkage_of(doc, index)
        rows = [doc["factorization"]["factors"][b] for b in self.linkage["branches"]]
        self.degree = len(rows[0])
        self.factors = [floats(h) for h in rows[0] + (rows[1][::-1] if rows[1:] else [])]
        self.joints = [(j["type"], floats(j["direction"]), floats(j["point"]))
                       for j in self.linkage["joints"]]

    def values(self, angle):
        widths = [math.hypot(*h[1:4]) or 2 * math.hypot(*h[5:]) for h in self.factors]
        y = math.sin(angle % math.tau / 2)
        x = self.factors[0][0] * y + widths[0] * math.cos(angle % math.tau / 2)
        return [(1 if i < self.degree else -1)
                * (2 * math.atan2(w * y, x - h[0] * y) if any(h[1:4]) else w * y / (x - h[0] * y))
                for i, (h, w) in enumerate(zip(self.factors, widths))]

    def carry(self, point, body, values):
        for (kind, u, c), value in reversed(list(zip(self.joints[:body], values))):
            v = sub(point, c)
            turned = add(add(scale(math.cos(value), v), scale(math.sin(value), cross(u, v))),
                         scale((1 - math.cos(value)) * dot(u, v), u))
            point = add(c, turned) if kind == "R" else add(point, scale(value, u))
        return point

    def parts(self, offsets, angle):
        """Each part's name, with its two ends: their numbers, and where they are."""
        values, m = self.values(angle), len(self.joints)
        shared = self.linkage.get("shared", {"base": 0, "tool": 0})
        twice = {m - 1 - k for k in range(shared["base"])}
        twice |= {self.degree + k for k in range(shared["tool"])}
        ends = []
        for e in range(2 * m):
            first = 2 * m - 1 - e if e // 2 in twice else e
            _, u, c = self.joints[first // 2]
            home = add(c, scale(real(offsets[first // 2][first % 2]), u))
            ends.append((first, self.carry(home, (e + 1) // 2, values)))
        parts = {}
        for k in range(2 * m - (m == self.degree)):
            (a, p), (b, q) = ends[k], ends[(k + 1) % (2 * m)]
            if a != b and all({a, b} != old for old, _ in parts.values()):
                parts[f"{'link' if k % 2 else 'joint'} {k // 2}"] = ({a, b}, (p, q))
        return parts

    def distances(self, offsets, angle):
        pairs = itertools.combinations(self.parts(offsets, angle).items(), 2)
        return {(a, b): segment_distance(*P, *Q) for (a, (x, P)), (b, (y, Q)) in pairs if not x & y}


def point_distance(x, p, q):
    u = sub(q, p)
    share = min(1, max(0, dot(sub(x, p), u) / dot(u, u))) if any(u) else 0
    return math.dist(x, add(p, scale(share, u)))


def segment_distance(p, q, r, s):
    """The least of the distances from the four ends, and of the common normal if it hits both."""
    least = min(point_distance(p, r, s), point_distance(q, r, s), point_distance(r, p, q),
                point_distance(s, p, q))
    u, v, d = sub(q, p), sub(s, r), sub(r, p)
    n = cross(u, v)
    if dot(n, n) > 1e-20 and all(0 < dot(cross(d, w), n) < dot(n, n) for w in (u, v)):
        return abs(dot(d, n)) / math.hypot(*n)
    return least

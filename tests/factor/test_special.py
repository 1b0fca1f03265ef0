"""Special positions and ranks of exact input are decided, and agree with plain floating point."""
import itertools
import math
import random
from fractions import Fraction

from support import exact, small_problems
from support.exact import number
from support.harness import case, document, iterations, main, test
from support.results import check_factors, check_linkages, floats, verified

HARD = {
    "mirrored cubic": {"points": [[2, 2, 0], [0, 0, 0], [2, 0, 1], [1, 0, 0], [2, 0, -1],
                                  [0, 0, 0], [2, 2, 0]]},
    "retraced on a sphere": {"points": [[0, 0, 0], [1, 1, 0], [0, 1, 0], [1, 0, 0], [1, 0, 0],
                                        [0, 1, 0], [1, 1, 0], [0, 0, 0]]},
    "retraced in space": {"points": [[0, 1, 0], [0, -1, -2], [0, -2, -2], [-2, -1, 0], [-2, -1, 0],
                                     [0, -2, -2], [0, -1, -2], [0, 1, 0]]},
    "half-turn quartic": {"points": [[0, 1, -2], [1, 0, 2], [-2, -2, -1], [-2, 1, -2], [0, 0, 0],
                                     [-2, 1, 2], [-2, -2, 1], [1, 0, -2], [0, 1, 2]]},
    "collinear": {"points": [[x, 0, 0] for x in (3, 2, 1, 1, 1, 3, 3, 2, 0)]},
    "collinear on a diagonal": {"points": [[x, x, 0] for x in (2, 0, 3, 2, 0, 3, 3)]},
    "translation in space": {"poses": [[1, 0, 0, 0, 0, *x] for x in
                                       ([0, 0, -1], [1, 1, 1], [-1, 0, 0], [-1, 0, 1])]},
    "four irrational sliders": {"motion": "t^4-5*t^2+t+1+eps*(i*t^3+j*t+k*t^2+2*k)"},
    "four irrational sliders in a plane": {"motion": "t^4-5*t^2+t+1+eps*(i*t^3+j*t+2*j+k*t+2*k)"},
    "irrational sliders": {"motion": "t^2-2+eps*(i*t+j)"},
}


def rank_of(rows):
    rank = 0
    while rows and max(map(abs, exact.flat(rows))) > 1e-20:
        pivot = max(rows, key=lambda row: max(map(abs, row)))
        k = max(range(6), key=lambda k: abs(pivot[k]))
        rows = [[Fraction(round(x * 10 ** 45), 10 ** 45)
                 for x in exact.sub(row, exact.scale(row[k] / pivot[k], pivot))]
                for row in rows if row is not pivot]
        rank += 1
    return rank


def mobility_of(loop, rows):
    screws, shared = [], loop.get("shared", {"base": 0, "tool": 0})
    for branch in loop["branches"]:
        pose = exact.ONE
        for h in number(rows[branch])[shared["base"]:len(rows[0]) - shared["tool"]]:
            screw = exact.mul(exact.mul(pose, [0, *h[1:]]), exact.conj(pose))
            screws.append(exact.scale(1 / max(map(abs, screw)), screw[1:4] + screw[5:]))
            pose = exact.mul(pose, exact.sub(exact.scale(Fraction(31, 47), exact.ONE), h))
    return len(loop["joints"]) - shared["base"] - shared["tool"] - rank_of(screws)


def relation_of(joint, other):
    u, v = floats(joint["direction"]), floats(other["direction"])
    w, normal = exact.sub(floats(other["point"]), floats(joint["point"])), exact.cross(u, v)
    if math.hypot(*normal) < 1e-11:
        return "coinciding" if math.hypot(*w) < 1e-11 else "parallel"
    return "intersecting" if abs(exact.dot(w, normal)) < 1e-11 else "skew"


def is_decided(problem):
    doc = document("synth", problem, "--digits", 40, status=None)
    assert not small_problems.open_questions(doc), problem
    if not doc.get("linkages"):
        return
    check_factors(doc)
    doc_of_few = {**doc, "linkages": random.sample(doc["linkages"], min(4, len(doc["linkages"])))}
    check_linkages(doc_of_few)
    for loop in doc_of_few["linkages"]:
        assert loop["mobility"] == mobility_of(loop, doc["factorization"]["factors"]), problem
        pairs = itertools.pairwise(loop["joints"] + loop["joints"][:1])
        assert loop["axes"] == [relation_of(*pair) for pair in pairs], problem
    verified(doc)


for name, problem in HARD.items():
    case(f"all is decided: {name}", is_decided, problem)
for name, make in small_problems.KINDS.items():
    case(f"all is decided: {name}", lambda make: [is_decided(make()) for _ in iterations(8)], make)


@test
def a_near_miss_is_not_taken_for_a_special_position():
    points = [list(point) for point in HARD["mirrored cubic"]["points"]]
    assert "intersecting" in str(document("synth", {"points": points})["linkages"])
    points[0][2] = "1e-60"
    assert {word for loop in document("synth", {"points": points})["linkages"]
            for word in loop["axes"]} == {"skew"}


@test
def a_root_on_the_line_of_symmetry_has_a_rational_real_part():
    rows = document("synth", HARD["mirrored cubic"])["factorization"]["factors"]
    assert all(sum(h[0] == "1/2" for h in row) == 1 for row in rows)


@test
def a_cluster_of_roots_is_factored():
    near = "(t-1-i-eps*(3*j+k))*(t-1-i+1e-70*k)*(t-1-i-1e-70*j)"
    doc = document("factor", {"motion": near}, "--digits", 30)
    check_factors(doc, 30)
    assert doc["factorization"]["total"] == "3" and not small_problems.open_questions(doc)


@test
def translations_have_no_singular_position():
    loop, = document("mobility", HARD["irrational sliders"])["linkages"]
    assert (loop["rank"], loop["drops"], loop["undecided"]) == (2, [], [])


@test
def measured_points_near_a_singular_position_are_decided():
    points = [[2, 0, 1], [0, 2, -2], [1, 2, -1], [2, 2, -1], [0, -1, -1], [1, -2, 1], [0, -2, 1]]
    box = [[f"{x}+/-1e-7" for x in point] for point in points]
    for loop in document("mobility", box, "--arith", "ball")["linkages"]:
        assert (loop["rank"], loop["drops"]) == (5, [])


main()

"""Interpolation of points."""
import math
import random
from fractions import Fraction

from support import exact
from support.exact import number
from support.harness import EXAMPLES, case, cases, document, iterations, main, run, test
from support.results import check_all, verified


def random_points(count, size=99):
    return [exact.integers(3, size) for _ in range(count)]


def check_motion(doc):
    C, kappa = number(doc["motion"]), exact.KAPPA[doc["convention"]]
    assert exact.on_study_quadric(C) and doc["study_condition"] is True
    for t, point in zip(doc["times"], number(doc["points"]), strict=True):
        assert exact.origin(exact.evaluate(C, t), kappa) == point
    n, t = len(C) - 1, Fraction(2, 7)
    curve = [0] * 8
    for k, control in enumerate(number(doc["bezier"])):
        curve = exact.add(curve, exact.scale(math.comb(n, k) * t**k * (1 - t)**(n - k), control))
        given = doc["bezier_points"][k]
        assert number(given["weight"]) == control[:4]
        assert (given["point"] is None) == (not any(control[:4]))
        if given["point"]:
            dual = exact.qmul(number(given["point"]), control[:4])
            assert dual == exact.scale(kappa, control[4:])
    assert curve == exact.evaluate(C, t)
    return n


def shared_case(row):
    expect, count = row["expect"], len(row["points"])
    impossible = expect["status"] == "unattainable"
    doc = document("interpolate", row, status=int(impossible))
    assert {key: doc["interpolation"][key] for key in expect} == expect
    if impossible:
        assert "motion" not in verified(doc)
        raised = verified(document("interpolate", row, "--raise-degree"))
        assert check_motion(raised) == count - expect["rank"]
    else:
        assert check_motion(doc) == expect["rank"]
        slow = count > 7 and "collinear, unevenly" in row["name"]  # a field of degree 48
        verified(doc) if slow else check_all(document("synth", row))


for row in cases("points.jsonl"):
    case(row["name"], shared_case, row)


@test
def the_example_has_six_factorizations_and_nine_linkages():
    text = (EXAMPLES / "seven-points.csv").read_text()
    doc = check_all(document("synth", text))
    assert len(doc["factorization"]["factors"]) == 6
    kinds = sorted(linkage["kind"] for linkage in doc["linkages"])
    assert kinds == ["angle-symmetric"] * 3 + ["double-bennett"] * 6
    report = run("synth", "-", stdin=text).stdout.splitlines()
    assert "passes through all 7 points" in report[0]
    assert len(report) <= 56 and max(map(len, report)) <= 100


@test
def any_count_at_any_times_in_any_convention():
    for count in range(2, 16):
        for convention in exact.KAPPA:
            times = random.sample([Fraction(k, 3) for k in range(-20, 20)], count)
            if convention != "study":
                times[random.randrange(count)] = "inf"
            doc = document("interpolate", {"points": random_points(count)}, "--convention",
                           convention, "--times", ",".join(map(str, times)))
            assert doc["times"] == list(map(str, times))
            assert check_motion(verified(doc)) == count // 2
            assert doc["interpolation"]["status"] == ("regular" if count % 2 else "family")


@test
def points_of_a_known_motion_give_its_path_back():
    for degree in (1, 2, 3):
        for count in range(2 * degree + 1, 2 * degree + 5):
            C = exact.product([exact.random_rotation() for _ in range(degree)], exact.random_pose())
            path = [exact.origin(exact.evaluate(C, Fraction(i, count - 1))) for i in range(count)]
            doc = verified(document("interpolate", {"points": path}))
            assert check_motion(doc) == doc["interpolation"]["rank"] == degree
            assert doc["interpolation"]["status"] == (
                "regular" if count == 2 * degree + 1 else "lower-degree")
            found = number(doc["motion"])
            assert exact.origin(exact.evaluate(found, 5)) == exact.origin(exact.evaluate(C, 5))


@test
def tiny_grids_reach_every_diagnosis():
    seen = set()
    for _ in iterations(60):
        count = random.randint(2, 8)
        points = [[random.randint(0, 1), random.randint(0, 1), 0] for _ in range(count)]
        doc = verified(document("interpolate", {"points": points}, "--raise-degree"))
        fit, degree = doc["interpolation"], check_motion(doc)
        assert degree == {"family": count // 2, "unattainable": count - fit["rank"]}.get(
            fit["status"], fit["rank"])
        seen.add(fit["status"])
    assert seen == {"regular", "lower-degree", "family", "unattainable"}


@test
def results_commute_with_rigid_motions_and_scaling():
    for count in (5, 7, 5, 7):
        points, g = random_points(count), exact.random_pose()
        size = Fraction(random.randint(1, 50), 7)
        moved = [exact.scale(size, exact.apply(g, point)) for point in points]
        before, after = (document("synth", {"points": p}, "--digits", 30) for p in (points, moved))
        inverse = exact.scale(Fraction(1, exact.dot(g[:4], g[:4])), exact.conj(g))
        for row, image in zip(*(number(d["factorization"]["factors"]) for d in (before, after))):
            for h, k in zip(row, image, strict=True):
                h = exact.mul(exact.mul(g, h), inverse)
                assert exact.close(h[:4] + exact.scale(size, h[4:]), k, 1e-24)
        for old, new in zip(before["linkages"], after["linkages"], strict=True):
            for a, b in zip(old["dh"], new["dh"]):
                expected = [number(a[key]) * (size if key in "ad" else 1) for key in a]
                assert exact.close(expected, number(list(b.values())), 1e-24)


@test
def a_seed_picks_a_member_of_a_family_and_the_document_remembers_it():
    problem = {"points": random_points(4)}
    first, other = (document("synth", problem, "--seed", seed) for seed in (0, 5))
    assert first["motion"] != other["motion"] and check_motion(other) == 2
    assert check_all(first)["linkages"][0]["kind"] == "bennett"
    assert document("synth", other)["motion"] == other["motion"]


def geometry(points, expected, kind, words):
    doc = document("interpolate", {"points": points})
    assert {key for key, value in doc["geometry"].items() if value} == expected
    assert verified(doc)["motion_kind"] == kind
    report = " ".join(run("interpolate", "-", stdin={"points": points}).stdout.split())
    assert all(word in report for word in words), report


GENERAL = [[0, 0, 0], [3, 1, 1], [5, 4, 2], [4, 7, 5], [1, 8, 5]]
CIRCLE = [[5, 0, 1], [4, 3, 1], [0, 5, 1], [-3, 4, 1], [-4, -3, 1]]
case("general points", geometry, GENERAL, set(), "spatial", ["no plane", "is spatial"])
case("collinear points", geometry, [[k, 2 * k, 1] for k in (0, 1, 3, 7, 8)],
     {"collinear", "coplanar"}, "translation", ["collinear", "translation"])
case("concyclic points", geometry, CIRCLE, {"concyclic", "coplanar", "cospherical"}, "rotation",
     ["concyclic", "along (0, 0, 1) through (0, 0, 0)"])
case("coplanar points", geometry, [[x, y, x + y] for x, y, _ in GENERAL], {"coplanar"}, "planar",
     ["coplanar", "along (1, 1, -1)"])
case("cospherical points", geometry, [[4, 0, 0], [1, 3, 0], [2, 2, 2], [-1, 1, 2], [1, 0, -3]],
     {"cospherical"}, "spherical", ["cospherical", "through (1, 0, 0)"])
case("nearly coplanar points", geometry, [[x, y, Fraction(z * z, 10**40)] for x, y, z in GENERAL],
     set(), "spatial", ["no plane"])
case("repeated points", geometry, [GENERAL[k] for k in (0, 1, 1, 3, 4)],
     {"repeated", "cospherical", "closed_form_divides_by_zero"}, "spherical",
     ["Points 1 and 2 coincide", "divide by zero"])


@test
def unattainable_points_are_named_with_what_would_help():
    points = [[0, 0, 0], [1, 0, 0], [2, 0, 0], [3, 5, 0], [4, 0, 0]]
    report = " ".join(run("synth", "-", stdin={"points": points}, status=1).stdout.split())
    assert report.startswith("Impossible") and "cannot reach point 3" in report
    assert "degree 3 with --raise-degree" in report and "lie on a motion of degree 1" in report


main()

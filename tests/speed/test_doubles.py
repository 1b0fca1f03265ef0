"""The double path agrees with the exact one, and says so when it cannot be trusted."""
import json
import math
import random
from fractions import Fraction

from support import degenerate, exact
from support.exact import flat, number
from support.harness import EXAMPLES, cases, document, iterations, main, run, test
from support.results import check_linkages, verified

SEVEN = (EXAMPLES / "seven-points.csv").read_text()


def refuse_constant(word):
    raise AssertionError(word)


def doubles(command, problem, *options, status=0):
    done = run(command, "-", "--json", "--arith", "double", *options, stdin=problem, status=status)
    assert done.returncode in (0, 3), done.stderr
    doc = json.loads(done.stdout, parse_constant=refuse_constant)
    assert doc["arithmetic"] == "double"
    F = doc.get("factorization", {})
    tables = [row for loop in doc.get("linkages", []) for row in loop["dh"]]
    results = [doc.get("bezier", []), doc.get("interpolation", {}).get("weights", []),
               F.get("factors", []), F.get("tool", []), [list(row.values()) for row in tables],
               doc["motion"] if "residuals" in doc else []]
    assert all(type(x) in (int, float) and math.isfinite(x) for x in flat(results))
    return doc


def near(found, truth, tolerance=1e-9):
    found, truth = flat(number(found)), flat(number(truth))
    return len(found) == len(truth) and all(
        abs(x - y) <= tolerance * max(map(abs, truth)) for x, y in zip(found, truth))


def scaled(motion):
    size = sum(abs(x) for c in number(motion) for x in c[:4])
    return [exact.scale(1 / size, c) for c in number(motion)]


def check_against(doc, truth, tolerance=1e-8):
    assert near(scaled(doc["motion"]), scaled(truth["motion"]), tolerance)
    F, G = doc["factorization"], truth["factorization"]
    assert F["orders"] == G["orders"] and F["complete"] == G["complete"]
    assert number([F["total"], F["shift"] or 0]) == number([G["total"], G["shift"] or 0])
    assert near(F["content"], G["content"]) and near(F["factors"], G["factors"], tolerance)
    assert ("chain" in doc) == ("chain" in truth)
    for ours, theirs in zip(doc["linkages"], truth["linkages"], strict=True):
        assert all(ours[key] == theirs[key] for key in ("branches", "kind", "axes"))
        size = sum(abs(number(row[k])) for row in theirs["dh"] for k in "ad") or 1
        for row, right in zip(ours["dh"], theirs["dh"]):
            assert all(abs(row[k] - number(right[k])) <= 100 * tolerance * size for k in "ad")
            assert all(abs(math.sin((row[k] - number(right[k])) / 2)) <= 100 * tolerance
                       for k in ("theta", "alpha"))


def check(problem, *options):
    doc, truth = doubles("synth", problem, *options), document("synth", problem, *options)
    check_against(doc, truth)
    return doc, truth


@test
def points_give_what_exact_arithmetic_gives():
    for i in iterations(24):
        count = 2 + i % 8
        problem = {"points": [exact.integers(3, 999) for _ in range(count)]}
        if i % 3 == 1:
            problem["times"] = random.sample([*range(-4, 5), "inf"], count)
        doc, truth = check(problem, "--convention", random.choice(list(exact.KAPPA)))
        fit, right = doc["interpolation"], truth["interpolation"]
        assert all(fit[key] == right[key] for key in ("status", "rank", "supports"))
        assert near(fit["weights"], right["weights"]) and doc["times"] == truth["times"]
        assert near(scaled(doc["bezier"]), scaled(truth["bezier"]))
        assert doc["warnings"] == [] and doc["conditioning"] == truth["conditioning"]
        check_linkages(doc)


@test
def planar_and_spherical_points_give_such_linkages():
    planar = [[*exact.integers(2, 99), 5] for _ in range(7)]
    sphere = [[3, 4, 0], [0, 3, -4], [5, 0, 0], [-4, 0, 3], [0, -5, 0]]
    for points, kind in (planar, "planar"), (sphere, "spherical"):
        assert {loop["kind"] for loop in check({"points": points})[0]["linkages"]} == {kind}


@test
def every_case_of_points_is_right_or_undecided():
    for row in cases("points.jsonl"):
        problem = {key: row[key] for key in ("points", "times") if key in row}
        doc, expected = doubles("interpolate", problem, status=None), row["expect"]["status"]
        status = doc["interpolation"]["status"]
        assert status == {"unattainable": "undecided"}.get(expected, expected) or (
            doc["conditioning"]["digits_lost"] >= 7 and (doc["warnings"] or "motion" not in doc))
        assert expected != "lower-degree" or doc["warnings"]


@test
def a_zero_pivot_is_passed_over():
    for count in 5, 7, 9:
        points = [exact.integers(3, 99) for _ in range(count)]
        points[2] = points[1]
        assert not check({"points": points})[0]["warnings"]


@test
def three_and_four_poses_give_what_exact_arithmetic_gives():
    solved = 0
    for i in iterations(16):
        problem = {"poses": [exact.random_pose(20) for _ in range(3 + i % 2)]}
        options = [[], ["--times", "2,inf,-1"], ["--family", 2], ["--lambda", "3/7"]][
            i % 4 // 2 + 2 * (i % 2) if i > 3 else 0]
        if run("interpolate", "-", stdin=problem, status=None).returncode == 1:
            assert doubles("synth", problem, status=3)["interpolation"]["status"] == "undecided"
            continue
        doc, truth = check(problem, *options)
        solved += 1
        fit, right = doc["interpolation"], truth["interpolation"]
        assert all(fit.get(key) == right.get(key) for key in ("status", "family", "normal_form"))
        assert all(near(fit[key], right[key]) for key in ("lambda", "cross_ratios", "discriminant")
                   if key in right)
    assert solved >= 10


@test
def every_case_of_three_or_four_poses_is_right_or_undecided():
    for row in cases("poses.jsonl"):
        problem = {"poses": row["poses"]}
        if len(row["poses"]) not in (3, 4):
            assert "three or four" in run("synth", "-", "--arith", "double", stdin=problem,
                                          status=2).stderr
            continue
        truth = document("interpolate", problem, status=None)
        doc = doubles("interpolate", problem, status=0 if "motion" in truth else 3)
        if "motion" in truth:
            assert doc["interpolation"]["status"] == truth["interpolation"]["status"]
            assert near(scaled(doc["motion"]), scaled(truth["motion"]))


@test
def four_poses_keep_times_that_suit_them():
    C = exact.product([exact.random_rotation() for _ in range(3)])
    problem = {"poses": [exact.evaluate(C, t) for t in (3, -1, 0, 7)], "times": [3, -1, 0, 7]}
    check(problem, "--lambda", "5/2")
    doubles("synth", problem, "--times", "3,-1,0,8", status=3)


@test
def a_value_that_is_inadmissible_twice_is_not_approached():
    problem = {"poses": [[1, -1, 0, 0, 0, 0, 1, 1], [-1, 1, 1, 1, -3, -1, -1, -1],
                         [-1, 0, 0, -1, 0, 1, 1, 0], [1, 1, 0, 1, -1, 1, 2, 0]]}
    fit = document("interpolate", problem)["interpolation"]
    assert all(abs(number(fit["lambda"][0]) - number(x)) > 1e-3
               for x in fit["inadmissible"] if x != "inf")
    assert doubles("interpolate", problem)["residuals"]["miss"] < 1e-12


@test
def generic_motions_are_factored_and_singular_ones_are_not():
    for row in cases("motions.jsonl"):
        problem = {"motion": row["motion"]}
        truth = run("factor", "-", "--json", stdin=problem, status=None)
        if truth.returncode == 2:
            run("factor", "-", "--arith", "double", stdin=problem, status=2)
        elif json.loads(truth.stdout)["factorization"]["status"] == "generic":
            check_against(doubles("factor", problem), json.loads(truth.stdout))
        else:
            assert doubles("factor", problem, status=3)["factorization"] == {"status": "undecided"}


@test
def long_lists_of_factorizations_are_cut_alike():
    motion = exact.product([exact.rotation(k, exact.nonzero(3, 2), exact.integers(3))
                            for k in range(-2, 3)])
    doc, _ = check({"motion": motion}, "--max-factorizations", 5)
    assert len(doc["factorization"]["factors"]) == 5 and doc["factorization"]["total"] == "120"


@test
def a_wrong_result_has_a_warning():
    families = [degenerate.lower_degree, degenerate.unattainable, degenerate.equal_times,
                degenerate.equal_norms, degenerate.singular, degenerate.pure_rotation]
    outcomes = set()
    for family in families:
        for exponent in 1, 4, 7, 10, 13, 16, 30:
            problem = family(Fraction(1, 10 ** exponent))
            doc = doubles("synth", problem, "--no-linkages", status=None)
            factors = doc.get("factorization", {}).get("factors")
            outcomes.add("undecided" if not factors else "warned" if doc["warnings"] else "right")
            if factors and not doc["warnings"]:
                truth = document("synth", problem, "--no-linkages")
                assert near(factors, truth["factorization"]["factors"], 1e-6), (family, exponent)
    assert outcomes == {"undecided", "warned", "right"}


@test
def bad_residuals_are_reported():
    problem = {"points": degenerate.anywhere(31)}
    doc = doubles("interpolate", problem)
    points, motion = number(doc["points"]), number(doc["motion"])
    miss = max(math.dist(exact.origin(exact.evaluate(motion, t)), a)
               for a, t in zip(points, number(doc["times"])))
    assert 1e-9 < miss < 100 * doc["residuals"]["miss"] < 1e4 * miss
    assert "misses" in doc["warnings"][0]
    assert "Warning: The motion misses" in run("interpolate", "-", "--arith", "double",
                                               stdin=problem).stdout


@test
def extreme_sizes_give_finite_numbers_or_undecided():
    points = [exact.integers(3, 99) for _ in range(7)]
    for exponent in -400, -140, 140, 400:
        size = Fraction(10) ** exponent
        problem = {"points": [exact.scale(size, a) for a in points]}
        if abs(exponent) < 300:
            check(problem)
        else:
            assert "motion" not in doubles("synth", problem, status=3)
        doubles("synth", {"points": points, "times": [size * k for k in range(7)]}, status=None)
        motion = exact.product([exact.rotation(k * size, [size, 0, k], [k, 1, 0]) for k in (1, 2)])
        doubles("factor", {"motion": motion}, status=None)
        doubles("synth", {"poses": [exact.scale(size ** k, exact.random_pose()) for k in range(4)]},
                status=None)


@test
def nothing_is_called_certified_and_verify_proves_nothing():
    for options in [], ["--no-linkages"], ["--linkage", 2]:
        report = run("synth", "-", "--arith", "double", *options, stdin=SEVEN).stdout
        assert "no guarantee" in report and "certif" not in report and "prove" not in report
    doc = doubles("synth", SEVEN)
    assert "certif" not in json.dumps(doc)
    assert "proves nothing" in " ".join(run("verify", "-", stdin=doc, status=3).stdout.split())
    assert document("audit", doc)["correct_digits"] >= 12


@test
def a_saved_document_is_solved_again_exactly():
    doc, truth = doubles("synth", SEVEN), document("synth", SEVEN)
    for command in "synth", "factor":
        assert document(command, doc)["factorization"] == truth["factorization"]
    assert document("eval", doc, "--at", "1/3") == document("eval", truth, "--at", "1/3")
    motion = doubles("factor", {"motion": degenerate.equal_norms(Fraction(1, 7))["motion"]})
    again = verified(document("factor", motion))
    assert near(motion["factorization"]["factors"], again["factorization"]["factors"])


@test
def options_of_other_arithmetics_are_refused():
    for options in ["--exact"], ["--prec", 64], ["--linkage", 9]:
        assert options[0] in run("synth", "-", "--arith", "double", *options, stdin=SEVEN,
                                 status=2).stderr


@test
def the_estimated_loss_is_near_the_measured_one():
    problems = [{"points": degenerate.anywhere(count)} for count in (5, 7, 7, 11, 21)]
    problems += [family(Fraction(1, 10 ** k)) for k in (2, 6, 10)
                 for family in (degenerate.lower_degree, degenerate.unattainable)]
    for problem in problems:
        truth = document("interpolate", problem)
        measured = degenerate.measured_loss(doubles("interpolate", problem), truth)
        assert -1 <= truth["conditioning"]["digits_lost"] - measured <= 2.5


@test
def every_arithmetic_reports_the_conditioning():
    problem = degenerate.lower_degree(Fraction(1, 10 ** 10))
    for arith in "exact", "ball", "double":
        assert 9 < document("interpolate", problem, "--arith", arith)["conditioning"]["digits_lost"]
        report = run("interpolate", "-", "--arith", arith, stdin=problem).stdout
        assert "of its 16 digits: the points are nearly degenerate" in " ".join(report.split())
    for delta in 0, Fraction(1, 10 ** 30):
        doc = document("interpolate", degenerate.lower_degree(delta))
        assert doc["conditioning"]["digits_lost"] >= 15
    assert "conditioning" not in document("interpolate", problem, "--round", "double")


@test
def nearly_degenerate_poses_get_a_warning():
    flat_ones = [[0, 0, 0, 1, 0, 0, 0], [2, 1, 0, 2, 0, 0, 1], [3, 4, 0, 1, 0, 0, 1]]
    tilted = [flat_ones[0], [2, 1, "3e-14", 2, 0, 0, 1], [3, 4, "1e-14", 1, 0, 0, 1]]
    general = [[0, 0, 0, 1, 0, 0, 0], [2, 1, 3, 2, 1, 0, 1], [3, 4, 7, 1, 0, 2, 1]]
    far = [[row[0] + 10 ** 12, *row[1:]] for row in general]
    for poses, warned in ((flat_ones, False), (tilted, True), (general, False), (far, True)):
        doc = doubles("interpolate", poses, "--quaternion-order", "wxyz")
        assert any("poses are nearly degenerate" in w for w in doc["warnings"]) == warned, poses


@test
def points_that_rounding_merges_get_no_motion():
    points = [[0, 0, 0], [3, 1, 1], [5, 4, 2], [4, 7, 5], [1, 8, 5]]
    doc = doubles("synth", [[x + 10 ** 15, y, z] for x, y, z in points], status=3)
    assert "motion" not in doc


main()

"""Poses through the command: every claim is checked here with the tests' own arithmetic."""
import copy
import json
import math
import random
from fractions import Fraction

from support import exact
from support.exact import evaluate, mul, number, proportional, random_pose, random_rotation
from support.harness import EXAMPLES, case, cases, document, iterations, main, run, test

CASES = {row["name"]: {"poses": row["poses"]} for row in cases("poses.jsonl")}
FOUR = CASES["4 with two real families"]
ROTATION_APART = CASES["3, the first two a pure rotation apart"]


def flowing(text):
    return " ".join(text.split())


def times_of(doc):
    return [t if t == "inf" else number(t) for t in doc["times"]]


def check_motion(doc):
    """Exactly over Q, and else to the 60 digits that the caller asked for."""
    C, poses = number(doc["motion"]), number(doc["poses"])
    rational = exact.is_rational([doc["motion"], doc["times"], doc["poses"]])
    assert not rational or exact.on_study_quadric(C)
    for t, pose in zip(times_of(doc), poses, strict=True):
        value = evaluate(C, t)
        share = exact.dot(value, pose) / exact.dot(pose, pose)
        assert share and exact.close(value, exact.scale(share, pose), 0 if rational else "1e-45")
    norm = exact.poly_mul(C, [exact.conj(c) for c in C])
    assert max(abs(c[4]) for c in norm) <= Fraction("1e-45") * max(abs(c[0]) for c in norm)


def solved(problem, *options, command="interpolate", status=0):
    doc = document(command, problem, "--digits", 60, *options, status=status)
    assert ("motion" in doc) == (status == 0)
    if status == 0:
        check_motion(doc)
    run("verify", "-", stdin=doc)
    return doc


def check_case(row):
    exists, count = row["expect"]["exists"], len(row["poses"])
    doc = solved({"poses": row["poses"]}, "--max-factorizations", 2, command="synth",
                 status=0 if exists else 1)
    assert exists == (doc["interpolation"]["status"] != "none")
    assert not exists or len(doc["motion"]) <= count
    if not exists:
        raised = solved({"poses": row["poses"]}, "--raise-degree")
        assert len(raised["motion"]) == count + 1 and raised["interpolation"]["raised"]


for row in cases("poses.jsonl"):
    case(row["name"], check_case, row)


def study_form(a, b):
    return exact.dot(a[:4], b[4:]) + exact.dot(a[4:], b[:4])


def determinant(A):
    if not A:
        return 1
    return sum((-1) ** j * x * determinant([r[:j] + r[j + 1:] for r in A[1:]])
               for j, x in enumerate(A[0]))


def gram_determinant(problem):
    poses = number(problem["poses"])
    return determinant([[study_form(a, b) for a in poses] for b in poses])


def random_motion(degree):
    return exact.product([random_rotation(30) for _ in range(degree)], random_pose())


@test
def sampled_motions_are_interpolated_exactly():
    for _ in iterations(1):
        for degree in (2, 3, 4):
            for count in (degree + 1, degree + 2):
                C, times = random_motion(degree), ["inf", *random.sample(range(-9, 9), count - 1)]
                poses = [exact.scale(random.choice([-2, 1, 3]), evaluate(C, t)) for t in times]
                doc = solved({"poses": poses, "times": times})
                assert exact.is_rational(doc["motion"]) and len(doc["motion"]) == degree + 1
                assert count == degree + 1 == 4 or proportional(number(doc["motion"]), C)


@test
def three_poses_follow_the_formula():
    c = number(CASES["3 in general position"]["poses"])
    alpha, beta = (study_form(*pair) / study_form(c[0], c[2]) for pair in (c[1:], c[:2]))
    ends = exact.scale(alpha, c[0]), exact.scale(beta, c[2])
    doc = solved({"poses": c}, command="synth")
    assert doc["times"] == ["0", "1", "inf"] and doc["linkages"][0]["kind"] == "bennett"
    middle = exact.sub(c[1], exact.add(*ends))
    assert proportional(number(doc["motion"]), [ends[0], middle, ends[1]])


@test
def families_of_three_poses_have_four_distinct_joints():
    for name, kind in (("3 planar", "planar"), ("3 spherical", "spherical"),
                       ("3 pure translations", "planar")):
        doc = solved(CASES[name], command="synth")
        assert doc["interpolation"]["status"] == "family" and doc["linkages"][0]["kind"] == kind
        assert len({json.dumps(joint) for joint in doc["linkages"][0]["joints"]}) == 4
        assert doc["factorization"]["cofactor"] == ["1"] and doc["factorization"]["shift"] is None
        assert not proportional(number(solved(CASES[name], "--seed", 1)["motion"]),
                                number(doc["motion"]))
        C, c = number(solved(CASES[name], "--lambda", "2,-3")["motion"]), number(doc["poses"])
        assert proportional([evaluate(C, t) for t in (0, 1, "inf")],
                            [exact.scale(mu, pose) for mu, pose in zip((1, 2, -3), c)])


@test
def the_pair_without_a_quadratic_is_named():
    doc = solved(ROTATION_APART, status=1)
    assert doc["interpolation"]["pairs"] == [{"poses": [0, 1], "apart": "rotation"}]
    assert "Poses 0 and 1 are a pure rotation apart" in flowing(
        run("synth", "-", stdin=ROTATION_APART, status=1).stdout)
    a, b = random_pose(50), random_pose(50)
    done = run("synth", "-", "--json", stdin={"poses": [a, b, mul([1, 0, 0, 0, 0, 1, 2, 3], b)]},
               status=1)
    assert "poses 1 and 2 are a pure translation apart" in done.stderr


@test
def four_poses_have_two_exact_families():
    docs = [solved(FOUR, "--family", family, "--lambda", "1/3") for family in (1, 2)]
    delta = gram_determinant(FOUR)
    assert docs[0]["motion"] != docs[1]["motion"]
    for family, doc in enumerate(docs, 1):
        fit = doc["interpolation"]
        assert (fit["family"], fit["lambda"]) == (family, ["1/3"])
        assert number(fit["discriminant"]) == delta
        for x in doc["times"][1:] + exact.flat(doc["motion"][:3]):
            c, b, a = map(int, x["minpoly"])
            ratio = (b * b - 4 * a * c) / delta
            assert all(n == math.isqrt(n) ** 2 for n in (ratio.numerator, ratio.denominator))
        finite = sorted(range(1, 4), key=lambda i: times_of(doc)[i])
        assert fit["order"] == [0, *finite]
    report = flowing(run("synth", "-", stdin=FOUR).stdout)
    assert "exact in Q(sqrt(67162))" in report and "*sqrt(67162))/" in report
    assert "visits the poses in the order 0, 1, 2, 3" in report


@test
def a_negative_discriminant_is_the_proof():
    problem = CASES["4 with no real cubic"]
    fit = solved(problem, status=1)["interpolation"]
    assert fit["obstacle"] == "discriminant"
    assert number(fit["discriminant"]) == gram_determinant(problem) < 0
    report = flowing(run("synth", "-", stdin=problem, status=1).stdout)
    assert f"Delta = {fit['discriminant']}" in report


def after(pose):
    """A pose that is a pure rotation from this one."""
    return mul(random_rotation(30), pose)


@test
def vanishing_forms_of_four_poses_are_decided():
    a, b, c = (random_pose(30) for _ in range(3))
    for poses, normal in (([a, b, c, after(c)], True), ([a, after(a), b, c], False)):
        fit = solved({"poses": poses})["interpolation"]
        assert len(fit["cross_ratios"]) == 1 and fit["normal_form"] == normal
        assert "only one family" in run("synth", "-", "--family", 2, stdin={"poses": poses},
                                        status=2).stderr
    for poses, obstacle in (([a, after(a), after(a), b], "cross-ratio"),
                            ([a, b, a, c], "cross-ratio"),
                            ([a[:4] + [0] * 4, b[:4] + [0] * 4, c[:4] + [0] * 4, c], "pairs")):
        assert solved({"poses": poses}, status=1)["interpolation"]["obstacle"] == obstacle
        solved({"poses": poses}, "--raise-degree")
    fit = solved({"poses": [a, after(a), after(a), after(a)]})["interpolation"]
    assert (fit["discriminant"], fit["cross_ratios"], fit["status"]) == ("0", [], "family")


@test
def a_zero_discriminant_gives_one_family_or_a_conic():
    C = random_motion(2)
    conic = [evaluate(C, t) for t in (0, 1, 3, 7)]
    doc = solved({"poses": conic})
    assert doc["interpolation"]["discriminant"] == "0" and len(doc["motion"]) == 3
    # A cone with its vertex at the identity, over a conic of half-turns.
    turns = [[0, 1, t, 0, 0, -t * t, t, 0] for t in (1, 2, 3, 5)]
    cone = [[s, *turn[1:]] for s, turn in zip((1, 4, -2, 7), turns)]
    doc = solved({"poses": cone})
    assert doc["interpolation"]["discriminant"] == "0" and len(doc["motion"]) == 4
    assert len(doc["interpolation"]["cross_ratios"]) == 1


@test
def choices_that_do_not_apply_are_refused():
    for problem, options, cause in (
            (FOUR, ["--lambda", 1], "not admissible"), (FOUR, ["--lambda", "1,2"], "1 parameter"),
            (FOUR, ["--lambda", "x"], "--lambda"), (FOUR, ["--family", 3], "--family"),
            (FOUR, ["--times", "0,1,1,2"], "same time"),
            (CASES["3 planar"], ["--lambda", "1,inf"], "single parameter"),
            (CASES["3 planar"], ["--lambda", "0,1"], "miss pose 1"),
            (CASES["3 in general position"], ["--lambda", 2], "no parameter"),
            (CASES["3 in general position"], ["--family", 2], "only four poses"),
            ({"points": [[0, 0, 0], [1, 2, 3], [3, 1, 1]]}, ["--lambda", 2], "poses only")):
        assert cause in run("synth", "-", *options, stdin=problem, status=2).stderr, options
    solved(FOUR, "--lambda", "inf")


@test
def two_poses_get_one_joint_or_a_bennett_linkage():
    for _ in iterations(4):
        a, b = random_pose(20), random_pose(20)
        assert len(solved({"poses": [a, after(a)]})["motion"]) == 2
        doc = solved({"poses": [a, b]}, command="synth")
        assert doc["linkages"][0]["kind"] == "bennett" and len(doc["interpolation"]["via"]) == 1
        C = number(doc["motion"])
        times = [*(Fraction(k, 16 - k) for k in range(16)), "inf"]
        path = [exact.origin(evaluate(C, t)) for t in times]
        assert sum(map(distance, path, path[1:])) < 2 * distance(path[0], path[-1])


def distance(x, y):
    return float(exact.dot(exact.sub(x, y), exact.sub(x, y))) ** 0.5


@test
def an_even_count_needs_suitable_times_or_a_higher_degree():
    six = {"poses": [random_pose() for _ in range(6)]}
    assert solved(six, status=1)["interpolation"]["obstacle"] == "times"
    assert len(solved(six, "--raise-degree")["motion"]) == 7
    C, times = random_motion(5), [0, 1, 2, 4, 7, "inf"]
    doc = solved({"poses": [evaluate(C, t) for t in times]}, "--times", "0,1,2,4,7,inf")
    assert doc["interpolation"]["status"] == "family"
    assert solved(FOUR, "--times", "0,1,2,3", status=1)["interpolation"]["obstacle"] == "times"


@test
def repeated_poses_get_a_clear_answer():
    a, b, c, d = (random_pose(30) for _ in range(4))
    closed = {"poses": [a, b, exact.scale(-2, a)]}
    assert solved(closed, status=1)["interpolation"]["repeated"] == [[0, 2]]
    assert "Poses 0 and 2 are the same" in flowing(run("synth", "-", stdin=closed, status=1).stdout)
    assert len(solved(closed, "--raise-degree")["motion"]) == 5
    assert solved({"poses": [a, b, c, d, a]})["interpolation"]["repeated"] == [[0, 4]]
    assert len(solved({"poses": [a, a, a]}, command="synth")["motion"]) == 1


@test
def algebraic_poses_stay_exact():
    table = "x,y,z,roll deg,pitch deg,yaw deg\n0,0,0,0,0,0\n1,2,0,90,0,0\n3,1,1,0,60,0\n"
    for extra in ("", "4,0,3,0,0,90\n"):
        doc = document("synth", table + extra, "--digits", 60, "--raise-degree", "--no-linkages")
        check_motion(doc)
        assert all("minpoly" in x for x in exact.flat(doc["motion"]) if isinstance(x, dict))
        run("verify", "-", stdin=doc)


@test
def a_saved_document_repeats_its_choice():
    for problem, options in ((FOUR, []), (FOUR, ["--family", 2, "--lambda", "-7/3"]),
                             (FOUR, ["--family", 2, "--seed", 5]), (FOUR, ["--lambda", "inf"]),
                             (CASES["4 planar"], ["--lambda", "2,3,5"]),
                             (ROTATION_APART, ["--raise-degree", "--seed", 3]),
                             ({"poses": FOUR["poses"][:2]}, ["--seed", 2])):
        doc = document("interpolate", problem, *options)
        assert document("interpolate", doc) == doc, options
    second = document("interpolate", FOUR, "--family", 2)
    first = document("interpolate", second, "--family", 1)
    assert first["motion"] == document("interpolate", FOUR)["motion"] != second["motion"]


def refuted(doc, path, value):
    forged = copy.deepcopy(doc)
    *parents, key = [int(k) if k.isdigit() else k for k in path.split("/")]
    node = forged
    for parent in parents:
        node = node[parent]
    assert not isinstance(node, dict) or node.get(key) != value, path
    node[key] = value
    run("verify", "-", stdin=forged, status=1)


@test
def verify_refutes_every_forged_claim():
    doc = document("interpolate", FOUR, "--lambda", 3)
    ratios = doc["interpolation"]["cross_ratios"]
    for path, value in (
            ("status", "regular"), ("status", "none"), ("family", 2), ("lambda/0", "4"),
            ("lambda/0", "inf"), ("discriminant", "5"), ("cross_ratios", ratios[::-1]),
            ("cross_ratios", ratios[:1]), ("cross_ratios/1", "1/2"), ("normal_form", False),
            ("parameters", 2), ("inadmissible/0", "2"), ("order", [0, 2, 1, 3]),
            ("order", [0, 0, 0, 0]), ("repeated", [[0, 1]]), ("raised", True),
            ("obstacle", "times")):
        refuted(doc, "interpolation/" + path, value)
    refuted(doc, "times/1", "5")
    refuted(doc, "poses/2", doc["poses"][1])
    doc = document("interpolate", CASES["3 planar"])
    refuted(doc, "interpolation/lambda/1", "9")
    doc = document("interpolate", ROTATION_APART, "--raise-degree")
    refuted(doc, "interpolation/via/0", doc["poses"][0])
    refuted(doc, "interpolation/via_times/0", "77")
    refuted(doc, "interpolation/raised", False)


@test
def verify_refutes_a_forged_no():
    doc = document("interpolate", ROTATION_APART, status=1)
    refuted(doc, "interpolation/pairs/0/apart", "translation")
    refuted(doc, "interpolation/pairs/0/poses", [0, 2])
    refuted(doc, "interpolation/pairs", [])
    refuted(doc, "poses/2/7", "100")
    doc["interpolation"].pop("pairs")
    refuted(doc, "poses", CASES["3 in general position"]["poses"])
    doc = document("interpolate", FOUR, "--times", "0,1,2,3", status=1)
    for obstacle in ("discriminant", "cross-ratio", "pairs"):
        refuted(doc, "interpolation/obstacle", obstacle)
    # A true motion, but of a higher degree than is needed.
    doc = document("interpolate", CASES["3 in general position"])
    padded = exact.poly_mul(number(doc["motion"]), exact.real([1, 1]))
    refuted({k: v for k, v in doc.items() if "bezier" not in k}, "motion", padded)


@test
def the_examples_give_linkages():
    for name, count in (("three-poses", 1), ("four-poses", 9)):
        for path in EXAMPLES.glob(name + ".*"):
            assert len(json.loads(run("synth", path, "--json").stdout)["linkages"]) == count
        assert (EXAMPLES / (name + ".csv")).exists()


main()

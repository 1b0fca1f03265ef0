"""Every motion that has factors gets a mechanism of mobility 1, with few joints."""
import cmath
import json
import math
import random
import re
from fractions import Fraction
from typing import Any

from definitions import (GOLDBERG, LINE, NINE, ONE_NORM, PLANAR_CUBIC, QUARTIC, Node,
                         check_mechanism)
from support import exact, small_problems
from support.harness import EXAMPLES, case, document, iterations, main, run, test
from support.results import verified


def built(problem: Any, *options: str) -> Node:
    return check_mechanism(verified(document("synth", problem, *options)))


def has(problem: Any, kind: str, joints: int, *options: str) -> None:
    mechanism = built(problem, *options)
    assert (mechanism["kind"], len(mechanism["joints"])) == (kind, joints), mechanism["kind"]


def report(problem: Any, *options: str, status: int = 0) -> str:
    return " ".join(run("synth", "-", *options, stdin=problem, status=status).stdout.split())


for name, *row in [
    ("a rotation", "t-k+eps*j", "single-joint", 1),
    ("two turns on one axis", "(t-k)*(t-2-3*k)", "single-joint", 1),
    ("irrational turns on one axis", "t^3+t*k+1+2*k", "single-joint", 1),
    ("a slide", "t-eps*i", "single-joint", 1),
    ("a circular translation", "t^2+1+eps*(i*t+j)", "planar", 4),
    ("Goldberg's five-bar", GOLDBERG, "goldberg", 5),
    ("the same with irrational norms", "(t-1-2*j-eps*(i+3*k))*(t^2+t*k+1+5*k)", "goldberg", 5),
    ("a straight line", LINE, "sarrus", 6),
    ("a straight line that needs surds", "t^2+t+2-eps*(i+j+k)*(t-3)", "sarrus", 6),
    ("an ellipse as a translation", "t^2+1+eps*(2*i*t+j)", "general", 7),
    ("the motion of Viviani's curve", "(t-k)*(t-j)", "ladder", 6),
    ("that of the cardioid", "(t-k)*(t-k+eps*i)", "ladder", 6),
    ("a planar cubic", PLANAR_CUBIC, "braced", 7),
    ("a spherical cubic", "(t-i)*(t-1-2*j)*(t-3*k)", "braced", 7),
    ("an irrational spherical cubic", "t^3+i*t+j+2*k", "braced", 7),
    ("a cubic with one norm", ONE_NORM, "ladder", 9),
    ("a quartic", QUARTIC, "braced", 9),
    ("a quintic", QUARTIC + "*(t-4-j+k-eps*i)", "braced", 11),
    ("nine points", NINE, "braced", 9),
    ("nine measured points", NINE, "braced", 9, "--arith", "ball"),
    ("nine points in another convention", NINE, "braced", 9, "--convention", "robotics"),
    ("eleven points", {"points": NINE["points"] + [[4, -4, -1], [6, 0, -3]]}, "braced", 11),
    ("a vertical Darboux motion", "(t^2+1+eps*k*(t+2))*(t-k)", "ladder", 12),
    ("a lone norm amid equal ones", "(t-i)*(t-j+eps*k)*(t-2*k+eps*i)", "double-bennett", 6),
    ("a motion that is traversed twice", "(t^2-1-2*t*i)*(t^2-1+2*t*(1-j-9*eps*i+9*eps*k))",
     "bennett", 4),
    ("joints past the field limit", "t^6+t+1+eps*(i*t^3+j*t+k)", "ladder", 31),
    ("two sliders", "(t-eps*i)*(t-1-eps*j)", "ladder", 7),
    ("a top coefficient that is no pose", "(1-eps*i*t)*(t-1-j)*(t-2*k+eps*i)", "prismatic", 6),
]:
    case(name, has, *row)


def draws(curve: str, kind: str, joints: int) -> None:
    doc = verified(json.loads(run("synth", "--curve", curve, "--json").stdout))
    mechanism = check_mechanism(doc)
    assert (mechanism["guides"], mechanism["kind"], len(mechanism["joints"])) == (
        "path", kind, joints), (mechanism["kind"], len(mechanism["joints"]))


case("Viviani's curve", draws, "(1-t^2)^2/(1+t^2)^2, 2*t*(1-t^2)/(1+t^2)^2, 2*t/(1+t^2)",
     "ladder", 6)
case("the cardioid", draws, "(1-t^2)/(1+t^2)^2, 2*t/(1+t^2)^2, 0", "ladder", 6)
case("an ellipse as a path", draws, "2*(1-t^2)/(1+t^2), 2*t/(1+t^2), 0", "general", 6)
case("a stroke", draws, "1/(t^2+1), 0, 0", "sarrus", 6)
case("a circle", draws, "(1-t^2)/(1+t^2), 2*t/(1+t^2), 0", "single-joint", 1)
case("a space quartic", draws, ",".join(f"({x})/((t^2+1)*(t^2+4))" for x in ("t^3", "t^2+2*t", 1)),
     "ladder", 16)


@test
def the_report_of_a_curve_has_its_one_loop_before_the_polynomials() -> None:
    viviani = "(1-t^2)^2/(1+t^2)^2, 2*t*(1-t^2)/(1+t^2)^2, 2*t/(1+t^2)"
    text = " ".join(run("synth", "--curve", viviani).stdout.split())
    assert text.index("is a single loop of 6 joints and") < text.index("eight polynomials")
    assert "ladder" not in text + run("mobility", "--curve", viviani, "--mechanism").stdout
    assert "a ladder of 9 joints" in " ".join(run("factor", "--poly", ONE_NORM).stdout.split())


def random_translation(spans: int) -> list[list[int]]:
    """(t^2 + b t + c) + eps (d t + e), along an ellipse, or a segment if it spans one direction."""
    while True:
        d, e = exact.nonzero(3, 4), exact.nonzero(3, 4)
        if any(exact.cross(d, e)):
            break
    if spans == 1:
        e = exact.scale(random.randint(-3, 3), d)
    return [[random.randint(2, 5), 0, 0, 0, 0, *e], [random.randint(-2, 2), 0, 0, 0, 0, *d],
            exact.ONE]


@test
def any_segment_and_any_ellipse_get_a_single_loop() -> None:
    for _ in iterations(3):
        has({"motion": random_translation(1)}, "sarrus", 6)
        assert len(built({"motion": random_translation(2)})["joints"]) <= 7


@test
def a_general_darboux_motion_gets_seven_joints() -> None:
    for _ in iterations(4):
        turn, translation = exact.random_rotation(3), random_translation(2)
        translation[0][0], translation[1][0] = exact.dot(turn[:4], turn[:4]), -2 * turn[0]
        if exact.dot(turn[1:4], turn[1:4]) == 0 or not any(
                exact.dot(turn[1:4], row[5:]) for row in translation):
            continue
        motion = exact.poly_mul(translation, exact.product([turn], exact.random_pose(2)))
        assert len(built({"motion": motion})["joints"]) <= 7


@test
def a_long_chain_needs_a_rung_at_every_second_level() -> None:
    for n in (6, 7):
        factors = [exact.rotation(k, exact.nonzero(3), exact.integers(3)) for k in range(n)]
        assert len(built({"motion": exact.product(factors)})["joints"]) == 2 * n + (n - 2) // 2


@test
def a_loop_of_mobility_one_is_the_shortest_one() -> None:
    for name in ("five-points.csv", "seven-points.csv", "four-poses.csv"):
        problem = (EXAMPLES / name).read_text()
        doc = document("synth", problem)
        mechanism = doc["mechanism"]
        loop = next(loop for loop in doc["linkages"]
                    if loop["branches"] == mechanism["construction"]["chains"])
        assert mechanism["kind"] == loop["kind"] and "mechanism" not in report(problem)
        assert [joint["point"] for joint in mechanism["joints"]] == [
            joint["point"] for joint in loop["joints"]]
        assert exact.number(loop["figures"]["perimeter"]) == min(
            exact.number(other["figures"]["perimeter"]) for other in doc["linkages"])


@test
def small_degenerate_problems_all_get_one() -> None:
    for make in (small_problems.grid_points, small_problems.small_product):
        for _ in iterations(12):
            doc = document("synth", make(), status=None)
            rows = doc.get("factorization", {}).get("factors")
            if rows and rows[0]:
                assert len(verified(doc)["mechanism"]["joints"]) <= 3 * len(rows[0]) + 1
            else:
                assert "mechanism" not in doc


@test
def scales_and_offsets_change_nothing() -> None:
    for problem in (ONE_NORM, QUARTIC, LINE):
        count = len(document("synth", problem)["mechanism"]["joints"])
        for old, new in (("t", "(t-1e30)"), ("t", "(t*1e-40)"), ("eps", "1e400*eps")):
            doc = verified(document("synth", problem.replace(old, new)))
            assert len(doc["mechanism"]["joints"]) == count
    times = [10**20 + k for k in range(9)]
    assert len(verified(document("synth", {**NINE, "times": times}))["mechanism"]["joints"]) == 9


@test
def its_enclosures_have_the_digits_that_were_asked_for() -> None:
    nearly_equal_norms = "t^4+2*t^2+1+1e-30*(t*i+j+t^3*k)"
    for problem, digits in ((NINE, 60), (nearly_equal_norms, 17)):
        doc = verified(document("synth", problem, "--digits", digits))
        for h in (h for joint in doc["mechanism"]["joints"] for h in joint["factors"]):
            size = max(map(abs, exact.number(h)))
            assert max(map(exact.radius, h)) <= size * Fraction(1, 10**digits)


@test
def the_verdict_leads_from_loose_loops_to_the_mechanism() -> None:
    assert ("hold a loop on its cycle. The mechanism to build is a braced loop of 9 joints"
            in report(NINE))
    assert "Sarrus's loop of 6 joints" in report(LINE)
    assert "one revolute joint" in report("(t-k)*(t-2*k)")
    assert "4 of them sliders" in report("(t-eps*i)*(t-1-eps*j)")


@test
def the_report_lists_where_each_antiparallelogram_lies_flat() -> None:
    """The first does so where its crank lies along the base."""
    cells = re.findall(r"cell \d drops at ([\d.]+), ([\d.]+) degrees", report(PLANAR_CUBIC))
    joints = document("synth", PLANAR_CUBIC)["mechanism"]["joints"]
    drive, crank, other = (exact.number(joints[i]["point"]) for i in (0, 1, 2))
    arm, frame = (complex(*map(float, exact.sub(end, drive)[:2])) for end in (crank, other))
    sense = float(exact.number(joints[0]["direction"][2]))
    assert len(cells) == 2 and joints[2]["links"][0] == 0
    for angle in cells[0]:
        turned = arm * cmath.exp(1j * sense * math.radians(float(angle)))
        assert abs(math.sin(cmath.phase(turned / frame))) < 2e-3
    assert "rank never drops" in report(NINE)


@test
def without_factors_or_linkages_there_is_none() -> None:
    assert "mechanism" not in document("synth", "t^2+eps*(i+j*t)", status=1)
    assert "mechanism" not in document("synth", NINE, "--no-linkages")
    assert "mechanism" not in document("synth", NINE, "--arith", "double")
    assert "mechanism" not in json.loads(run("interpolate", "-", "--json", stdin=NINE).stdout)


main()

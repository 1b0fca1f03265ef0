"""The key quality, the warnings that rest on it, and clearance over the stroke alone."""
import copy
import json
import math
import random
from fractions import Fraction
from typing import Any

from machines import PROBLEMS, Machine, real, solved
from stroke import Document, Stroke
from support import exact
from support.harness import case, document, main, run, test
from support.results import verified

PICK_AND_PLACE = "x,y,z,qw,qx,qy,qz\n0,0,0,1,0,0,0\n100,0,60,9,0,1,2\n150,80,50,8,1,2,5\n"
FIVE = [[0, 0, 0], [3, 1, 0], [5, 4, 2], [4, 7, 5], [1, 9, 4]]
GENTLE = [[0, 0, 0], [3, 1, 0], [5, 4, 2], [5, 7, 5], [2, 9, 7]]
FIGURES = ("detour", "speed_ratio", "transmission")
TASKS: dict[str, tuple[Any, list[str]]] = {
    "five points": (PROBLEMS["bennett"], []),
    "a usable task": ({"points": GENTLE}, []),
    "three poses": (PROBLEMS["poses"], []),
    "a task in the robotics convention": (PICK_AND_PLACE, ["--convention", "robotics"]),
    "a planar task": (PROBLEMS["planar"], []),
    "times that fall": ({"points": FIVE}, ["--times", "4,3,1,0,-2"]),
    "times through infinity": ({"points": FIVE}, ["--times", "1,3,inf,-4,-1"]),
    "irrational times": ({"points": FIVE}, ["--times", "sqrt(2),2,3,4,4+sqrt(2)"]),
    "times out of order": ({"points": FIVE}, ["--times", "0,2,1,3,4"]),
}


def holds(enclosure: Any, value: float) -> bool:
    return bool(abs(real(enclosure) - value) <= exact.radius(enclosure))


def words(*arguments: Any, stdin: Any, status: int = 0) -> str:
    return " ".join(run(*arguments, stdin=stdin, status=status).stdout.split())


def refusal(doc: Document) -> str:
    done = run("verify", "-", stdin=doc, status=1)
    return str(done.stdout + done.stderr)


def strain(speed_ratio: float, transmission: float) -> float:
    return max(speed_ratio / 5, 0.05 / max(transmission, 1e-3))


def compare(doc: Document, index: int) -> None:
    quality, sampled = doc["linkages"][index]["quality"], Stroke(doc, index)
    drives = {k: (sampled.speed_ratio(k), sampled.transmission(k))
              for k in (0, 2 * sampled.machine.degree - 1)}
    for key, value in zip(FIGURES, (sampled.detour(), *drives[quality["drive"]])):
        # The sampled eigenvalue is a square in doubles, so it cannot tell 1e-6 from 0.
        assert holds(quality[key], value if value > 1e-6 else 0), (key, value, quality)
        assert exact.radius(quality[key]) < 1e-3 * value + (1e-3 if value < 1e-3 else 1e-4), key
    assert strain(*drives[quality["drive"]]) <= 1.04 * min(strain(*d) for d in drives.values())


def encloses_the_extremes(name: str) -> None:
    problem, options = TASKS[name]
    doc = document("synth", problem, *options)
    if "robotics" in options:
        own = document("synth", problem)["linkages"][0]["quality"]
        assert all(holds(verified(doc)["linkages"][0]["quality"][k], real(own[k])) for k in FIGURES)
    else:
        compare(verified(doc), 0)


for task in TASKS:
    case(f"quality encloses the extremes for {task}", encloses_the_extremes, task)


@test
def six_bars_have_their_quality_and_so_has_the_mechanism() -> None:
    doc = verified(solved("six joints"))
    compare(doc, random.randrange(8))
    chosen = next(loop for loop in doc["linkages"]
                  if loop["branches"] == doc["mechanism"]["construction"]["chains"])
    assert doc["mechanism"]["quality"] == chosen["quality"]


@test
def six_bars_on_smooth_curves_have_their_least_transmission() -> None:
    """Unlike random points, these leave it above the value at which the search ends."""
    seen = 0
    for _ in range(3):
        helix = [(math.cos(k), math.sin(k), k / 3) for k in range(7)]
        points = [[round(100 * c) + random.randint(-9, 9) for c in p] for p in helix]
        doc = verified(document("synth", {"points": points}))
        values = [real(loop["quality"]["transmission"]) for loop in doc["linkages"]]
        compare(doc, values.index(max(values)))
        seen += max(values) > 2e-3
    assert seen > 0


@test
def no_quality_leaves_out_that_and_nothing_else() -> None:
    for problem in (PROBLEMS["bennett"], PROBLEMS["six joints"]):
        whole, bare = document("synth", problem), document("synth", problem, "--no-quality")
        for node in (*whole["linkages"], whole["mechanism"]):
            del node["quality"]
        assert verified(bare) == {**whole, "options": {"no-quality": "true"}}
        report = words("synth", "-", "--no-quality", stdin=problem)
        assert "transmission" not in report and "poor" not in report
    assert "quality" in document("synth", bare)["linkages"][0]
    task = json.dumps({"points": bare["points"]})
    line = run("batch", "synth", "-", "--no-quality", "--jobs", 1, stdin=task).stdout
    assert json.loads(line)["linkages"] == bare["linkages"]


@test
def a_stroke_of_nearly_a_whole_cycle_has_the_ratio_of_the_hyperbolic_distance() -> None:
    """The roots of (t - k)(t - 1 - 2i + ...) are i and 1 + 2i, so cosh d = 3/2."""
    motion = exact.product([(0, 0, 0, 1, 0, 0, 0, 0), (1, 2, 0, 0, 0, 0, 1, 1)])
    times = [-1000, -1, 0, 2, 1000]
    points = [exact.origin(exact.evaluate(motion, Fraction(t))) for t in times]
    doc = document("synth", {"points": points, "times": times})
    assert holds(doc["linkages"][0]["quality"]["speed_ratio"], math.exp(math.acosh(1.5)))


@test
def an_arc_of_a_circle_has_a_detour_and_no_transmission() -> None:
    doc = verified(document("synth", {"points": [[1, 0, 0], [0, 1, 0], [-1, 0, 0]]}))
    quality = doc["chain"]["quality"]
    assert holds(quality["detour"], math.pi / math.sqrt(8)) and holds(quality["speed_ratio"], 1)
    assert quality["transmission"] is None


@test
def quality_does_not_depend_on_units_or_origins() -> None:
    own = document("synth", {"points": FIVE})["linkages"][0]["quality"]
    for size, shift, start in [(Fraction(1, 10**30), 0, 0), (10**40, 0, 0), (1, 10**15, 10**12)]:
        problem = {"points": [[size * c + shift for c in p] for p in FIVE],
                   "times": [start + k for k in range(5)]}
        quality = verified(document("synth", problem))["linkages"][0]["quality"]
        for key in FIGURES:
            assert holds(quality[key], real(own[key]))
            assert exact.radius(quality[key]) < 1e-3 * real(own[key])


@test
def a_box_encloses_the_quality_of_its_corners() -> None:
    box = {"points": [[{"mid": str(c), "rad": "1e-7"} for c in p] for p in FIVE]}
    quality = verified(document("synth", box, "--arith", "ball"))["linkages"][0]["quality"]
    corner = [[c + Fraction(random.choice((-1, 1)), 10**7) for c in p] for p in FIVE]
    own = document("synth", {"points": corner})["linkages"][0]["quality"]
    for key in FIGURES:
        assert holds(quality[key], real(own[key])), key
        assert exact.radius(quality[key]) < 0.2 * real(own[key]), key


@test
def a_mechanism_of_several_cells_has_a_quality() -> None:
    doc = verified(document("synth", {"points": FIVE + [[-2, 8, 1], [-4, 5, -1], [-3, 2, -4],
                                                        [-1, -1, -5]]}))
    assert all("quality" not in loop for loop in doc["linkages"])
    quality, joints = doc["mechanism"]["quality"], doc["mechanism"]["joints"]
    assert doc["mechanism"]["base"] in joints[quality["drive"]]["links"]
    assert holds(quality["detour"], Stroke(doc, 0).detour())
    assert holds(quality["transmission"], Stroke(doc, 0).mechanism_transmission(doc["mechanism"]))
    quality["speed_ratio"] = "1"
    assert "mechanism.quality.speed_ratio" in refusal(doc)


@test
def verify_refutes_a_false_quality_and_proves_a_closer_one() -> None:
    for options in ([], ["--arith", "ball"]):
        doc = document("synth", PROBLEMS["bennett"], *options)
        for key in (*FIGURES, "drive"):
            false = copy.deepcopy(doc)
            quality = false["linkages"][0]["quality"]
            quality[key] = 1 if key == "drive" else {**quality[key],
                                                     "mid": f"{1.01 * real(quality[key]):.9f}"}
            assert f"quality.{key}" in refusal(false)
    doc = solved("bennett")
    quality = doc["linkages"][0]["quality"]
    quality["transmission"] = {"mid": f"{Stroke(doc, 0).transmission(quality['drive']):.12f}",
                               "rad": f"{1e-5 * real(quality['transmission']):.12f}"}
    verified(doc)
    free = solved("spherical")
    free["linkages"][0]["quality"] = quality
    assert "no task" in refusal(free)


@test
def the_verdict_warns_of_what_is_poor_and_points_to_fit() -> None:
    seen = set()
    for problem, options in TASKS.values():
        quality = document("synth", problem, *options)["linkages"][0]["quality"]
        detour, speed_ratio, transmission = (real(quality[key]) for key in FIGURES)
        unordered = "0,2,1,3,4" in options
        poor = detour > 1.5 or strain(speed_ratio, transmission) > 1 or unordered
        report = run("synth", "-", *options, stdin=problem).stdout
        verdict = " ".join(report.split("\n\n")[0].split())
        assert ("is poor for this task" in verdict) == ("ratmo fit" in verdict) == poor, verdict
        assert ("must turn back" in verdict) == unordered
        seen.add(poor)
    assert seen == {True, False}
    unattainable = {"points": [FIVE[0], FIVE[0], FIVE[0], FIVE[0], FIVE[1]]}
    assert "ratmo fit" in words("synth", "-", stdin=unattainable, status=1)


@test
def the_report_of_a_task_has_its_polynomials_last() -> None:
    report = run("synth", "-", stdin=PROBLEMS["six joints"]).stdout
    places = [report.index(s) for s in ("speed ratio  ", "direction of the axis", "polynomials")]
    assert places == sorted(places)


def contacts_on_the_stroke(name: str) -> None:
    """They are the contacts of the whole cycle, cut off at the ends of the stroke."""
    problem, options = TASKS[name]
    doc = document("synth", problem, *options)
    machine, sampled = Machine(doc), Stroke(doc, 0)
    angles = [sampled.low + (sampled.high - sampled.low) * k / 40 for k in range(41)]
    for radius in (0.02, 0.6):
        offsets = [[Fraction(random.randint(-300, 300), 101) for _ in range(2)] for _ in range(4)]
        doc["design"] = {"radius": str(radius), "offsets": offsets, "range": "stroke"}
        answer = json.loads(run("clearance", "-", "--json", stdin=doc, status=None).stdout)
        assert answer["design"]["range"] == "stroke" and not answer["undecided"]
        spans = []
        for contact in answer["contacts"]:
            start, end = ((real(contact[key]["angle"]) - sampled.low + 1e-9) % math.tau
                          if key in contact else default
                          for key, default in (("from", 0), ("to", sampled.high - sampled.low)))
            assert start <= end <= sampled.high - sampled.low + 1e-8, contact
            spans.append((tuple(contact["parts"]), start - 1e-8, end + 1e-8))
        for angle in angles:
            for pair, distance in machine.distances(offsets, angle).items():
                listed = any(p == pair and a <= angle - sampled.low <= b for p, a, b in spans)
                assert listed == (distance < 2 * radius), (pair, angle, distance)
        if answer["status"] == "free":
            least = sampled.least(lambda a: min(machine.distances(offsets, a).values()))
            assert math.isclose(least, real(answer["segment_distance"]), rel_tol=1e-5)


for task in ("five points", "three poses", "times through infinity", "irrational times"):
    case(f"clearance keeps to the stroke for {task}", contacts_on_the_stroke, task)


@test
def a_design_for_the_stroke_never_speaks_of_the_whole_cycle() -> None:
    doc = verified(document("layout", PROBLEMS["six joints"], "--range", "stroke", "--linkage", 1))
    assert doc["design"]["range"] == "stroke" and doc["design"]["status"] == "free"
    for command in (["clearance"], ["layout"], ["export", "--format", "scad"],
                    ["export", "--format", "mjcf"]):
        said = words(*command, "-", "--linkage", 1, stdin=doc)
        assert "the stroke" in said and "whole cycle" not in said and "never touch" not in said
    whole = document("clearance", doc, "--range", "cycle", status=1)
    assert "range" not in whole["design"]
    del doc["design"]["range"]
    assert "touch" in refusal(doc)


NEARLY_PLANAR = [[-96, -76, "-6e-22"], [-89, -51, "9e-22"], [8, -58, "5e-22"], [-57, 75, "-4e-22"],
                 [91, -73, "3e-22"], [39, -24, "-1e-22"], [83, 23, "-6e-22"]]


@test
def figures_at_the_limit_of_doubles_are_verified() -> None:
    nearly_straight = [[10**9 * i + x, y, z] for i, (x, y, z) in enumerate(
        [[0, 1, 2], [4, 5, 2], [2, 1, 3], [6, 7, -9], [2, -5, 0], [-4, 0, 9], [-5, 8, -5]])]
    for points in (NEARLY_PLANAR, nearly_straight):
        verified(document("synth", {"points": points}))


@test
def rounding_does_not_choose_the_drive() -> None:
    docs = [document("synth", {"points": NEARLY_PLANAR}, "--digits", n) for n in (3, 17, 60)]
    assert len({tuple(loop["quality"]["drive"] for loop in doc["linkages"]) for doc in docs}) == 1


@test
def a_claim_finer_than_doubles_is_undecided_and_stops_no_export() -> None:
    doc = document("synth", {"points": NEARLY_PLANAR})
    doc["linkages"][0]["quality"]["transmission"] = {"mid": "0", "rad": "1e-16"}
    assert "transmission" in run("verify", "-", stdin=doc, status=3).stderr
    assert "<svg" in run("export", "-", "--format", "svg", stdin=doc).stdout


@test
def a_range_needs_a_task_and_a_known_name() -> None:
    refused = run("clearance", "-", "--range", "stroke", stdin=solved("spherical"), status=2)
    assert "has a stroke" in refused.stderr
    doc = {**solved("bennett"), "design": {"range": "half"}}
    assert "design.range" in run("clearance", "-", stdin=doc, status=2).stderr


main()

"""verify must refute a document in which any one claim is false, and name it."""
import copy
import random
import re
from fractions import Fraction

from support import exact
from support.exact import number
from support.harness import EXAMPLES, case, document, main, run, test
from support.results import verified

SEVEN = (EXAMPLES / "seven-points.csv").read_text()
UNATTAINABLE = {"points": [[0, 0, 0], [1, 0, 0], [2, 0, 0], [3, 5, 0], [4, 0, 0]]}
# These parts describe how the document came about, and claim nothing.
DESCRIPTIVE = ("format", "arithmetic", "input", "options", "conditioning")
WORDS = [("regular", "lower-degree"), ("family", "regular"), ("unattainable", "regular"),
         ("generic", "singular"), ("cofactor", "singular"), ("none", "cofactor"), ("R", "P"),
         ("skew", "intersecting"), ("parallel", "coinciding"), ("spatial", "planar"),
         ("angle-symmetric", "double-bennett"), ("study", "robotics"), ("infinite", "2")]
OTHER_WORD = {**{b: a for a, b in WORDS}, **dict(WORDS)}


def leaves(node, path=()):
    if isinstance(node, (list, dict)) and node and "mid" not in node:
        for key in node if isinstance(node, dict) else range(len(node)):
            if path or key not in DESCRIPTIVE:
                yield from leaves(node[key], (*path, key))
    else:
        yield path, node


def falsified(value):
    if isinstance(value, bool):
        return not value
    if isinstance(value, dict):
        shift = 3 * exact.radius(value) + Fraction(1, 10**25)
        return {**value, "mid": str(number(value) + shift)}
    if isinstance(value, str) and not re.match(r"-?\d", value):
        return OTHER_WORD.get(value, "spherical")
    if isinstance(value, str):
        return str(Fraction(value) + Fraction(1, 10**25))
    return value + 1 if isinstance(value, int) else "1" if value is None else [1]


def changed(doc, path, value):
    node = result = copy.deepcopy(doc)
    for key in path[:-1]:
        node = node[key]
    node[path[-1]] = value
    return result


def refuted(doc):
    report = " ".join(run("verify", "-", stdin=doc, status=1).stdout.split())
    assert report.startswith("Refuted") and " is false: " in report
    return report


def named(path):
    """What the report must mention: the place, or the start of a proof that the change breaks."""
    if path[0] in ("points", "times", "convention", "motion"):
        return ""
    if path[:2] in (("factorization", "orders"), ("factorization", "shift")) or "branches" in path:
        return path[0]
    return path[0] + (f"[{path[1]}]" if isinstance(path[1:2] and path[1], int) else "")


def every_kind_of_field(problem, *options, status=0):
    doc = verified(document("synth", problem, *options, status=status))
    kinds = {}
    for path, value in leaves(doc):
        kind = (*(key for key in path if isinstance(key, str)), type(value))
        kinds.setdefault(kind, []).append((path, value))
    assert len(kinds) > 8
    for places in kinds.values():
        path, value = random.choice(places)
        if value in (None, []) and path[-1] not in ("shift", "unattainable", "repeated"):
            continue
        if status and path[0] in ("points", "times", "motion", "convention"):
            continue  # a nearby problem can have the same "no"
        if path[-1] == "first":
            continue  # a factor that is free in a product may be free in a shorter one
        report = refuted(changed(doc, path, falsified(value)))
        assert named(path) in report, (path, report)


def motion(*rows):
    return {"motion": [list(row) + [0] * (8 - len(row)) for row in rows]}


case("seven points", every_kind_of_field, SEVEN)
case("a family", every_kind_of_field, {"points": [[0, 0, 0], [1, 0, 0], [2, 1, 0], [3, 5, 1]]})
case("unattainable points", lambda: every_kind_of_field(UNATTAINABLE, status=1))
case("a raised degree", every_kind_of_field, UNATTAINABLE, "--raise-degree")
case("a cofactor", every_kind_of_field, motion([1, 0, 0, 0, 0, 0, 1], [0, 0, 0, 0, 0, 2], [1]))
case("prismatic joints", every_kind_of_field, motion([-2, 0, 0, 0, 0, 0, 1], [0] * 5 + [1], [1]))
case("no factorization", lambda: every_kind_of_field(motion([0] * 5 + [1], [], [1]), status=1))


@test
def a_ball_that_just_misses_is_refuted_and_one_that_just_holds_is_not():
    doc, fine = (document("synth", SEVEN, "--digits", digits) for digits in (17, 90))
    balls = [path for path, value in leaves(doc) if isinstance(value, dict)]
    truth, coarse = dict(leaves(fine)), dict(leaves(doc))
    for part in ("factors", "direction", "point", "theta", "d", "a", "alpha"):
        path = random.choice([path for path in balls if part in path])
        radius, side = exact.radius(coarse[path]), random.choice((-1, 1))
        for margin, check in ((Fraction(1, 10**70), refuted), (Fraction(-1, 10**70), verified)):
            mid = number(truth[path]) + side * (radius + margin)
            outcome = check(changed(doc, path, {"mid": str(mid), "rad": str(radius)}))
            place = "".join(f"[{k}]" if isinstance(k, int) else f".{k}" for k in path)[1:]
            assert margin < 0 or place in outcome


@test
def a_midpoint_passed_off_as_exact_is_refuted():
    doc = document("synth", SEVEN)
    path = ("factorization", "factors", 2, 1, 3)
    assert "factors[2][1][3]" in refuted(changed(doc, path, dict(leaves(doc))[path]["mid"]))


@test
def missing_and_repeated_rows_are_refuted():
    doc = document("synth", SEVEN)
    loops = doc["linkages"]
    assert "missing" in refuted({**doc, "linkages": loops[1:]})
    assert "repeats" in refuted({**doc, "linkages": loops + loops[:1]})
    doc = document("synth", SEVEN, "--no-linkages")
    F = doc["factorization"]
    for keep in ([0, 1, 2, 3, 4], [0, 1, 2, 3, 4, 4], []):
        rows = {key: [F[key][r] for r in keep] for key in ("factors", "orders")}
        refuted({**doc, "factorization": {**F, **rows}})


@test
def a_document_with_only_the_fixed_keys_is_proved():
    doc = document("synth", SEVEN)

    def only(node, keys):
        return {key: node[key] for key in keys.split()}

    verified({**only(doc, "points motion"),
              "factorization": only(doc["factorization"], "status content shift tool factors"),
              "linkages": [only(loop, "branches kind joints dh") for loop in doc["linkages"]]})


@test
def a_true_document_that_cannot_be_proved_is_not_refuted():
    doc = document("factor", motion([1, 0, 0, 0, 0, 0, 1], [0] * 5 + [1], [1]), "--no-linkages")
    F = doc["factorization"]
    F["factors"] = [[[{"mid": x, "rad": "1e-9"} for x in h] for h in row] for row in F["factors"]]
    assert "must be exact" in run("verify", "-", stdin=doc, status=3).stderr


@test
def claims_in_the_wrong_shape_are_not_passed_over():
    doc = document("synth", SEVEN)
    for path in (("geometry",), ("factorization", "witnesses"), ("factorization", "freedom"),
                 ("linkages", 0, "shared")):
        assert path[-1] in run("verify", "-", stdin=changed(doc, path, True), status=2).stderr


@test
def a_bare_problem_has_nothing_to_verify():
    assert "nothing to verify" in run("verify", "-", stdin=SEVEN, status=2).stderr


main()

"""verify must refute a mechanism of which anything is false."""
import copy
import random
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from definitions import (GOLDBERG, LINE, NINE, ONE_NORM, PLANAR_CUBIC, QUARTIC, Node,
                         check_mechanism)
from support import exact
from support.harness import EXAMPLES, case, document, main, run, test
from support.results import verified

Path = tuple[Any, ...]
OTHER_WORD = {"R": "P", "pose": "path", "braced": "ladder", "ladder": "braced", "loop": "joint"}


def refuted(doc: Node, reason: str = "") -> None:
    report = " ".join(run("verify", "-", stdin=doc, status=1).stdout.split())
    assert report.startswith("Refuted: mechanism") and reason in report, report


def leaves(node: Any, path: Path = ()) -> Iterator[tuple[Path, Any]]:
    if isinstance(node, list) or (isinstance(node, dict) and "mid" not in node):
        for key in node if isinstance(node, dict) else range(len(node)):
            yield from leaves(node[key], (*path, key))
    else:
        yield path, node


def changed(doc: Node, path: Path, value: Any) -> Node:
    result = copy.deepcopy(doc)
    node = result["mechanism"]
    for key in path[:-1]:
        node = node[key]
    node[path[-1]] = value
    return result


def falsified(value: Any) -> Any:
    if isinstance(value, int):
        return value + 1
    if isinstance(value, str) and value[0].isalpha():
        return OTHER_WORD.get(value, "spherical")
    return str(exact.number(value) + 3 * exact.radius(value) + Fraction(1, 10**25))


def every_kind_of_claim(problem: Any, *options: str) -> None:
    doc = verified(document("synth", problem, *options))
    kinds: dict[Path, list[tuple[Path, Any]]] = {}
    for path, value in leaves(doc["mechanism"]):
        kinds.setdefault(tuple(key for key in path if isinstance(key, str)), []).append(
            (path, value))
    for places in kinds.values():
        path, value = random.choice(places)
        wrong = changed(doc, path, falsified(value))
        if path == ("construction", "method") and value in ("braced", "ladder"):
            assert "is missing" in run("verify", "-", stdin=wrong, status=2).stderr
        elif path != ("drive",) or doc["mechanism"]["joints"][value + 1]["links"][0] != 0:
            refuted(wrong)


case("a linkage", every_kind_of_claim, (EXAMPLES / "five-points.csv").read_text())
case("joined neighbours", every_kind_of_claim, GOLDBERG)
case("chains of its own", every_kind_of_claim, LINE)
case("irrational rungs", every_kind_of_claim, NINE, "--max-factorizations", "4")
case("a ladder", every_kind_of_claim, ONE_NORM)


def without_inner_rung(doc: Node) -> Node:
    doc = copy.deepcopy(doc)
    mechanism = doc["mechanism"]
    starts = [joint["links"][0] for joint in mechanism["joints"]]
    rung = next(i for i, link in enumerate(starts) if link != 0 and link in starts[:i])
    del mechanism["joints"][rung], mechanism["construction"]["rungs"][1]
    return doc


@test
def a_loop_without_its_rung_closes_but_is_loose() -> None:
    for problem in (NINE, PLANAR_CUBIC):
        refuted(without_inner_rung(document("synth", problem)), "while the drive is locked")


@test
def two_joints_on_one_axis_are_loose_and_two_axes_are_no_joint() -> None:
    doc = document("synth", GOLDBERG)
    joints = doc["mechanism"]["joints"]
    double = next(joint for joint in joints if len(joint["factors"]) == 2)
    first, last = double["links"]
    split = [{**double, "links": ends, "factors": [h]}
             for ends, h in zip(([first, 5], [5, last]), double["factors"])]
    others = [joint for joint in joints if joint is not double]
    refuted(changed(changed(doc, ("joints",), others + split), ("links",), 6), "is locked")
    doc = document("synth", QUARTIC)
    a, b, *rest = doc["mechanism"]["joints"]
    glued = {**a, "links": [0, b["links"][1]], "factors": a["factors"] + b["factors"]}
    renumbered = [{**joint, "links": [link - (link > 1) for link in joint["links"]]}
                  for joint in (glued, *rest)]
    wrong = changed(changed(doc, ("joints",), renumbered), ("links",), 7)
    refuted(changed(wrong, ("tool",), 6), "different axes")


@test
def a_rung_on_another_link_does_not_close() -> None:
    doc = document("synth", NINE)
    last = len(doc["mechanism"]["joints"]) - 1
    refuted(changed(doc, ("joints", last, "links", 1), 1), "does not close")


@test
def a_start_with_a_norm_of_the_chain_is_refused() -> None:
    start = ["0", "3/5", "4/5", "0", "0", "0", "0", "1"]
    refuted(changed(document("synth", ONE_NORM), ("construction", "start"), start), "its norm")


def with_detour(motion: str, lead: str) -> Node:
    """The motion t - k, performed by the loop of t - k and (t - m)(t - h)(t - n*)."""
    doc, loop = document("synth", motion), document("synth", f"({motion})*({lead})")["mechanism"]
    own = doc["factorization"]["factors"][0]
    k = next(joint for joint in loop["joints"] if joint["factors"] == own)
    m = next(joint for joint in loop["joints"]
             if joint["links"][0] == loop["base"] and joint is not k)
    h, n = (next(joint for joint in loop["joints"] if joint["links"][0] == first["links"][1])
            for first in (m, k))
    n.update(links=n["links"][::-1],
             direction=[str(-exact.number(x)) for x in n["direction"]],
             factors=[[str(x) for x in exact.conj(exact.number(n["factors"][0]))]])
    chains = [0, m["factors"] + h["factors"] + n["factors"]]
    doc["mechanism"] = {**loop, "tool": k["links"][1],
                        "construction": {"method": "loop", "chains": chains}}
    return doc


@test
def a_chain_of_its_own_may_leave_the_group_of_the_motion() -> None:
    for motion, lead in (("t-k", "t-1-2*i+eps*j+eps*k"), ("t-k", "t-2*k+eps*j"),
                         ("t-eps*i", "t-1-k")):
        doc = with_detour(motion, lead)
        check_mechanism(doc)
        verified(doc)
        assert "rank 3 and mobility 1" in run("mobility", "-", "--mechanism", stdin=doc).stdout


@test
def irrational_chains_of_a_guide_are_compared_exactly() -> None:
    doc = document("synth", "(t^2+1+eps*(t*(i+j)-i-k))*(t+j)", "--guide", "path")
    assert not exact.is_rational(doc["guide"]["factorization"]["factors"][0])
    assert not exact.is_rational(doc["mechanism"]["construction"]["chains"])
    check_mechanism(verified(doc))
    first, *rest = doc["mechanism"]["construction"]["chains"][0]
    refuted(changed(doc, ("construction", "chains", 0), [*rest, first]), "do not multiply")


@test
def only_a_path_may_leave_factors_out() -> None:
    doc = verified(document("synth", "t^2+1+eps*(2*i*t+j)", "--guide", "path"))
    assert doc["mechanism"]["construction"]["idle"] == 1
    refuted(changed(doc, ("guides",), "pose"), "path")
    del doc["guide"]
    refuted(changed(doc, ("guides",), "pose"), "idle")


@test
def a_box_is_proved_with_the_choices_that_it_records() -> None:
    doc = verified(document("synth", NINE, "--arith", "ball", "--max-factorizations", "4"))
    refuted(changed(doc, ("joints", 4, "factors", 0, 2), "7"))
    refuted(changed(doc, ("construction", "lead"), 1))


@test
def the_choices_need_not_be_recorded_and_the_key_need_not_be_there() -> None:
    for problem in (NINE, ONE_NORM, LINE):
        doc = document("synth", problem)
        del doc["mechanism"]["construction"]
        refuted(changed(verified(doc), ("joints", 1, "factors", 0, 1), "77"))
        verified({**doc, "mechanism": None})


@test
def it_needs_no_linkages_beside_it() -> None:
    for problem in ((EXAMPLES / "seven-points.csv").read_text(), GOLDBERG, QUARTIC):
        doc = document("synth", problem)
        del doc["linkages"], doc["linkages_complete"]
        refuted(changed(verified(doc), ("kind",), "planar"), "kind")


@test
def what_is_no_mechanism_gets_an_error_with_its_place() -> None:
    doc = document("synth", ONE_NORM)
    paths = {path[:k] for path, _ in leaves(doc["mechanism"]) for k in range(1, len(path) + 1)
             if all(key == 0 for key in path[:k] if isinstance(key, int))}
    for path in sorted(paths, key=str):
        done = run("verify", "-", stdin=changed(doc, path, random.choice(([], {}, -1, True))),
                   status=None)
        assert done.returncode in (1, 2) and "mechanism" in done.stdout + done.stderr, path


main()

"""Loops, their kinds, and special positions of their axes."""
import math
from fractions import Fraction

from support import exact
from support.exact import number, rotation
from support.harness import case, document, iterations, main, test
from support.results import check_all


def linkages(factors):
    doc = check_all(document("factor", {"motion": exact.product(factors)}))
    rows = number(doc["factorization"]["factors"])
    return [loop for loop in doc["linkages"] if rows[loop["branches"][0]] == factors]


def pair(second, relation, kind):
    (loop,) = linkages([rotation(0, [0, 0, 1], [1, 0, 0]), second])
    assert (loop["axes"][0], loop["kind"]) == (relation, kind)
    assert (loop["dh"][0]["a"] == "0") == (relation in ("intersecting", "coinciding"))


TINY = Fraction(1, 10**40)
case("skew axes", pair, rotation(5, [1, 0, 1], [0, 2, 0]), "skew", "bennett")
case("intersecting axes", pair, rotation(5, [1, 0, 1], [1, 0, 3]), "intersecting", "spherical")
case("parallel axes", pair, rotation(5, [0, 0, 2], [0, 2, 0]), "parallel", "planar")
case("opposite axes", pair, rotation(5, [0, 0, -2], [0, 2, 0]), "parallel", "planar")
case("coinciding axes", pair, rotation(5, [0, 0, -2], [1, 0, 7]), "coinciding", "coaxial")
case("nearly intersecting axes", pair, rotation(5, [1, 0, 1], [1, TINY, 3]), "skew", "bennett")
case("nearly parallel axes", pair, rotation(5, [TINY, 0, 2], [0, 2, 0]), "skew", "bennett")
case("a slider", pair, [9, 0, 0, 0, 0, 1, 0, 1], "intersecting", "prismatic")


@test
def special_axes_within_a_spatial_loop():
    first = rotation(0, [0, 0, 1], [1, 0, 0])
    for relation, second in (("parallel", rotation(9, [0, 0, 2], [0, 2, 0])),
                             ("coinciding", rotation(9, [0, 0, 2], [1, 0, 0])),
                             ("intersecting", rotation(9, [0, 1, 2], [1, 0, 5]))):
        found = linkages([first, second, rotation(20, [1, 2, 3], [4, 0, 1])])
        assert len(found) == 3 and {loop["axes"][0] for loop in found} == {relation}


@test
def special_axes_are_decided_when_the_factors_are_irrational():
    # Two factorizations of the cubic start with the two joints of a quadratic with irrational
    # factors, whose axes are parallel for coplanar points and meet for cospherical ones.
    for points, relation in (([[0, 0, 0], [3, 1, 4], [5, 4, 9], [4, 7, 11], [1, 8, 9]], "parallel"),
                             ([[4, 0, 0], [1, 3, 0], [2, 2, 2], [-1, 1, 2], [1, 0, -3]],
                              "intersecting")):
        C = number(document("interpolate", {"points": points})["motion"])
        C = exact.poly_mul(C, exact.product([rotation(7, [1, 2, 3], [4, 0, 1])]))
        doc = check_all(document("factor", {"motion": C}))
        axes = [kind for loop in doc["linkages"] for kind in loop["axes"]]
        assert doc["motion_kind"] == "spatial" and set(axes) == {"skew", relation}


@test
def bennett_conditions_hold():
    for _ in iterations(5):
        doc = document("synth", {"points": [exact.integers(3, 999) for _ in range(5)]})
        table = doc["linkages"][0]["dh"]
        ratios = [abs(float(number(row["a"])) / math.sin(number(row["alpha"]))) for row in table]
        assert all(row["d"] == "0" for row in table) and exact.close(ratios, ratios[:1] * 4, 1e-12)


@test
def kinds_of_six_joint_loops_have_their_properties():
    doc = document("synth", {"points": [exact.integers(3, 999) for _ in range(7)]})
    for loop in doc["linkages"]:
        first, second = (number(doc["factorization"]["factors"][r]) for r in loop["branches"])
        # Opposite joints of an angle-symmetric loop turn alike: they have the same scalar part.
        symmetric = exact.close([h[0] for h in first], [h[0] for h in second[::-1]], 1e-15)
        zero_offsets = sum(row["d"] == "0" for row in loop["dh"])
        assert (loop["kind"], zero_offsets) == (
            ("angle-symmetric", 0) if symmetric else ("double-bennett", 2))


main()

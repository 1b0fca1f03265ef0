"""Factorization of motions whose primal part has no real factor."""
import itertools
import json
import math
import random
from fractions import Fraction

from support import exact
from support.exact import is_rational, number
from support.harness import document, iterations, main, run, test
from support.results import check_all, check_factors, verified


def factor(C, *options, status=0):
    return document("factor", {"motion": C}, *options, status=status)


def distinct_rotations(count):
    return [exact.rotation(s, exact.nonzero(3), exact.integers(3))
            for s in random.sample(range(-20, 20), count)]


def irrational_motion(degree):
    points = [exact.integers(3) for _ in range(2 * degree + 1)]
    return number(document("interpolate", {"points": points})["motion"])


@test
def random_products_come_back_exactly():
    for degree in (1, 2, 3, 4):
        for _ in iterations(3):
            factors, tool = distinct_rotations(degree), exact.random_pose()
            F = check_all(factor(exact.product(factors, tool)))["factorization"]
            assert F["status"] == "generic" and is_rational(F["factors"])
            assert factors in number(F["factors"]) and number(F["tool"]) == tool
            assert F["orders"] == [list(p) for p in itertools.permutations(range(degree))]


@test
def an_expression_is_a_motion():
    done = run("factor", "--poly", "(t-k)*(t-2*k+eps*j)", "--json")
    rows = number(check_all(json.loads(done.stdout))["factorization"]["factors"])
    assert [[0, 0, 0, 1, 0, 0, 0, 0], [0, 0, 0, 2, 0, 0, -1, 0]] in rows and len(rows) == 2


@test
def high_degrees_are_capped_unless_asked():
    C = exact.product(distinct_rotations(5))
    capped, whole = check_all(factor(C)), verified(factor(C, "--all", "--no-linkages"))
    F, G = capped["factorization"], whole["factorization"]
    assert (len(F["factors"]), F["total"], F["complete"]) == (24, "120", False)
    assert F["factors"] == G["factors"][:12] + G["factors"][-12:] and G["complete"]
    assert capped["linkages"] and "linkages" not in whole
    assert len({json.dumps(row) for row in G["factors"]}) == 120
    assert len(factor(C, "--max-factorizations", 3)["factorization"]["factors"]) == 3
    assert "too many" in run("factor", "-", "--all", status=3,
                             stdin={"motion": exact.product(distinct_rotations(9))}).stderr


@test
def a_motion_of_degree_twelve():
    doc = verified(factor(irrational_motion(12), "--max-factorizations", 2))
    check_factors(doc)
    assert doc["factorization"]["total"] == str(math.factorial(12))


@test
def repeated_norm_factors():
    axes = [1, 2, 2], [3, 0, 0], [2, 1, 2]
    a, b, c = (exact.rotation(1, axis, exact.integers(3)) for axis in axes)
    other = exact.rotation(5, [1, 0, 1], [0, 3, 0])
    for factors, count in (([a, b, c], 1), ([a, other, b], 3), ([a, other, b, other], 6)):
        rows = number(check_all(factor(exact.product(factors)))["factorization"]["factors"])
        assert factors in rows and len(rows) == count
    C = irrational_motion(2)
    monic = exact.poly_mul(C, [exact.conj(C[-1])])
    assert len(check_all(factor(exact.poly_mul(monic, monic)))["factorization"]["factors"]) == 6


@test
def real_content_is_removed():
    factors = distinct_rotations(2)
    F = check_all(factor(exact.poly_mul(exact.real([-4, 0, 0, 2]), exact.product(factors))))
    assert F["factorization"]["content"] == ["-2", "0", "0", "1"]
    assert factors in number(F["factorization"]["factors"])


@test
def a_leading_coefficient_without_inverse_shifts_the_parameter():
    slide = [exact.ONE, [0, 0, 0, 0, 0, 1, 2, 3]]  # 1 + eps t v
    for C in (slide, exact.poly_mul(exact.product(distinct_rotations(2)), slide),
              exact.poly_mul(exact.product([[-1, 0, 0, 0, 0, 0, 1, 0]]), slide)):
        F = check_all(factor(C))["factorization"]
        assert F["shift"] is not None and len(F["factors"]) == math.factorial(len(C) - 1)


@test
def any_number_of_digits():
    C = irrational_motion(3)
    reference = number(factor(C, "--digits", 400)["factorization"]["factors"])
    for digits in (1, 5, 17, 30, 300):
        doc = factor(C, "--digits", digits)
        check_factors(verified(doc), digits)
        for x, true in zip(exact.flat(doc["factorization"]["factors"]), exact.flat(reference)):
            assert abs(number(x) - true) <= exact.radius(x)


@test
def roots_that_are_1e_30_apart():
    tiny = Fraction(1, 10**30)
    factors = [exact.rotation(0, [1, 0, 0], [0, 1, 2]), exact.rotation(tiny, [0, 1, 0], [3, 0, 1])]
    assert factors in number(check_all(factor(exact.product(factors)))["factorization"]["factors"])
    # (t - i)(t - j) + tiny^2 has an irreducible norm with two close pairs of roots.
    C = exact.product([[0, 1, 0, 0, 0, 0, 0, 0], [0, 0, 1, 0, 0, 0, 0, 0]])
    C[0][0] += tiny**2
    for digits in (17, 80):
        rows = check_all(factor(C, "--digits", digits), digits)["factorization"]["factors"]
        assert len(rows) == 2 and not is_rational(rows)
    norms = [exact.dot(h[:4], h[:4]) for h in number(rows[0])]
    assert tiny < abs(norms[0] - norms[1]) < 10 * tiny


@test
def a_rational_factor_among_irrational_ones_is_exact():
    h = exact.rotation(Fraction(10**20 + 1, 10**19 + 7), [3, Fraction(1, 10**9 + 9), 2], [1, 5, 2])
    C = irrational_motion(2)
    rows = check_all(factor(exact.poly_mul(exact.product([h]), C)))["factorization"]["factors"]
    assert sum(row[0] == list(map(str, h)) for row in rows) == 2
    assert sum(is_rational(row[2]) for row in rows) == 2


@test
def a_rational_coordinate_of_an_irrational_factor_is_exact():
    # The norm t^4 + 3 t^2 + 1 has roots on the imaginary axis, so every scalar part is 0.
    doc = check_all(json.loads(run("factor", "--poly", "t^2+i*t+1", "--json").stdout))
    assert [[h[0] for h in row] for row in doc["factorization"]["factors"]] == [["0", "0"]] * 2
    doc = check_all(json.loads(run("factor", "--poly", "(t-1/3)^2+j*(t-1/3)+1", "--json").stdout))
    assert {h[0] for row in doc["factorization"]["factors"] for h in row} == {"1/3"}


@test
def a_polynomial_off_the_study_quadric_is_refused_with_its_defect():
    assert "P . D = 2 t - 3" in run("factor", "--poly", "t - k + eps*(2 + 3*k)", status=2).stderr
    assert "primal part is zero" in run("factor", "--poly", "eps*i*t", status=2).stderr


@test
def a_saved_motion_is_factored_as_it_stands():
    doc = document("interpolate", {"points": [exact.integers(3) for _ in range(5)]})
    assert check_all(document("factor", doc))["motion"] == doc["motion"]
    robotics = check_all(document("factor", doc, "--convention", "robotics"))
    study = document("synth", doc)
    for a, b in zip(robotics["linkages"][0]["joints"], study["linkages"][0]["joints"], strict=True):
        assert exact.close(number(a["point"]), number(b["point"]), 1e-15)


main()

"""Expressions: algebraic numbers, polynomials and balls."""
import math
from fractions import Fraction

from input.reading import read, refused, report, table
from input.samples import RATIONAL
from support.exact import evaluate, number, on_study_quadric, product, radius, rotation
from support.harness import case, document, main, run, test


def with_value(expression):
    return {"points": [[0, 0, 0], [expression, 1, 0]]}


def value(expression, *options):
    return read(with_value(expression), *options)["points"][1][0]


def is_rational(expression, expected):
    assert value(expression) == str(expected), value(expression)


for expression, expected in RATIONAL.items():
    case(expression, is_rational, expression, expected)


@test
def an_algebraic_number_keeps_its_minimal_polynomial():
    for expression, minpoly, near in [("(1+sqrt(5))/2", [-1, -1, 1], (1 + 5 ** .5) / 2),
                                      ("2cos(40deg)", [1, -3, 0, 1], 2 * math.cos(math.pi / 4.5)),
                                      ("2^(1/32)", [-2] + [0] * 31 + [1], 2 ** (1 / 32))]:
        x = value(expression)
        assert number(x["minpoly"]) == minpoly and abs(number(x) - Fraction(near)) < 1e-15
        assert value(x) == x


@test
def a_regular_pentagon_is_decided_exactly():
    text = table([f"cos({72 * k}deg)", f"sin({72 * k}deg)", 0] for k in range(5))
    assert "circle" in report(text)
    run("verify", "-", stdin=document("synth", text))


@test
def what_is_not_exact_needs_balls():
    for expression, true, status in [("pi", math.pi, 2), ("cos(1)", math.cos(1), 2),
                                     ("atan(2)", math.atan(2), 2), ("2^(1/33)", 2 ** (1 / 33), 3),
                                     ("cos(1deg)", math.cos(math.pi / 180), 3)]:
        refused(with_value(expression), "--arith ball", status=status)
        x = value(expression, "--arith", "ball")
        assert abs(number(x) - Fraction(true)) < 1e-15 and 0 < radius(x) < 1e-16
        assert abs(number(value(expression, "--arith", "double")) - Fraction(true)) < 1e-15


@test
def a_radius_is_kept():
    for form in ["1.25+/-0.01", "1.25 ± 1/100", {"mid": "1.25", "rad": 0.01}]:
        refused(with_value(form), "--arith ball")
        x = value(form, "--arith", "ball")
        assert abs(number(x) - Fraction("1.25")) + Fraction("0.01") <= radius(x)
        assert radius(x) < 0.0105


@test
def plus_minus_without_its_slash_is_refused():
    refused(with_value("1.25+-0.01"), "+/-", "--arith", "ball")


def motion(expression, *options):
    return document("factor", {"motion": expression}, *options)


@test
def polynomials_in_every_notation():
    C = product([[0, 0, 0, 1, 0, 0, 0, 0], [0, 0, 0, 2, 0, 0, -1, 0]])
    for text in ["(t-k)*(t-2*k+eps*j)", "(t − k)(t − 2k + εj)", "t**2 - 3*k*t - 2 + eps*(j*t + i)",
                 "t^2-3kt-2+epsjt+epsilon i", "(2t^2 - 6t k - 4)/2 + ε(t j - k j)",
                 "t²+ijk*2-3tk+ε(i+tj)"]:
        assert number(motion(text)["motion"]) == C, text
    assert number(read("(t-k)(t-2k+εj)\n", command="factor")["motion"]) == C
    assert number(read("[t**2 - 2, 0, 0, -3*t, 0, 1, t, 0]", command="factor")["motion"]) == C
    assert number(read(table(C), "--form", "motion", command="factor")["motion"]) == C
    rows = [list(row) for row in zip(*reversed(C))]
    for form in [str(rows).replace(",", "."), table(rows), {"motion": rows}]:
        text = form.replace("]. [", "]\n [") if isinstance(form, str) else form
        assert number(read(text, "--form", "coefficients", command="factor")["motion"]) == C
    refused({"motion": rows}, "--form coefficients", command="factor")


@test
def a_rounded_motion_is_moved_onto_the_quadric():
    third = Fraction(1, 3)
    general = [rotation(third, [1, 2 * third, 2], [0, 1, third]),
               rotation(1, [third, -1, 1], [2, third, 0]), rotation(0, [1, 1, third], [1, 0, 3])]
    planar = [rotation(third, [0, 0, k * third], [k, third, 0]) for k in (1, 2)]
    for factors, digits in [(general, 8), (general, 4), (general, 16), (general[:1] + planar, 8)]:
        rounded = [[f"{float(x):.{digits}f}" for x in row] for row in product(factors)]
        result = motion(rounded)
        C, given = number(result["motion"]), number(rounded)
        assert on_study_quadric(C) and not on_study_quadric(given)
        for new, old, moved in zip(C, given, result["input"]["moved"]):
            change = max(abs(x - y) for x, y in zip(new, old))
            assert change <= moved <= 1.11 * change and change < 100 * 10 ** -digits
            assert all(x == 0 for x, y in zip(new, old) if y == 0)
        assert "Moved the rounded motion" in report({"motion": rounded}, command="factor")
        run("verify", "-", stdin=result)
        refused({"motion": rounded}, "--strict", "--strict", command="factor")
    rounded[1][4] = "0.50000000"
    refused({"motion": rounded}, "far beyond rounding", command="factor")


@test
def an_expression_in_floating_point_is_moved_too():
    C = number(motion("t - 0.6i - 0.8001j + eps(0.8i - 0.6j)")["motion"])
    assert on_study_quadric(C) and evaluate(C, 0)[:4] == number(["0", "-0.6", "-0.8001", "0"])
    assert "moved" not in motion("t - 0.6i - 0.8j + eps(0.8i - 0.6j)", "--strict")["input"]


main()

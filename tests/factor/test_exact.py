"""--exact: irrational factors as algebraic numbers."""
import json
import subprocess

from support import exact
from support.exact import flat, number
from support.harness import document, iterations, main, need, run, test
from support.results import check_all


def degree(x):
    """Of a coordinate, whose interval must show a change of sign of its polynomial."""
    if isinstance(x, str):
        return 1
    f = list(map(int, x["minpoly"]))
    signs = []
    for end in (number(x) - exact.radius(x), number(x) + exact.radius(x)):
        value, scale = 0, 1
        for c in reversed(f):
            value = value * end.numerator + c * scale
            scale *= end.denominator
        signs.append(value > 0)
    assert signs[0] != signs[1]
    return len(f) - 1


@test
def every_quadratic_motion():
    for _ in iterations(10):
        points = [exact.integers(3, 999) for _ in range(5)]
        doc = check_all(document("synth", {"points": points}, "--exact"))
        rows = doc["factorization"]["factors"]
        assert {degree(x) for x in flat(rows)} == {1, 6}  # the pairs among four roots


@test
def degree_two_is_written_with_a_square_root():
    # t^2 + i t + 1 = (t - a i)(t - b i) with a + b = -1 and a b = -1
    report = run("factor", "--poly", "t^2+i*t+1", "--exact").stdout
    assert "t + (1 + sqrt(5))/2 i" in report and "t - (-1 + sqrt(5))/2 i" in report


@test
def the_general_cubic_has_degrees_15_and_90():
    points = [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 1], [0, 0, 2], [1, 0, 1], [2, 1, 1]]
    doc = check_all(document("synth", {"points": points}, "--exact"))
    for row in doc["factorization"]["factors"]:
        assert [[degree(x) for x in h] for h in row] == [
            [15, n, n, n, 1, n, n, n] for n in (15, 90, 15)]
    middle = doc["factorization"]["factors"][0][1][5]
    script = f"print(polisirreducible(Polrev([{','.join(middle['minpoly'])}])))"
    answer = subprocess.run([need("gp"), "-q", "-f", "-s", "100M"], input=script, text=True,
                            capture_output=True)
    assert answer.stdout.strip() == "1"
    # Another polynomial with one root in the same interval.
    middle["minpoly"][0] = str(int(middle["minpoly"][0]) + 1)
    assert "factors[0][1][5]" in run("verify", "-", stdin=doc, status=1).stdout


@test
def a_planar_cubic_has_a_smaller_field():
    points = [[0, 0, 0], [1, 0, 0], [2, 1, 0], [1, 2, 0], [0, 2, 0], [0, 1, 0], [3, 3, 0]]
    rows = check_all(document("synth", {"points": points}, "--exact"))["factorization"]["factors"]
    assert all(36 % degree(x) == 0 for x in flat(rows))


@test
def past_the_limit_it_is_undecided():
    points = [exact.integers(3) for _ in range(9)]
    done = run("synth", "-", "--exact", "--json", stdin={"points": points}, status=3)
    assert "limit of 64" in done.stderr
    check_all(json.loads(done.stdout))


main()

"""The closed forms of Huczala, Zube, Pfurner, Siegele and Park, with their errata corrected."""
from support import exact
from support.exact import add, number, qinv, qmul, scale, sub
from support.harness import document, iterations, main, test

ONE = [1, 0, 0, 0]


def differences(points):
    return lambda factor, i, j: [0, *scale(factor, sub(points[i], points[j]))]


def E(a, b, c, e):
    return sub(qmul(qinv(a), b), qmul(qinv(c), e))


def five_point_weights(points):
    d = differences(points)
    w2 = qmul(qinv(E(d(1, 4, 1), d(-9, 2, 1), d(1, 4, 3), d(3, 2, 3))),
              E(d(1, 4, 1), d(9, 1, 0), d(1, 4, 3), d(1, 3, 0)))
    w4 = qmul(qinv(E(d(1, 2, 1), d(-1, 4, 1), d(1, 2, 3), d(3, 4, 3))),
              E(d(1, 2, 1), d(3, 1, 0), d(1, 2, 3), d(-1, 3, 0)))
    return [ONE, w2, w4]


def seven_point_weights(points):
    d = differences(points)
    c = [[d(15, 2, 1), d(5, 4, 1), d(3, 6, 1), d(-15, 1, 0)],
         [d(9, 2, 3), d(-9, 4, 3), d(-3, 6, 3), d(3, 3, 0)],
         [d(-5, 2, 5), d(-15, 4, 5), d(15, 6, 5), d(-3, 5, 0)]]
    e = [[E(c[0][0], c[0][k], row[0], row[k]) for k in (1, 2, 3)] for row in c[1:]]

    def solve(k, other):
        r = [E(e[0][other], e[0][i], e[1][other], e[1][i]) for i in (k, 2)]
        return qmul(qinv(r[0]), r[1])

    w4, w6 = solve(0, 1), solve(1, 0)
    w2 = qmul(qinv(c[0][0]), sub(c[0][3], add(qmul(c[0][1], w4), qmul(c[0][2], w6))))
    return [ONE, w2, w4, w6]


def compare(count, closed_form, size):
    outcomes = set()
    for _ in iterations(30):
        points = [exact.integers(3, size) for _ in range(count)]
        if size == 1:
            points = [[x, y, 0] for x, y, _ in points]
        doc = document("interpolate", {"points": points}, status=None)
        try:
            weights = closed_form(points)
        except ZeroDivisionError:
            weights = None
        assert doc["geometry"]["closed_form_divides_by_zero"] == (weights is None)
        if weights and doc["interpolation"]["status"] == "regular":
            assert number(doc["interpolation"]["weights"]) == weights
        outcomes.add(weights is None)
    assert outcomes == ({True, False} if size == 1 else {False})


@test
def five_points():
    compare(5, five_point_weights, 999)
    compare(5, five_point_weights, 1)


@test
def seven_points():
    compare(7, seven_point_weights, 999)
    compare(7, seven_point_weights, 1)


@test
def bezier_weights_of_a_cubic():
    points = [exact.integers(3, 999) for _ in range(7)]
    w = seven_point_weights(points)
    table = [(-6, 0, 0, 0), (5, 6, 3, 2), (-2, -3, -6, -5), (0, 0, 0, 6)]  # in 27ths
    expected = [[exact.dot(row, column) for column in zip(*w)] for row in table]
    doc = document("interpolate", {"points": points})
    assert exact.proportional(expected, [number(c["weight"]) for c in doc["bezier_points"]])


main()

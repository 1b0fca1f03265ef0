"""Dual quaternions over Python's fractions: the tests' own arithmetic, independent of ratmo's."""
import math
import random
from fractions import Fraction

KAPPA = {"study": -2, "robotics": 2, "plain": 1}
ONE = [1, 0, 0, 0, 0, 0, 0, 0]


def number(x):
    """A number of a document, or a nested list of them; an enclosure gives its midpoint."""
    if isinstance(x, list):
        return [number(item) for item in x]
    return Fraction(x["mid"] if isinstance(x, dict) else x)


def radius(x):
    return Fraction(x["rad"]) if isinstance(x, dict) else 0


def is_rational(x):
    return all(map(is_rational, x)) if isinstance(x, list) else isinstance(x, str)


def flat(x):
    return [leaf for item in x for leaf in flat(item)] if isinstance(x, list) else [x]


def add(a, b):
    return [x + y for x, y in zip(a, b)]


def sub(a, b):
    return [x - y for x, y in zip(a, b)]


def scale(c, a):
    return [c * x for x in a]


def dot(a, b):
    return sum(x * y for x, y in zip(a, b))


def cross(a, b):
    return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]


def qmul(a, b):
    vector = add(add(scale(a[0], b[1:]), scale(b[0], a[1:])), cross(a[1:], b[1:]))
    return [a[0] * b[0] - dot(a[1:], b[1:]), *vector]


def qconj(a):
    return [a[0], *scale(-1, a[1:])]


def qinv(a):
    return scale(Fraction(1) / dot(a, a), qconj(a))


def mul(a, b):
    return qmul(a[:4], b[:4]) + add(qmul(a[:4], b[4:]), qmul(a[4:], b[:4]))


def conj(a):
    return qconj(a[:4]) + qconj(a[4:])


def poly_mul(A, B):
    C = [[0] * 8 for _ in range(len(A) + len(B) - 1)]
    for i, a in enumerate(A):
        for j, b in enumerate(B):
            C[i + j] = add(C[i + j], mul(a, b))
    return C


def real(f):
    """A real polynomial as one over the dual quaternions."""
    return [scale(c, ONE) for c in f]


def product(factors, tool=ONE):
    """(t - h1) ... (t - hn) tool"""
    C = [tool]
    for h in reversed(factors):
        C = poly_mul([scale(-1, h), ONE], C)
    return C


def evaluate(C, t):
    if t == "inf":
        return C[-1]
    value = [0] * 8
    for c in reversed(C):
        value = add(scale(Fraction(t), value), c)
    return value


def on_study_quadric(C):
    return all(c[4] == 0 for c in poly_mul(C, [conj(c) for c in C]))


def origin(pose, kappa=-2):
    return scale(kappa, qmul(pose[4:], qinv(pose[:4])))[1:]


def apply(pose, point, kappa=-2):
    turned = qmul(qmul(pose[:4], [0, *point]), qinv(pose[:4]))[1:]
    return add(turned, origin(pose, kappa))


def proportional(a, b):
    a, b = flat(a), flat(b)
    k = next(i for i, x in enumerate(a) if x)
    return len(a) == len(b) and b[k] != 0 and scale(b[k], a) == scale(a[k], b)


def close(a, b, tolerance):
    """Whether two nested lists differ by at most `tolerance` times their largest entry."""
    a, b = flat(a), flat(b)
    bound = Fraction(tolerance) * Fraction(max(map(abs, a + b)))
    return len(a) == len(b) and all(abs(x - y) <= bound for x, y in zip(a, b))


def integers(n, size=9):
    return [random.randint(-size, size) for _ in range(n)]


def nonzero(n, size=9):
    while not any(v := integers(n, size)):
        pass
    return v


def random_pose(size=5):
    p = nonzero(4, size)
    return p + qmul([0, *integers(3, size)], p)


def rotation(scalar, direction, point):
    """The h of a rotation t - h about a line, in the study convention."""
    return [scalar, *direction, 0, *cross(direction, point)]


def random_rotation(size=5):
    return rotation(random.randint(-size, size), nonzero(3, size), integers(3, size))


def matrix_mul(A, B):
    return [[dot(row, column) for column in zip(*B)] for row in A]


def dh_matrix(row):
    """Rz(theta) Tz(d) Tx(a) Rx(alpha), in floating point."""
    theta, d, a, alpha = (float(number(row[key])) for key in ("theta", "d", "a", "alpha"))
    ct, st, ca, sa = math.cos(theta), math.sin(theta), math.cos(alpha), math.sin(alpha)
    return [[ct, -st * ca, st * sa, a * ct], [st, ct * ca, -ct * sa, a * st], [0, sa, ca, d],
            [0, 0, 0, 1]]

"""What must hold of any document, checked with the tests' own arithmetic."""
import math
from fractions import Fraction

from support import exact
from support.exact import close, flat, is_rational, number
from support.harness import run


def verified(doc):
    assert "Verified" in run("verify", "-", stdin=doc).stdout
    return doc


def reduced_motion(doc):
    """C of `cofactor * C = product * tool`, for a rational content and shift."""
    F = doc["factorization"]
    rest, content, C = number(doc["motion"]), number(F["content"]), []
    while len(rest) >= len(content):
        C.insert(0, rest[-1])
        for k, c in enumerate(reversed(content)):
            rest[-1 - k] = exact.sub(rest[-1 - k], exact.scale(c, C[0]))
        rest.pop()
    assert not any(flat(rest))
    if F["shift"] is None:
        return C
    n, shift = len(C) - 1, number(F["shift"])
    return [[sum(C[i][k] * math.comb(i, n - j) * shift ** (i - n + j) for i in range(n - j, n + 1))
             for k in range(8)] for j in range(n + 1)]


def check_factors(doc, digits=17):
    F = doc["factorization"]
    target = exact.poly_mul(exact.real(number(F["cofactor"])), reduced_motion(doc))
    for row in F["factors"]:
        product = exact.product(number(row), number(F["tool"]))
        if is_rational([row, F["tool"], F["cofactor"], doc["motion"]]):
            assert product == target
        else:  # each factor is off by 10^-digits of its size at most
            size = math.prod(1 + sum(map(abs, number(h))) for h in [*row, F["tool"]])
            error = max(map(abs, exact.sub(flat(product), flat(target))))
            assert error <= 8 * (len(row) + 2) * size / Fraction(10) ** digits
        for h in row:
            assert max(map(exact.radius, h)) * 10 ** digits <= max(map(abs, number(h)))


def floats(x):
    return [float(v) for v in number(x)]


def check_joint(joint, h, kappa):
    direction, point = floats(joint["direction"]), floats(joint["point"])
    h = floats(h)
    assert joint["type"] == ("R" if any(h[1:4]) else "P")
    axis = exact.scale(-1, h[1:4]) if joint["type"] == "R" else exact.scale(-kappa, h[5:])
    assert close(direction, exact.scale(1 / math.hypot(*axis), axis), 1e-12)
    size = 1e-11 * (1e-300 + math.hypot(*point))
    assert abs(exact.dot(point, direction)) <= size
    if joint["type"] == "R":
        moment = exact.sub(exact.cross(point, h[1:4]), exact.scale(kappa / 2, h[5:]))
        assert math.hypot(*moment) <= size * math.hypot(*axis)


def check_table(linkage):
    """The frames of the table lie to each other as the joints do, and they close."""
    joints = [(floats(j["direction"]), floats(j["point"])) for j in linkage["joints"]]
    size = 1e-300 + sum(math.hypot(*p) for _, p in joints)
    size += sum(abs(float(number(row[k]))) for row in linkage["dh"] for k in "ad")
    identity = [[float(i == j) for j in range(4)] for i in range(4)]
    T = identity
    for row, (u, p) in zip(linkage["dh"], joints, strict=True):
        assert number(row["a"]) >= 0
        z, o = [r[2] for r in T[:3]], [r[3] for r in T[:3]]
        first_u, first_p = joints[0]
        assert abs(z[2] - exact.dot(first_u, u)) < 1e-9
        moment = exact.dot(exact.sub(p, first_p), exact.cross(first_u, u))
        assert abs(exact.dot(o, exact.cross([0, 0, 1], z)) - moment) < 1e-9 * size
        T = exact.matrix_mul(T, exact.dh_matrix(row))
    assert close([r[:3] for r in T], [r[:3] for r in identity], 1e-9)
    assert math.hypot(*(r[3] for r in T[:3])) < 1e-9 * size


def check_linkages(doc):
    rows = doc["factorization"]["factors"]
    for linkage in doc["linkages"] + ([doc["chain"]] if "chain" in doc else []):
        first, *second = linkage["branches"]
        factors = rows[first] + (rows[second[0]][::-1] if second else [])
        for joint, h in zip(linkage["joints"], factors, strict=True):
            check_joint(joint, h, exact.KAPPA[doc["convention"]])
        check_table(linkage)


def check_all(doc, digits=17):
    check_factors(doc, digits)
    check_linkages(doc)
    return verified(doc)

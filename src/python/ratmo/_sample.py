"""Motions and mechanisms at many parameters at once, in NumPy's doubles. Nothing here is proved."""
from __future__ import annotations

from typing import Any, NamedTuple, Sequence

from ._algebra import scaled_rows
from ._errors import BadInput
from ._values import optional

_BLOCK = 4096  # so many parameters at a time stay in the cache


def parameters(t: Any) -> Any:
    numpy = optional("numpy")
    try:
        if t is not None and not numpy.iscomplexobj(t):
            return numpy.asarray(t, dtype=float)
    except (TypeError, ValueError, OverflowError):
        pass
    raise BadInput("t: a real number or an array of them is expected")


def matrices(coefficients: Any, kappa: int, t: Any) -> Any:
    """The poses of a polynomial, of shape t.shape + (4, 4); NaN where the primal part is zero."""
    numpy = optional("numpy")
    flat = t.reshape(-1)
    result = numpy.zeros((len(flat), 4, 4))
    result[:, 3, 3] = 1
    columns = numpy.asarray(coefficients, dtype=float)[::-1, :, None]
    with numpy.errstate(all="ignore"):
        for start in range(0, len(flat), _BLOCK):
            block = slice(start, start + _BLOCK)
            # t = u / v with both in [-1, 1], so that no power overflows and infinity is a value.
            u, v = flat[block].clip(-1, 1), 1 / numpy.maximum(abs(flat[block]), 1)
            pose, power = columns[0] + 0 * u, v
            for column in columns[1:]:
                pose *= u
                pose += column * power
                power = power * v
            pose /= abs(pose[:4]).max(axis=0)
            rows = numpy.array(scaled_rows(pose, kappa))
            rows /= (pose[:4] ** 2).sum(axis=0)
            result[block, :3] = rows.transpose(2, 0, 1)
    return result.reshape(t.shape + (4, 4))


def substitute(numerator: Any, denominator: Any, t: Any) -> Any:
    """A rational function whose numerator has the higher degree, so that it keeps infinity."""
    numpy = optional("numpy")
    top, bottom = (numpy.asarray(each, dtype=float) for each in (numerator, denominator))
    with numpy.errstate(all="ignore"):
        near = numpy.polyval(top[::-1], t) / numpy.polyval(bottom[::-1], t)
        far = numpy.polyval(top, 1 / t) / numpy.polyval(bottom, 1 / t)
        return numpy.where(abs(t) <= 1, near, far * t ** (len(top) - len(bottom)))


class Joint(NamedTuple):
    """The second link has the motion of the first, times t - h for each factor h."""

    first: int
    second: int
    factors: Any
    axis: Any  # the joint of the document, with `type`, `direction` and `point`
    sign: int = 1  # of the angle that is reported


class Graph:
    """Links and joints: a loop, or a mechanism of several."""

    def __init__(self, joints: Sequence[Joint], base: int, shift: Any, kappa: int) -> None:
        self.numpy = numpy = optional("numpy")
        self.joints, self.base, self.shift = joints, base, shift
        self.sliding = [joint.axis["type"] == "P" for joint in joints]
        self.home = numpy.array([[joint.axis["direction"], joint.axis["point"]]
                                 for joint in joints], dtype=float)
        # A factor slides by width / (s - centre), or turns by twice the arc tangent of that.
        self.laws = [[(h[0], -direction.dot(kappa * h[5:] if sliding else h[1:4]))
                      for h in numpy.array(joint.factors, dtype=float)]
                     for joint, sliding, direction in zip(joints, self.sliding, self.home[:, 0])]

    def variable(self, t: Any) -> Any:
        with self.numpy.errstate(divide="ignore"):
            return t if self.shift is None else 1 / (t - float(self.shift))

    def value(self, j: int, s: Any) -> Any:
        with self.numpy.errstate(divide="ignore"):
            return sum(width / (s - centre) if self.sliding[j]
                       else 2 * self.numpy.arctan2(width, s - centre)
                       for centre, width in self.laws[j])

    def angles(self, t: Any) -> Any:
        s = self.variable(t)
        return self.numpy.stack([joint.sign * self.value(j, s)
                                 for j, joint in enumerate(self.joints)], axis=-1)

    def walk(self) -> list[tuple[int, int | None, int, bool]]:
        """From the base outwards: each joint, the joint that leads to its nearer link, 1 or -1 as
        that is its first link or its second, and whether it has to lead to the other link."""
        leader: dict[int, int | None] = {self.base: None}
        links, steps, seen = [self.base], [], set()
        for link in links:
            for j, joint in enumerate(self.joints):
                if link in (joint.first, joint.second) and j not in seen:
                    other = joint.first + joint.second - link
                    seen.add(j)
                    steps.append((j, leader[link], 1 if link == joint.first else -1))
                    if other not in leader:
                        leader[other] = j
                        links.append(other)
        leading = {before for _, before, _ in steps}
        return [(j, before, sense, j in leading) for j, before, sense in steps]

    def frame(self, j: int) -> Any:
        """A 4x4 matrix whose z axis is that of the joint at home, with its point as the origin."""
        numpy, (z, origin) = self.numpy, self.home[j]
        x = numpy.cross(numpy.eye(3)[abs(z).argmin()], z)
        x /= numpy.linalg.norm(x)
        return numpy.vstack([numpy.transpose([x, numpy.cross(z, x), z, origin]), [0, 0, 0, 1]])

    def move(self, columns: Any, j: int, sense: int, s: Any) -> Any:
        """Carries a frame, as four columns of three arrays, across the joint on its z axis."""
        x, y, z, origin = columns
        if self.sliding[j]:
            return x, y, z, origin + sense * self.value(j, s) * z
        for centre, width in self.laws[j]:
            cotangent = (s - centre) / (sense * width)  # of half the angle
            cos, sin = 1 - 2 / (1 + cotangent * cotangent), 2 / (cotangent + 1 / cotangent)
            x, y = cos * x + sin * y, cos * y - sin * x
        return x, y, z, origin

    def axes(self, t: Any) -> Any:
        numpy, flat = self.numpy, self.variable(t).reshape(-1)
        result = numpy.empty((len(flat), len(self.joints), 2, 3))
        frames, walk = [self.frame(j) for j in range(len(self.joints))], self.walk()
        offsets = {j: numpy.linalg.solve(frames[before], frames[j])
                   for j, before, _, _ in walk if before is not None}

        def column(columns: Any, weights: Any) -> Any:
            total = weights[0] * columns[0]
            for weight, each in zip(weights[1:3], columns[1:3]):
                total = total + weight * each
            return total + columns[3] if weights[3] > 0.5 else total

        with numpy.errstate(all="ignore"):
            for start in range(0, len(flat), _BLOCK):
                s = flat[start:start + _BLOCK]
                block = numpy.empty((len(self.joints), 2, 3, len(s)))
                moved: dict[int, Any] = {}
                for j, before, sense, leads in walk:
                    columns: Any = frames[j][:3].T[:, :, None]
                    if before is not None:
                        columns = [column(moved[before], weights) if leads or k > 1 else None
                                   for k, weights in enumerate(offsets[j].T)]
                    # Only a slider's point differs between its links: it stays on the first.
                    follows = sense < 0 and self.sliding[j]
                    if leads or follows:
                        moved[j] = self.move(columns, j, sense, s)
                    block[j, 0], block[j, 1] = (moved[j] if follows else columns)[2:]
                result[start:start + _BLOCK] = block.transpose(3, 0, 1, 2)
        return result.reshape(t.shape + result.shape[1:])

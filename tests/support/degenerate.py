"""Problems at a distance `delta` from each kind of degeneracy, and how many digits are right."""
import math
from fractions import Fraction

from support import exact
from support.exact import number


def anywhere(count):
    return [exact.scale(Fraction(1, 100), exact.integers(3, 99)) for _ in range(count)]


def on_a_quadratic_motion():
    C = exact.product([exact.rotation(Fraction(k + 1, 3), exact.nonzero(3, 3), anywhere(1)[0])
                       for k in range(2)])
    return [exact.origin(exact.evaluate(C, Fraction(i, 6))) for i in range(7)]


def moved(points, delta):
    return [exact.add(a, exact.scale(delta, b)) for a, b in zip(points, anywhere(len(points)))]


def lower_degree(delta):
    return {"points": moved(on_a_quadratic_motion(), delta)}


def unattainable(delta):
    points = on_a_quadratic_motion()
    points[3] = anywhere(1)[0]
    return {"points": moved(points, delta)}


def repeated_point(delta):
    points = anywhere(7)
    points[2] = points[1]
    return {"points": moved(points, delta)}


def equal_times(delta):
    times = [Fraction(i, 6) for i in range(7)]
    times[3] = times[2] + delta
    return {"points": anywhere(7), "times": times}


def cubic(first, second):
    """Two given turns about random axes, and a third at random."""
    turns = [first, second, (-2, exact.nonzero(3, 3))]
    return {"motion": exact.product([exact.rotation(*turn, anywhere(1)[0]) for turn in turns])}


def equal_norms(delta):
    return cubic((Fraction(1, 3), [1, 2, 2]), (Fraction(1, 3) + delta, [2, -2, 1]))


def singular(delta):
    return cubic((Fraction(1, 3), [1, 2, 2]), (Fraction(1, 3) + delta, [-1, -2, delta - 2]))


def pure_rotation(delta):
    """Three poses, of which the first two are nearly a rotation apart."""
    first = exact.random_pose()
    turn = exact.rotation(Fraction(1, 3), [1, 2, 2], anywhere(1)[0])
    slide = [1, 0, 0, 0, 0, delta, 0, 0]
    return {"poses": [first, exact.mul(exact.mul(slide, turn), first), exact.random_pose()]}


def zero_discriminant(delta):
    """Four poses whose two families nearly coincide: the last is nearly on the others' conic."""
    A, B = exact.random_rotation(), exact.random_rotation()
    C = exact.product([A, exact.add(B, [Fraction(1, 3)] + [0] * 7)])
    poses = [exact.evaluate(C, Fraction(t, 3)) for t in (-2, 0, 1, 5)]
    poses[3] = exact.mul([1, 0, 0, 0, 0, delta, 0, 0], poses[3])
    return {"poses": poses}


def digits_of(error):
    return math.inf if error == 0 else math.log10(error.denominator) - math.log10(error.numerator)


def measured_loss(doc, truth):
    """The digits that a document of the double path has lost, in its weights or at its points."""
    found, right = (exact.flat(number(d["interpolation"]["weights"])) for d in (doc, truth))
    difference = exact.sub(found, right)
    error = exact.dot(difference, difference) / exact.dot(right, right)
    points, motion = number(truth["points"]), number(doc["motion"])
    extent = max(exact.dot(d, d) for d in (exact.sub(a, points[0]) for a in points))
    for point, time in zip(points, number(truth["times"])):
        miss = exact.sub(exact.origin(exact.evaluate(motion, time)), point)
        error = max(error, exact.dot(miss, miss) / extent)
    return max(0, min(16, 53 * math.log10(2) - digits_of(error) / 2))

"""Sampling, exact algebra, ordering, loading, and the notebook."""
import json
import math
import warnings
from decimal import Decimal
from fractions import Fraction
from unittest import mock

from package import FOLDER, POINTS, raises, ratmo
from support import exact
from support.harness import EXAMPLES, SOURCE, case, main, test
from support.programs import module

KAPPAS = {"study": -2, "robotics": 2, "plain": 1}
H = [[0, 0, 0, 1, 0, 0, 0, 0], [1, 2, 0, 0, 0, 0, -1, 3], [2, 1, 1, 0, 0, 1, -1, 5]]
SLIDE = [3, 0, 0, 0, 0, 1, 2, 2]


@test
def matrices_move_points_as_the_quaternions_do():
    numpy = module("numpy")
    times = [0, Fraction(1, 3), -7, 10 ** 200, math.inf]
    for convention, kappa in KAPPAS.items():
        motion = ratmo.Motion.from_factors(H, [10 ** 400, 10 ** 400, *[0] * 6], convention)
        for t, matrix in zip(times, motion(times)):
            pose = exact.evaluate(motion, "inf" if t == math.inf else t)
            wanted = exact.apply(pose, [1, 2, 3], kappa)
            assert motion.at(t).move_point([1, 2, 3]) == wanted
            assert numpy.allclose(matrix @ [1, 2, 3, 1], [*map(float, wanted), 1])
    assert motion(1).shape == (4, 4) and motion(numpy.ones((3, 3000))).shape == (3, 3000, 4, 4)
    assert (motion(numpy.ones(9000)) == motion(1)).all() and motion([]).shape == (0, 4, 4)
    assert numpy.isnan(ratmo.Motion.from_factors([SLIDE])(3)[:3]).all()
    for bad in (1j, None, "x"):
        raises(ratmo.BadInput, "real number", motion, bad)


@test
def angles_are_those_of_eval_and_links_are_rigid():
    numpy = module("numpy")
    results = [ratmo.synth(EXAMPLES / "four-poses.csv", convention="robotics"),
               ratmo.factor(ratmo.Motion.from_factors([H[1], SLIDE])),
               ratmo.factor(ratmo.Motion.from_factors([H[1], SLIDE])[::-1]),
               ratmo.factor(ratmo.Motion.from_factors([H[1], [0, *SLIDE[1:]]])[::-1])]
    assert results[-1].factorization.shift is not None
    times = [-2.5, 0.25, 4]
    for loop in (result.linkages[-1] for result in results):
        wanted = [each.angles for each in ratmo.run("eval", loop, at=times).positions]
        assert numpy.allclose(loop.angles_at(times), numpy.array(wanted, dtype=float))
        axes = loop.axes_at(times)
        direction, point = axes[:, :, 0], axes[:, :, 1]
        following = numpy.roll(direction, 1, axis=1)
        assert numpy.ptp((direction * following).sum(axis=2), axis=0).max() < 1e-9
        if all(joint.type == "R" for joint in loop.joints):
            gaps = (point - numpy.roll(point, 1, axis=1)) * numpy.cross(direction, following)
            assert numpy.ptp(gaps.sum(axis=2), axis=0).max() < 1e-9 < numpy.ptp(point, 0).max()
    loop = results[0].linkages[0]
    assert loop.axes_at(0).shape == (6, 2, 3) and loop.angles_at(0).shape == (6,)
    assert numpy.array(loop.dh)[1, 2] == float(loop.dh[1].a)


def mechanism_is_sampled(make, kind):
    numpy, mechanism = module("numpy"), make().mechanism
    times = [-2.5, 0.25, 4, math.inf]
    assert mechanism.kind == kind
    wanted = [each.angles for each in ratmo.run("eval", mechanism, at=times[:3]).positions]
    assert numpy.allclose(mechanism.angles_at(times[:3]), numpy.array(wanted, dtype=float))
    # The links' motions from the factors, in fractions, carry the axes that the document has.
    result, axes = mechanism._result, mechanism.axes_at(times)
    guide = result.get("guide", {})
    shift = guide.get("factorization", result.factorization).shift
    for s, sampled in zip(map(Fraction, times[:3]), axes):
        if guide.get("variable") == "u":
            s = Fraction(*(sum(c * s ** k for k, c in enumerate(part))
                           for part in guide.parameter.values()))
        s = s if shift is None else 1 / (s - shift)
        poses = {mechanism.base: [1, *[0] * 7]}
        for joint in list(mechanism.joints) * mechanism.links:
            first, second = joint.links
            step = exact.evaluate(exact.product(joint.factors.to_numpy().tolist()), float(s))
            if first in poses and second not in poses:
                poses[second] = exact.mul(poses[first], step)
        for joint, (direction, point) in zip(mechanism.joints, sampled):
            ends = [exact.apply(poses[joint.links[0]], list(x), KAPPAS[result.convention])
                    for x in numpy.cumsum(numpy.array([joint.point, joint.direction], float), 0)]
            assert numpy.allclose([point, point + direction], numpy.array(ends, float))
    if shift is None:
        assert numpy.allclose(axes[3], numpy.array(
            [[joint.direction, joint.point] for joint in mechanism.joints], float))
    assert mechanism.axes_at(numpy.ones((2, 2100))).shape == (2, 2100, len(mechanism.joints), 2, 3)


for name, *arguments in (
        ("nine points", lambda: ratmo.synth(EXAMPLES / "nine-points.csv"), "braced"),
        ("a loop", lambda: ratmo.synth(POINTS, convention="robotics"), "bennett"),
        ("a joint of two factors",
         lambda: ratmo.factor("(t-1-2*j-eps*(i+3*k))*(t-k)*(t-2-3*k)"), "goldberg"),
        ("a stroke", lambda: ratmo.factor("t^2+1-eps*i"), "sarrus"),
        ("sliders and a shift", lambda: ratmo.synth(curve="t, 1/(t-1), 0"), "ladder"),
        ("a path", lambda: ratmo.factor("(t-k+eps*i)*(t-2*j+1)", guide="path"), "single-joint"),
        ("two traversals",
         lambda: ratmo.factor("(t^2-1-2*t*i)*(t^2-1+2*t*(1-j-9*eps*i+9*eps*k))"), "bennett")):
    case(f"the mechanism for {name} is sampled", mechanism_is_sampled, *arguments)


@test
def a_slider_keeps_its_point_on_its_first_link():
    numpy, sample = module("numpy"), ratmo._sample
    slider = {"type": "P", "direction": [1 / 3, 2 / 3, 2 / 3], "point": [0, 0, 0]}
    place = exact.origin(exact.evaluate(exact.product([SLIDE]), 5))
    for base, point in ((0, [0, 0, 0]), (1, [-float(x) for x in place])):
        graph = sample.Graph([sample.Joint(0, 1, [SLIDE], slider)], base, None, -2)
        assert numpy.allclose(graph.axes(numpy.array(5.0)), [[slider["direction"], point]])


@test
def products_and_conjugates_are_exact():
    A, B = ratmo.Motion.from_factors(H[:2]), ratmo.Motion.from_factors(H[2:])
    assert A @ B == exact.product(H) and (A @ B).conjugate() == B.conjugate() @ A.conjugate()
    a, b = A.at("1/3"), B.at(0.1)
    assert list(a @ b) == exact.mul(list(a), list(b)) and b == B.at("1/10") == a + b - a
    assert (a @ B).at(2) == a @ B.at(2) and (B @ a).at(2) == B.at(2) @ a
    assert a.conjugate().move_point(a.move_point([1, 2, 3])) == [1, 2, 3]
    direction, point = a.move_line([1, 1, 0], [1, 2, 3])
    assert exact.add(point, direction) == a.move_point([2, 3, 3])
    normal, offset = a.move_plane([1, 2, 3], 6)
    assert all(exact.dot(normal, a.move_point(x)) == offset
               for x in ([6, 0, 0], [0, 3, 0], [0, 0, 2])) and exact.dot(normal, normal) == 14
    raises(ratmo.BadInput, "mixed", a.__matmul__, ratmo.DualQuaternion(H[0], "plain"))
    raises(ratmo.BadInput, "Study", ratmo.DualQuaternion([1] * 8).matrix)
    raises(ratmo.BadInput, "primal", ratmo.DualQuaternion([0] * 8).matrix)
    raises(ratmo.BadInput, "rational", A.at, "sqrt(2)")
    raises(ratmo.BadInput, "3 numbers", a.move_point, [1, 2])


@test
def factors_in_the_place_of_coefficients_get_a_hint():
    raises(ratmo.BadInput, "from_factors", ratmo.factor, H[:2])
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert H[:2] in ratmo.factor(list(ratmo.Motion.from_factors(H[:2]))).factors and not caught
        ratmo.factor([H[0], [0, 2, 0, 0, 0, 0, 1, 0]])
        assert "from_factors" in str(caught[0].message)


@test
def enclosures_are_ordered_only_where_that_is_proved():
    a, b, c = (ratmo.Enclosure(Decimal(mid), Decimal(1)) for mid in (0, 1, 5))
    assert a < c and c > a and a <= 1 and not a < 1 and Fraction(-1) <= a < math.inf
    assert not (a < b or a <= b or a > b or a >= b)
    assert sorted([c, Fraction(3), a]) == [a, 3, c]


@test
def saved_results_load_and_designs_are_clear():
    designed = ratmo.layout(ratmo.synth(POINTS).linkages[0])
    path = FOLDER / "saved.json"
    path.write_text(designed.to_json())
    loaded = ratmo.load(path)
    assert loaded and json.loads(loaded.to_json()) == json.loads(designed.to_json())
    assert "Bennett" in repr(loaded) and ratmo.clearance(loaded)
    none = ratmo.synth([[0, 0, 0], [1, 0, 0], [0, 0, 0], [0, 0, 0], [0, 0, 0]])
    assert not ratmo.load(none.to_json())
    changed = json.loads(designed.to_json())
    changed["motion"][0][1] = "77"
    raises(ratmo.BadInput, "Study condition", ratmo.load, json.dumps(changed))
    for problem in (POINTS, EXAMPLES / "five-points.csv"):
        raises(ratmo.BadInput, "no saved result", ratmo.load, problem)


@test
def a_worker_that_cannot_start_gives_the_reason():
    program = FOLDER / "unloadable"
    program.write_text("#!/bin/sh\necho 'libflint.so.1: cannot open' >&2\nexit 127\n")
    program.chmod(0o755)
    with mock.patch.multiple(ratmo._library, PROGRAM=str(program), _idle=[]):
        assert type(raises(ratmo.Error, "libflint.so.1", ratmo.synth, POINTS)) is ratmo.Error


@test
def the_notebook_goes_from_a_task_to_a_picture():
    numpy, names = module("numpy"), {"print": str}
    for cell in json.loads((SOURCE / "doc/tutorials/python.ipynb").read_text())["cells"]:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"][:-1]), names)
            shown = eval(cell["source"][-1], names)
    assert numpy.allclose(names["path"][::25], names["points"])
    assert shown.fit.status == "met" and shown._repr_svg_().startswith("<svg")


main()

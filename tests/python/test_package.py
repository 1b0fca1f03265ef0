"""The Python package: input, results, and their forms in NumPy, SymPy and Jupyter."""
import json
import math
import pickle
import sys
from decimal import Decimal
from fractions import Fraction
from unittest import mock
from xml.etree import ElementTree

from package import FOLDER, POINTS, raises, ratmo
from support import exact
from support.harness import EXAMPLES, cases, main, run, test
from support.programs import call, module


def meets(result, points, kappa=-2):
    times = ["inf" if t == math.inf else t for t in result.times]
    return [exact.origin(exact.evaluate(result.motion, t), kappa) for t in times] == points


@test
def free_times_are_listed_and_remembered():
    result = ratmo.synth(EXAMPLES / "six-points.csv", times="free", solution=1)
    assert [round(float(each.times[5]), 3) for each in result.solutions] == [-23.734, 1.235]
    assert ratmo.synth(result).free_times.solution == 1 and ratmo.verify(result)


@test
def the_motion_is_exact_and_meets_the_points():
    result = ratmo.synth(POINTS, times=[0, Fraction(1, 3), "1/2", 2, math.inf])
    assert result.times == [0, Fraction(1, 3), Fraction(1, 2), 2, math.inf]
    assert all(type(x) is Fraction for x in exact.flat(result.motion))
    assert result and meets(result, POINTS) and result.motion.degree == 2
    assert [linkage.kind for linkage in result.linkages] == ["bennett"]
    assert ratmo.verify(result).status == "verified"


@test
def doubles_near_a_plane_are_snapped():
    tilted = [[x, y, (x + y) / 3] for x, y, _ in POINTS]
    assert ratmo.synth(tilted).input["near"]["cases"] == ["coplanar"]
    assert ratmo.synth(tilted, snap=True).geometry.coplanar
    raises(ratmo.BadInput, "angle_unit does not apply", ratmo.synth, tilted, angle_unit="deg")


@test
def a_curve_is_a_string_or_a_list():
    for curve in ("2*t/(t^2+1), 1/(t^2+1), 0", ["2*t/(t**2+1)", "1/(t**2+1)", 0]):
        result = ratmo.synth(curve=curve)
        assert exact.origin(exact.evaluate(result.motion, 2)) == [Fraction(4, 5), Fraction(1, 5), 0]
        assert result.guide.guides == "path" and result.curve.denominator == [1, 0, 1]
    assert "guide" not in ratmo.synth(curve=curve, guide="pose") and ratmo.verify(result)


@test
def every_spelling_of_a_problem_is_read_exactly():
    points = [[Fraction(x, 10) for x in point] for point in POINTS]
    floats = [[x / 10 for x in point] for point in POINTS]
    table = "\n".join(",".join(map(str, point)) for point in floats)
    (FOLDER / "table").write_text(table)
    for problem in (points, floats, tuple(map(tuple, points)), (point for point in points),
                    [[str(x) for x in point] for point in points], {"points": floats}, table,
                    [[Decimal(x) / 10 for x in point] for point in POINTS], table.encode(),
                    FOLDER / "table", str(FOLDER / "table"), ratmo.interpolate(points=points)):
        assert ratmo.interpolate(problem).points == points, problem


@test
def poses_are_met():
    poses = [exact.random_pose() for _ in range(3)]
    for result in (ratmo.synth(poses), ratmo.synth(poses=poses)):
        for pose, t in zip(poses, (0, 1, "inf")):
            assert exact.proportional(exact.evaluate(result.motion, t), pose)


@test
def factors_are_found_from_every_form_of_a_motion():
    factors = [exact.rotation(0, [0, 0, 1], [0, 0, 0]), exact.rotation(0, [2, 0, 0], [0, 0, 1])]
    rows = exact.product(factors)
    for motion in (rows, ratmo.Motion(rows), {"motion": rows}, "(t-k)*(t-2*i+2*eps*j)",
                   ratmo.factor(rows), ratmo.factor(rows).to_json()):
        assert factors in ratmo.factor(motion).factors, motion
    assert ratmo.factor(ratmo.Motion(rows, "robotics")).convention == "robotics"


@test
def enclosures_hold_the_true_value():
    result = ratmo.interpolate([[0, 0, 0], ["sqrt(2)", 0, 0], [0, 1, 0]], digits=60)
    root = result.points[1][0]
    assert root.lower ** 2 < 2 < root.upper ** 2 and root.rad < Decimal("2e-60")
    assert root.minpoly == (-2, 0, 1) and float(root) == math.sqrt(2)
    assert root.mid in root and math.sqrt(2) not in root
    assert ratmo.interpolate(result.points, digits=60).motion == result.motion


@test
def a_proved_no_is_a_false_result_with_its_reason():
    problem = next(row for row in cases("points.jsonl") if row["name"] == "5, all equal but one")
    result = ratmo.synth(problem["points"])
    assert not result and result.reason and result.motion is None
    assert result.linkages == result.factors == [] and result.interpolation.unattainable == [1]
    assert ratmo.synth(problem["points"], raise_degree=True).motion.degree > 2
    answer = ratmo.run("eval", result, at=0)
    assert not answer and answer.reason and dict(answer) == {}


@test
def verify_refutes_a_changed_document():
    document = json.loads(ratmo.synth(POINTS).to_json())
    assert ratmo.verify(document)
    document["motion"][0][0] = "12345"
    answer = ratmo.verify(document)
    assert not answer and answer.status == "refuted" and answer.reason


@test
def a_result_is_the_commands():
    path = EXAMPLES / "three-poses.csv"
    result = ratmo.synth(path, digits=25)
    assert result.to_json() == run("synth", path, "--digits", 25, "--json").stdout
    report = run("synth", path, "--digits", 25).stdout
    assert str(result).split("\n\n")[-1] + "\n" == report.split("\n\n")[-1]
    assert result.input["labels"] == ["pick", "lift", "place"]
    assert pickle.loads(pickle.dumps(result)).motion == result.motion
    assert run("--version").stdout.startswith(f"ratmo {ratmo.__version__}\n")
    result.export("latex", FOLDER / "motion.tex")
    assert (FOLDER / "motion.tex").read_text() == run("export", "-", "--format", "latex",
                                                      stdin=result.to_json()).stdout


@test
def an_outline_reads_as_the_whole_document():
    labels = ['a", "linkages": [{\\', "],\t{\r", "}\\\\", "é, ", '\\"']
    problems = [({"points": POINTS, "labels": labels}, {}), (POINTS[:3], {}),
                (EXAMPLES / "seven-points.csv", {"arith": "double"}),
                ([[0, 0, 0], [1, 0, 0], [0, 0, 0], [0, 0, 0], [0, 0, 0]], {})]
    for problem, options in problems:
        tries = (ratmo.synth(problem, **options) for _ in range(50))  # a busy machine is not quick
        brief = next(each for each in tries if each._reply.report is None)
        whole = ratmo.Result(ratmo._library.call("synth", "json", *brief._request[1:], None))
        assert list(brief) == list(whole) and len(brief) == len(whole) and brief == whole
        assert "mid" not in brief and brief.get(3) is None and not hasattr(brief, "branches")
        assert [list(each) for each in brief.linkages] == [list(each) for each in whole.linkages]
        assert json.loads(ratmo._encode._json(brief, "")) == json.loads(whole.to_json())
        saved = pickle.dumps(brief)
        with mock.patch.object(ratmo._library, "call", None):
            assert pickle.loads(saved) == whole and str(pickle.loads(saved)) == str(whole)
        assert brief.to_json() == whole.to_json() and str(brief) == str(whole)


@test
def a_result_does_not_follow_later_changes_of_its_input():
    points, times = [list(point) for point in POINTS], [0, 1, 2, 3, 5]
    result, wanted = ratmo.synth(points, times=times), str(ratmo.synth(POINTS, times=times))
    points[1][0] = times[4] = 9
    assert str(result) == wanted


@test
def other_commands_take_a_result_or_a_linkage():
    result = ratmo.synth(EXAMPLES / "seven-points.csv")
    answer = ratmo.run("eval", result.linkages[3], at=result.times[2])
    assert answer.linkage == 3 and answer.origin == result.points[2]


@test
def numbers_may_be_longer_than_pythons_limit():
    script = """import ratmo
points = [[0, 0, 0], [10 ** 5000 + 1, 0, 0], [0, 1, 0]]
assert ratmo.interpolate(points).points == points"""
    call(sys.executable, "-c", script, cwd=FOLDER)


@test
def numpy_and_sympy_are_optional():
    script = f"""import sys; sys.modules.update(numpy=None, sympy=None); import ratmo
try:
    ratmo.synth({POINTS}).motion.to_numpy()
except ImportError as error:
    print(error)"""
    assert "needs the package numpy" in call(sys.executable, "-c", script, cwd=FOLDER)


@test
def numpy_arrays_go_in_and_out():
    numpy = module("numpy")
    tenths = [[Fraction(x, 10) for x in point] for point in POINTS]
    for array, points in ((numpy.array(POINTS), POINTS), (numpy.array(POINTS) / 10, tenths),
                          ((numpy.array(POINTS) / 10).astype("float32"), tenths),
                          (list(numpy.array(POINTS, dtype="uint8")), POINTS)):
        result = ratmo.synth(array, times=numpy.arange(5))
        assert meets(result, points)
    assert result.motion.to_numpy().shape == (3, 8)
    row = result.factors.to_numpy()[0]
    assert exact.close(exact.product(row.tolist(), result.factorization.tool.to_numpy().tolist()),
                       result.motion.to_numpy().tolist(), 1e-12)
    turned = [[0, -1, 0, 1], [1, 0, 0, 2], [0, 0, 1, 0], [0, 0, 0, 1]]
    matrices = numpy.array([numpy.eye(4), turned])
    assert exact.origin(ratmo.interpolate(matrices).poses[1]) == [1, 2, 0]
    raises(ratmo.BadInput, "nan", ratmo.synth, numpy.full((3, 3), numpy.nan))
    raises(ratmo.BadInput, "complex", ratmo.synth, numpy.full((3, 3), 1j))


@test
def sympy_goes_in_and_out():
    sympy = module("sympy")
    points = sympy.Matrix([[0, 0, 0], [1 - sympy.sqrt(2), 0, 0], [0, sympy.Rational(1, 3), 0]])
    assert ratmo.interpolate(points).points.to_sympy() == points
    cubic = ratmo.Enclosure(Decimal("0.35"), Decimal("0.01"), (1, -3, 0, 1)).to_sympy()
    assert abs(cubic.evalf(30) - 2 * sympy.cos(4 * sympy.pi / 9).evalf(30)) < 1e-25
    result = ratmo.synth(POINTS)
    C = result.motion.polynomials()
    assert sympy.expand(C[:4, :].dot(C[4:, :])) == 0
    assert list(C.subs("t", 2)) == exact.evaluate(result.motion, 2)
    assert ratmo.factor(C).motion == result.motion
    assert ratmo.factor(sympy.sympify("t - k")).factors == [[[0, 0, 0, 1, 0, 0, 0, 0]]]
    assert result.factors.to_sympy()[1].shape == (2, 8)


@test
def the_matrix_of_rational_linkages_has_the_highest_power_first():
    module("numpy"), module("sympy")
    for convention in ("study", "robotics", "plain"):
        result = ratmo.interpolate(POINTS, convention=convention)
        matrix = result.motion.to_rational_linkages(exact=True)
        assert matrix.shape == (8, 3) and list(matrix[:4, 0]) == result.motion[2][:4]
        assert result.motion.to_rational_linkages().tolist() == [
            [float(x) for x in row] for row in matrix.tolist()]
        for form in (matrix, result.motion.to_rational_linkages()):
            back = ratmo.factor(ratmo.Motion.from_rational_linkages(form))
            assert [exact.origin(exact.evaluate(back.motion, t)) for t in result.times] == POINTS
    raises(ratmo.BadInput, "8 rows", ratmo.Motion.from_rational_linkages, result.motion)


@test
def jupyter_gets_a_picture():
    result = ratmo.synth(EXAMPLES / "seven-points.csv")
    pictures = [each._repr_svg_() for each in (result, result.linkages[1], result.linkages[2])]
    assert all(ElementTree.fromstring(svg).tag.endswith("}svg") for svg in pictures)
    assert pictures[1] != pictures[2]


@test
def a_motion_in_a_dict_keeps_its_convention():
    motion = ratmo.interpolate(POINTS, convention="robotics").motion
    assert ratmo.run("eval", {"motion": motion}, at="1/2").origin == POINTS[2]
    raises(ratmo.BadInput, "convention", ratmo.factor, {"motion": motion, "convention": "plain"})


@test
def keywords_of_other_commands_are_refused():
    raises(ratmo.BadInput, "not of synth", ratmo.synth, POINTS, radius=3)
    raises(ratmo.BadInput, "not of svg", ratmo.synth(POINTS).export, "svg", pin=3)


@test
def tables_counts_and_reserved_keys_are_usable():
    module("numpy")
    with open(EXAMPLES / "four-poses.csv") as file:
        result = ratmo.synth(file)
    loop = result.linkages[2]
    assert result.interpolation.lambda_ == result.interpolation["lambda"]
    assert len(range(result.factorization.total)) == len(result.factors)
    assert loop.dh.to_numpy()[1, 2] == float(loop.dh[1].a) and loop.dh.to_sympy().shape == (6, 4)
    assert loop.export("csv") == result.export("csv", linkage=2) != result.export("csv")
    again = ratmo.run("eval", loop, angle=f"{loop.driving_angles[1]:f}rad")
    assert abs(float(again.t) - float(result.times[1])) < 1e-12


@test
def a_result_has_its_mechanism():
    mechanism = ratmo.factor("t^2+1-eps*i").mechanism
    assert isinstance(mechanism, ratmo.Mechanism) and mechanism.joints[0].links[0] == mechanism.base
    assert repr(mechanism) == "<mechanism: sarrus, 6 joints, mobility 1>"
    assert ratmo.interpolate(POINTS).mechanism is None


@test
def an_export_replaces_a_file_in_one_step():
    result, path, link = ratmo.synth(POINTS), FOLDER / "table.csv", FOLDER / "link.csv"
    path.write_text("old")
    path.chmod(0o640)
    link.symlink_to(path)
    with open(path) as earlier:
        content = result.export("csv", link)
        assert earlier.read() == "old"
    assert path.read_bytes() == content and link.is_symlink()
    assert path.stat().st_mode & 0o777 == 0o640
    raises(OSError, "nowhere", result.export, "csv", FOLDER / "nowhere" / "table.csv")


@test
def a_sweep_of_a_motion_has_a_strip():
    swept = ratmo.sweep("t^2+1+eps*(2*i*t+s*j)")
    assert [(each.s, each.factorization.status) for each in swept.special] == [
        (-2, "singular"), (2, "singular")]
    assert "-2" in [node.text for node in ElementTree.fromstring(swept.svg()).iter()]
    assert ratmo.census(points=3, grid="2x1x1").tuples == 8


@test
def census_and_sweep_answer_as_the_command_does():
    counted = ratmo.run("census", points=5, grid="2x2x1")
    assert sum(each["count"] for each in counted.classes) == 4 ** 5
    assert counted.to_json() == run("census", "--points", 5, "--grid", "2x2x1", "--json").stdout
    swept = ratmo.run("sweep", [[0, 0, 0], ["2*s-3", 0, 0], [0, 0, 0]])
    assert [each.s for each in swept.special] == [Fraction(3, 2)]
    raises(ratmo.BadInput, "raise_degree is an option of synth", ratmo.run, "census", points=3,
           grid="2x1x1", raise_degree=True)
    raises(ratmo.BadInput, "synth needs a problem", ratmo.run, "synth")


@test
def a_linkage_is_analyzed_and_its_motion_comes_back():
    result = ratmo.factor("(t-k)*(t-1-2*j-eps*k)")
    answer = ratmo.analyze(result.linkages[0])
    assert answer and list(answer.families) == ["bennett"] and ratmo.verify(answer)
    assert ratmo.factor(answer).factors == result.factors
    assert b"<svg" in answer.export("svg") and "<svg" in answer._repr_svg_()
    assert not ratmo.analyze(dh=[{"d": 0, "a": a, "alpha": 0} for a in (1, 1, 1, 4)])
    raises(ratmo.BadInput, "give one of", ratmo.analyze)


main()

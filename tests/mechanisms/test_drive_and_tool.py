"""--drive, --tool, and the lists and derivatives of eval.

Derivatives are judged by SymPy on the motion, and by differences of positions to 60 digits.
"""
import base64
import functools
import json
import math
import re
import struct
from fractions import Fraction
from xml.etree import ElementTree

from judges import export, table
from machines import near, real
from support import exact
from support.harness import EXAMPLES, Skip, case, main, run, test
from support.results import floats

TWICE = "(t^2-1-2*t*i)*(t^2-1+2*t*(1-j-9*eps*i+9*eps*k))"
PROBLEMS = {
    "bennett": ["synth", EXAMPLES / "five-points.csv"],
    "six joints": ["synth", EXAMPLES / "seven-points.csv"],
    "rational": ["factor", "--poly", "(t-1-2*j-eps*(i+3*k))*(t-2-3*k+eps*j)*(1+i+eps*j)"],
    "robotics": ["factor", "--convention", "robotics", "--poly", "(t-1-2*j-eps*i)*(t-k)"],
    "shifted": ["factor", "--poly", "(1-t*k)*(1+eps*i*t)*(2-t*(1+j+eps*i))"],
    "slider": ["factor", "--poly", "(t-k)*(t-1-eps*i)"],
    "goldberg": ["factor", "--poly", "(t-1-2*j-eps*(i+3*k))*(t-k)*(t-2-3*k)"],
    "sarrus": ["factor", "--poly", "t^2+1-eps*i"],
    "ellipse": ["synth", "--curve", "4/(t^2+1), 2*t/(t^2+1), 0"],
    "twice": ["factor", "--poly", TWICE],
    "twice as a path": ["factor", "--guide", "path", "--poly", TWICE],
}
POINT = [1, -2, Fraction(1, 3)]
FRAME = exact.mul([1, 2, 0, -1, 0, 0, 0, 0], [1, 0, 0, 0, 0, 1, 2, 3])


def words(numbers):
    return ",".join(map(str, numbers))


@functools.cache
def saved(name):
    return run(*PROBLEMS[name], "--json").stdout


def ask(command, name, *options):
    return json.loads(run(command, "-", "--json", *options, stdin=saved(name)).stdout)


def refusal(command, name, *options, status=2):
    return run(command, "-", *options, stdin=saved(name), status=status).stderr


def agree(given, wanted, tolerance):
    given = exact.number(given)
    return len(given) == len(wanted) and all(
        abs(a - b) <= tolerance * (1 + abs(b)) for a, b in zip(given, wanted))


def rates_are_limits_of_differences(name, *options):
    step = Fraction(1, 10**15)
    for degrees in (0, 47, -200) if name != "shifted" else (47, -200):
        answer = ask("eval", name, "--digits", 60, *options,
                     "--angle", words([degrees - step, degrees, degrees + step]))
        before, here, after = all_three = answer["positions"]
        h = exact.number(after["angle"]) - exact.number(here["angle"])

        def differences(a, b, c):
            return (exact.scale(1 / (2 * h), exact.sub(c, a)),
                    exact.scale(1 / h**2, exact.add(exact.sub(a, b), exact.sub(c, b))))

        for key, first, second in (("angles", "velocities", "accelerations"),
                                   ("origin", "velocity", "acceleration")):
            slope, bend = differences(*(exact.number(p[key]) for p in all_three))
            assert agree(here[first], slope, 1e-20) and agree(here[second], bend, 1e-20), key
        omega = exact.number(here["angular_velocity"])
        for axes in zip(*(zip(*exact.number(p["rotation"])) for p in all_three)):
            assert agree(differences(*axes)[0], exact.cross(omega, axes[1]), 1e-20)
        change = differences(*(exact.number(p["angular_velocity"]) for p in all_three))[0]
        assert agree(here["angular_acceleration"], change, 1e-20)
        if "--drive" in options:
            drive = answer["drive"]
            assert here["velocities"][drive] in ("1", "-1") and here["accelerations"][drive] == "0"
            assert near([abs(real(here["angles"][drive]))], [abs(math.radians(degrees))])


for problem, *choice in (
        ["bennett"], ["bennett", "--drive", 3, "--tool", words(FRAME)],
        ["six joints", "--linkage", 4, "--drive", 1], ["robotics", "--tool", words(POINT)],
        ["shifted", "--tool", words(POINT)], ["slider"], ["slider", "--mechanism"],
        ["bennett", "--mechanism", "--drive", 2], ["goldberg", "--mechanism"],
        ["sarrus", "--mechanism"], ["ellipse", "--mechanism"], ["twice", "--mechanism"],
        ["ellipse", "--mechanism", "--tool", words(POINT)]):
    case(f"rates are limits of differences: {problem} {words(choice)}",
         rates_are_limits_of_differences, problem, *choice)


@test
def rates_are_exactly_those_of_sympy():
    try:
        import sympy
    except ImportError:
        raise Skip("no SymPy") from None
    t = sympy.Symbol("t")
    motion = exact.number(json.loads(saved("rational"))["motion"])
    pose = [sum(sympy.Rational(c[k]) * t**n for n, c in enumerate(motion)) for k in range(8)]
    p, q = sympy.Quaternion(*pose[:4]), sympy.Quaternion(*pose[4:])
    image = (p * sympy.Quaternion(0, *map(sympy.Rational, POINT)) - 2 * q) * p.conjugate()
    path = [x / sum(c**2 for c in pose[:4]) for x in (image.b, image.c, image.d)]
    turns = [2 * sympy.acot((t - 1) / 2), 2 * sympy.acot((t - 2) / 3)]
    for drive in (0, 3):
        answer = ask("eval", "rational", "--at", "7/5", "--drive", drive, "--tool", words(POINT))
        angle, = (a for a in turns if near([float(a.subs(t, 1.4)) % math.tau],
                                           [real(answer["angle"])]))
        other, = set(turns) - {angle}
        joints = [angle, other, -angle, -other] if drive == 0 else [other, angle, -other, -angle]
        for functions, keys in ((path, ("velocity", "acceleration")),
                                (joints, ("velocities", "accelerations"))):
            for key in keys:
                functions = [f.diff(t) / angle.diff(t) for f in functions]
                assert answer[key] == [str(f.subs(t, sympy.Rational(7, 5))) for f in functions]


@test
def a_list_gives_what_its_values_give():
    for option, values in (("--at", ["1/2", "inf", "sqrt(2)"]),
                           ("--angle", ["-400", "pi / 2", "1.2 rad"])):
        answer = ask("eval", "bennett", option, words(values))
        assert len(answer["positions"]) == 3 and "t" not in answer
        assert answer["linkage"] == answer["drive"] == 0
        for value, position in zip(values, answer["positions"]):
            alone = ask("eval", "bennett", option, value)
            assert alone["positions"] == [position] and position.items() <= alone.items()
    report = run("eval", "-", "--at", "1/2,inf", stdin=saved("bennett")).stdout
    assert re.search(r"234\.708 +0\.5 +5 +4 +2 ", report) and "Their accelerations" in report
    assert "value 2 of the list" in refusal("eval", "slider", "--at", "0,1", status=1)
    assert "--angle" in refusal("eval", "bennett", "--angle", "10,x")
    bare = json.loads(run("eval", "--poly", "t^2+1+eps*i*t", "--at", "1,2", "--json").stdout)
    assert [p["origin"][0] for p in bare["positions"]] == ["-1", "-4/5"]


@test
def the_tool_is_exact():
    for name, kappa in (("bennett", -2), ("robotics", 2)):
        pose = exact.evaluate(exact.number(json.loads(saved(name))["motion"]), Fraction(-7, 3))
        point, frame = exact.apply(pose, POINT, kappa), exact.mul(pose, FRAME)
        answer = ask("eval", name, "--at", "-7/3", "--tool", words(POINT))
        assert exact.number(answer["origin"]) == list(point)
        assert answer["rotation"] == ask("eval", name, "--at", "-7/3")["rotation"]
        answer = ask("eval", name, "--at", "-7/3", "--tool", words(FRAME))
        assert exact.proportional(exact.number(answer["pose"]), frame)
        for tool, option, target in ((POINT, "--point", point), (FRAME, "--pose", frame)):
            found = ask("locate", name, "--tool", words(tool), option, words(target))
            assert found["reached"] and [s["t"] for s in found["solutions"]] == ["-7/3"]
    turned = ask("eval", "robotics", "--at", "inf", "--tool", "1,2,3,0,0,90", "--angle-unit", "deg")
    assert turned["origin"] == ["1", "2", "3"] and turned["rotation"][1] == ["1", "0", "0"]
    for tool in ("1,2", "1,2,3,4", "1,2,x", "0,0,0,0,0,0,0,0"):
        assert "--tool" in refusal("eval", "bennett", "--at", 0, "--tool", tool)


@test
def the_tool_of_a_path_rides_on_the_mechanism():
    for name in ("ellipse", "twice as a path"):
        plain = ask("eval", name, "--mechanism", "--angle", 70)
        wanted = exact.add(floats(plain["origin"]),
                           [exact.dot(floats(row), POINT) for row in plain["rotation"]])
        options = "--mechanism", "--tool", words(POINT)
        assert near(floats(ask("eval", name, *options, "--angle", 70)["origin"]), wanted)
        found = json.loads(run("locate", "-", "--json", *options, "--point", words(wanted),
                               stdin=saved(name)).stdout)
        best, = found["solutions"]
        assert near([real(best["angle"]), real(best["t"])], [math.radians(70), real(plain["t"])])
        assert found.get("parameter") == plain.get("parameter")


@test
def angles_refer_to_the_drive():
    turned = -real(ask("eval", "bennett", "--at", "1/2")["angles"][3])
    found = ask("locate", "bennett", "--point", "5,4,2", "--drive", 3)
    assert found["drive"] == 3 and near([real(found["solutions"][0]["angle"])], [turned])
    there = ask("eval", "bennett", "--drive", 3, "--angle", math.degrees(turned))
    assert near(floats(there["origin"]), [5, 4, 2])


@test
def contacts_and_drops_refer_to_the_drive():
    planar = run("factor", "--poly", "(t-k)*(t-1-2*k+eps*i)", "--json").stdout
    drops = json.loads(run("mobility", "-", "--json", "--drive", 3, stdin=planar).stdout)
    touching = json.loads(run("clearance", "-", "--json", "--drive", 3, "--radius", "1/2",
                              stdin=saved("bennett"), status=1).stdout)
    places = [(planar, drop) for drop in drops["linkages"][0]["drops"]]
    places += [(saved("bennett"), contact) for contact in touching["contacts"]
               if contact.get("t") not in (None, "inf")][:2]
    assert len(places) > 2
    for doc, place in places:
        there = json.loads(run("eval", "-", "--json", "--at", real(place["t"]), stdin=doc).stdout)
        assert near([real(place["angle"])], [-real(there["angles"][3])])


@test
def only_a_crank_drives():
    assert "from 0 to 3" in refusal("eval", "bennett", "--at", 0, "--drive", 4)
    types = [joint["type"] for joint in json.loads(saved("slider"))["mechanism"]["joints"]]
    assert "it slides" in refusal("eval", "slider", "--at", 0, "--mechanism",
                                  "--drive", types.index("P"))
    joints = json.loads(saved("goldberg"))["mechanism"]["joints"]
    double = [len(joint["factors"]) for joint in joints].index(2)
    message = refusal("export", "goldberg", "--format", "svg", "--mechanism", "--drive", double)
    assert "turns 2 times" in message
    assert message.strip().endswith(", ".join(str(i) for i in range(5) if i != double))
    assert "--trajectory" in refusal("export", "bennett", "--format", "csv", "--drive", 3)


@test
def the_verdict_names_the_option():
    seen = set()
    for index, linkage in enumerate(json.loads(saved("six joints"))["linkages"]):
        drive = linkage["quality"]["drive"]
        if drive not in seen:
            report = " ".join(run(*PROBLEMS["six joints"], "--linkage", index).stdout.split())
            assert (f"give --linkage {index} --drive {drive} to" in report) == (drive != 0)
        seen.add(drive)
    assert seen == {0, 5}


CHOICE = "--drive", 3, "--tool", words(POINT)


def positions(radians):
    degrees = words(map(math.degrees, radians))
    return ask("eval", "bennett", *CHOICE, "--angle", degrees)["positions"]


@test
def the_trajectory_keeps_the_speed_of_the_tool():
    rows = table(saved("bennett"), *CHOICE, "--trajectory", "constant-speed", "--steps", 400)
    places = [[row[k] for k in "xyz"] for row in rows]
    for a, b in zip(places, places[1:]):
        assert math.isclose(400 * math.dist(a, b), rows[0]["speed"], rel_tol=1e-2)
    for row, there in zip(rows[::50], positions(row["angle"] for row in rows[::50])):
        assert near([row[k] for k in "xyz"], floats(there["origin"]))
        assert near([row[f"joint{i}"] for i in range(4)], floats(there["angles"]))
        assert near([row["speed"]], [abs(row["velocity"]) * math.hypot(*floats(there["velocity"]))])
    times = json.loads(saved("bennett"))["times"]
    assert near([rows[0]["t"], rows[-1]["t"]], floats([times[0], times[-1]]))


@test
def the_pictures_follow_the_tool():
    doc = saved("bennett")
    page = export(doc, "html", *CHOICE).read_text()
    view = json.JSONDecoder().raw_decode(page, re.search(r'\{"view": ?\{', page).start())[0]["view"]
    data, width = base64.b64decode(view["reel"]["frames"] + "=="), view["reel"]["width"]
    frames = [struct.unpack_from("<10f", data, 4 * width * k) for k in (5, 20, 40)]
    for frame, there in zip(frames, positions(frame[0] for frame in frames)):
        drawn = exact.add(view["middle"], exact.scale(view["size"], frame[7:]))
        assert math.dist(drawn, floats(there["origin"])) < 1e-4 * view["size"]
    figure = export(doc, "svg", *CHOICE, "--angle", 30).read_text()
    assert "30 degrees at joint 3" in figure and "#e0a9a3" in figure
    assert "#e0a9a3" not in export(doc, "svg").read_text()
    model = ElementTree.parse(export(doc, "mjcf", *CHOICE))
    assert [servo.get("joint") for servo in model.iter("position")] == ["joint3"]
    steps = [*model.findall(".//site[@name='tool']"),
             *(b for b in model.iter("body") if b.find(".//site[@name='tool']") is not None)]
    home = functools.reduce(exact.add, ([float(x) for x in s.get("pos").split()] for s in steps))
    assert math.dist(home, floats(positions([0])[0]["origin"])) < 1e-6


main()

"""The STEP export, as OpenCASCADE's test harness reads it back."""
import itertools
import math
import os
import re

from fitted import Fitted, design
from judges import FOLDER, export
from machines import point_distance
from support.exact import add, scale, sub
from support.harness import Skip, case, main, need, run, test
from support.programs import call


def step(doc, degrees):
    done = run("export", "-", "--format", "step", "--angle", degrees, stdin=doc, status=None)
    if "without OpenCASCADE" in done.stderr:
        raise Skip("built without OpenCASCADE")
    assert done.returncode == 0, done.stderr
    (FOLDER / "model.step").write_text(done.stdout)


def draw(*lines):
    script = FOLDER / "read.tcl"
    script.write_text("\n".join(["pload MODELING DATAEXCHANGEKERNEL", "stepread model.step m *",
                                 "set all [explode m_1 so]", *lines]))
    return call(need("occt-draw"), "-b", "-f", script, cwd=FOLDER)


def step_is_read_back(degrees):
    doc = design()
    step(doc, degrees)
    pairs = list(itertools.combinations(range(1, 9), 2))
    said = draw('foreach s $all {puts "SOLID [checkshape $s]"',
                'foreach f [explode $s f] {mksurface g $f; puts [dump g]}}',
                *(f'bcommon c m_1_{a} m_1_{b}; puts "COMMON [llength [explode c so]]"'
                  for a, b in pairs))
    solids = said.split("SOLID")[1:]
    assert len(solids) == 8 and all("seems to be valid" in solid for solid in solids), said[:999]
    assert re.findall(r"COMMON (\d+)", said) == ["0"] * len(pairs)
    made = Fitted(doc)
    pin = float(re.search(r"pin_diameter = (.*);", export(doc, "scad").read_text())[1])
    for name, _, _, p, q in made.placed(math.radians(degrees))[:4]:
        far = add(p, scale(-99, sub(q, p))), add(p, scale(99, sub(q, p)))
        on_axis = [{round(2 * float(radius), 6) for origin, axis, radius in re.findall(
            r"CylindricalSurface\s+Origin :(.*)\s+Axis   :(.*)\s+.*\s+.*\s+Radius :(.*)", solid)
            if all(point_distance(add(vector_of(origin), scale(k, vector_of(axis))), *far) < 1e-5
                   for k in (0, 100))} for solid in solids]
        assert sum(round(pin + 0.2, 6) in found for found in on_axis) == 2, name
        assert sum(pin in found for found in on_axis) == 1, name


def vector_of(words):
    return [float(x) for x in words.split(",")]


for angle in (0, 130, 250):
    case(f"STEP has valid solids that do not overlap, bored on the axes: {angle} degrees",
         step_is_read_back, angle)


@test
def step_without_its_module_says_what_to_install():
    (FOLDER / "broken.so").write_text("")
    for name, cause in (("none.so", "comes without"), ("broken.so", "cannot load")):
        os.environ["RATMO_STEP_MODULE"] = str(FOLDER / name)
        done = run("export", "-", "-o", FOLDER / "none.step", stdin=design(), status=2)
        del os.environ["RATMO_STEP_MODULE"]
        assert all(word in done.stderr for word in (cause, "libocct", name)), done.stderr
        assert not (FOLDER / "none.step").exists()


main()

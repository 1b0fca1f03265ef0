"""Does the main jobs with the installed package.

    use_package.py EXAMPLES [bundled | unloadable]

With `bundled` it must have come with its libraries, and with `unloadable` it must lack them.
"""
import contextlib
import sys
from pathlib import Path

import ratmo

examples, kind = Path(sys.argv[1]), "".join(sys.argv[2:])
package = Path(ratmo.__file__).resolve().parent


def refusal(job):
    try:
        job()
    except ratmo.Error as error:
        print(f"{type(error).__name__}: {error}")
        return error
    raise AssertionError("it was not refused")


def files_of_workers():
    """What the loader gave to the running workers."""
    found = set()
    for process in Path("/proc").glob("[0-9]*"):
        with contextlib.suppress(OSError):
            if (process / "exe").samefile(package / "worker"):
                lines = (process / "maps").read_text().splitlines()
                found |= {Path(line.split(maxsplit=5)[-1]) for line in lines}
    return found


def main_jobs():
    result = ratmo.synth(examples / "seven-points.csv")
    assert len(result.linkages) == 9 and ratmo.verify(result)
    machine = ratmo.fit(examples / "pick-and-place.csv")
    assert ratmo.verify(machine)
    assert b"<svg" in machine.export("svg") and len(machine.export("stl")) > 1000
    print(result.linkages[0])
    return machine


assert Path(sys.prefix).resolve() in package.parents, package
if kind == "unloadable":
    error = refusal(main_jobs)
    assert type(error) is ratmo.Error and "cannot open shared object file" in str(error)
else:
    machine = main_jobs()
    assert b"<script" in machine.export("html")
if kind == "bundled":
    loaded = {path for path in files_of_workers()
              if path.name.startswith(("libflint", "libgmp", "libmpfr", "libyajl"))}
    assert len(loaded) >= 4 and {path.parent for path in loaded} == {package / "libraries"}, loaded
    error = refusal(lambda: machine.export("step"))
    assert isinstance(error, ratmo.BadInput) and "OpenCASCADE" in str(error)

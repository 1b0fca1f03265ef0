"""bundle-wheel, on a wheel put together from the build. wheel-root tries real ones elsewhere."""
import os
import re
import subprocess
import tempfile
from pathlib import Path

from support.harness import BUILD, SOURCE, Skip, main, need, test
from support.programs import call, python_package, python_with

scratch = tempfile.TemporaryDirectory()
FOLDER = Path(scratch.name).resolve()
SCRIPT = SOURCE / "build-aux" / "bundle-wheel"
JOB = f"""import ratmo
try:
    print(len(ratmo.synth({str(SOURCE / "doc/examples/seven-points.csv")!r}).linkages))
except ratmo.Error as error:
    print(type(error).__name__, error)"""


def plain_wheel(python):
    python_package(FOLDER / "plain")
    (FOLDER / "plain/ratmo/ratmo-step.so").write_text("")
    (FOLDER / "plain/ratmo-1.dist-info").mkdir()
    (FOLDER / "plain/ratmo-1.dist-info/WHEEL").write_text(
        f"Wheel-Version: 1.0\nTag: py3-none-linux_{os.uname().machine}\n")
    call(python, "-m", "wheel", "pack", "--dest-dir", FOLDER, FOLDER / "plain")
    return next(FOLDER.glob("*.whl"))


@test
def a_bundled_wheel_takes_no_library_of_the_system_and_has_the_notices():
    need("patchelf")
    if not os.path.exists("/proc/self/exe"):
        raise Skip("this system has no /proc")
    flint, = re.findall(r"=> (?:/usr)?(/\S*/libflint\.so\S*)",
                        call(need("ldd"), BUILD / "src/python/ratmo/worker"))
    search = subprocess.run([need("dpkg-query"), "--search", "*" + flint], capture_output=True)
    if search.returncode:
        raise Skip("this FLINT is not the system's")
    python = python_with("wheel")
    wheel = call(python, SCRIPT, plain_wheel(python), FOLDER / "out").strip()
    glibc = os.confstr("CS_GNU_LIBC_VERSION").split()[1].replace(".", "_")
    assert wheel.endswith(f"-py3-none-manylinux_{glibc}_{os.uname().machine}.whl"), wheel
    call(python, "-m", "wheel", "unpack", "--dest", FOLDER, wheel)  # which checks the hashes
    tree = FOLDER / "ratmo-1"
    (tree / "ratmo/worker").chmod(0o755)
    assert not (tree / "ratmo/ratmo-step.so").exists()

    names = [path.name for path in (tree / "ratmo/libraries").iterdir()]
    assert {"libflint", "libgmp", "libmpfr", "libyajl"} <= {name.split(".")[0] for name in names}
    assert "libc.so.6" not in names
    notices = tree / "ratmo-1.dist-info/licenses/libraries"
    listed = dict(re.findall(r"(?m)^(\S+): source \S+=\S+, notice (\S+)$",
                             (notices / "README").read_text()))
    assert sorted(listed) == sorted(names)
    assert all((notices / name).stat().st_size for name in [*listed.values(), "GPL-3", "LGPL-3"])

    (FOLDER / "unusable").mkdir()
    for name in names:
        (FOLDER / "unusable" / name).write_text("")
    plain, bundled = (call(python, "-c", JOB, env={**os.environ, "PYTHONPATH": str(path),
                                                   "LD_LIBRARY_PATH": str(FOLDER / "unusable")})
                      for path in (FOLDER / "plain", tree))
    assert plain.startswith("Error ") and "/unusable/lib" in plain, plain
    assert bundled == "9\n", bundled


@test
def other_files_are_refused_with_the_reason():
    python = python_with("wheel")
    for name, reason in (("ratmo-1-py3-none-manylinux_2_36_x86_64.whl", "is not what 'pip wheel'"),
                         ("ratmo-1-py3-none-linux_absent.whl", "No such file")):
        done = subprocess.run([python, SCRIPT, FOLDER / name, FOLDER / "refused"],
                              capture_output=True, text=True)
        assert done.returncode == 1 and reason in done.stderr, done.stderr
        assert not (FOLDER / "refused").exists()


main()

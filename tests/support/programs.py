"""Builds programs against the library, and finds an interpreter for the Python package."""
import os
import shlex
import subprocess
import sys

from support.harness import BUILD, SOURCE, Skip


def call(*command, **options):
    """The output of a program that must succeed."""
    done = subprocess.run(list(map(str, command)), capture_output=True, encoding="utf-8", **options)
    assert done.returncode == 0, f"{command} exits {done.returncode}: {done.stdout}{done.stderr}"
    return done.stdout


def library_flags():
    """For the shared library in the build tree."""
    folder = BUILD / ".libs"
    return [f"-I{SOURCE}/include", f"-L{folder}", f"-Wl,-rpath,{folder}", "-lratmo", "-lmpfr",
            "-lgmp"]


def compile_program(program, source, flags, compiler=None):
    """Uses the flags of the build, since a sanitized library needs a sanitized program."""
    compiler = compiler or [*shlex.split(os.environ.get("RATMO_CC", "cc")), "-std=c99"]
    call(*compiler, *shlex.split(os.environ.get("RATMO_CFLAGS", "")), "-Wall", "-Wextra",
         "-pedantic", "-Werror", "-o", program, source, *flags)


def python_with(*modules):
    """An interpreter that has these modules. Debian's packages serve only its own."""
    probe = f"import importlib.util as u, sys; sys.exit(not all(map(u.find_spec, {modules})))"
    for python in (sys.executable, "/usr/bin/python3"):
        if os.path.exists(python) and subprocess.run([python, "-c", probe]).returncode == 0:
            return python
    raise Skip(f"no Python has {' and '.join(modules)}")


def python_package(folder):
    """Puts the package together in a folder, from the source tree and the build tree."""
    (folder / "ratmo").mkdir(parents=True)
    for path in [*(SOURCE / "src/python/ratmo").glob("*.py"), BUILD / "src/python/ratmo/worker"]:
        (folder / "ratmo" / path.name).symlink_to(path)

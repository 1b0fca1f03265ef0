"""Builds programs against the library, and finds an interpreter for the Python package."""
import contextlib
import importlib
import os
import shlex
import subprocess
import sys

from support.harness import BUILD, SOURCE, Skip, run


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


def prefer_python_with(*modules):
    """Starts the running script again under an interpreter that has these modules, if any has."""
    with contextlib.suppress(Skip):
        python = python_with(*modules)
        if python != sys.executable:
            os.execv(python, [python, *sys.argv])


def module(name):
    try:
        return importlib.import_module(name)
    except ImportError:
        raise Skip(f"{name} is not installed")


def help_of_commands():
    listed = run("--help").stdout.split("Commands:\n")[1].split("\n\n")[0]
    names = [line.split()[0] for line in listed.splitlines()]
    return {name: run(name, "--help").stdout for name in names}

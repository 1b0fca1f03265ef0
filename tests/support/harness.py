"""Runs the ratmo command and reports in TAP.

A script registers functions with `@test` or `case`, and ends with `main()`.
"""
import json
import os
import random
import shutil
import subprocess
import sys
import traceback
from pathlib import Path

SOURCE = Path(os.environ.get("RATMO_SOURCE", Path(__file__).resolve().parents[2]))
BUILD = Path(os.environ.get("RATMO_BUILD", SOURCE))
RATMO = os.environ.get("RATMO", str(BUILD / "ratmo"))
EXAMPLES = SOURCE / "doc" / "examples"
SEED = int(os.environ.get("RATMO_SEED", "1"))

_tests = []


class Skip(Exception):
    pass


def case(name, function, *arguments):
    _tests.append((name, function, arguments))


def test(function):
    case(function.__name__.replace("_", " "), function)
    return function


def need(program):
    """The path of an outside tool. Without it the test is skipped."""
    path = shutil.which(program)
    if not path:
        raise Skip(f"{program} is not installed")
    return path


def open_terminal():
    """Both ends of a pseudo-terminal. A bare chroot has none, and the test is then skipped."""
    try:
        return os.openpty()
    except OSError as error:
        raise Skip("this system has no pseudo-terminals") from error


def iterations(usual):
    return range(usual * int(os.environ.get("RATMO_ITERATIONS", "1")))


def cases(name):
    lines = (SOURCE / "tests" / "cases" / name).read_text().splitlines()
    return [json.loads(line) for line in lines]


def run(*arguments, stdin=None, status=0, timeout=300):
    """Runs ratmo and checks its exit status, unless that is None.

    `stdin` is text, bytes, or a value to send as JSON; fractions become strings.
    """
    if stdin is not None and not isinstance(stdin, (str, bytes)):
        stdin = json.dumps(stdin, default=str)
    data = stdin.encode() if isinstance(stdin, str) else stdin or b""
    done = subprocess.run([RATMO, *map(str, arguments)], input=data, capture_output=True,
                          timeout=timeout)
    done.stdout = done.stdout.decode(errors="replace")
    done.stderr = done.stderr.decode(errors="replace")
    assert done.returncode == status or (status is None and 0 <= done.returncode <= 3), (
        f"{arguments} exits {done.returncode}: {done.stderr[:2000]} {done.stdout[:200]!r}"
        f" on {data[:300]!r}")
    return done


def document(command, problem, *options, status=0):
    """The JSON that a command makes of a problem given on standard input."""
    return json.loads(run(command, "-", "--json", *options, stdin=problem, status=status).stdout)


def main():
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    print(f"1..{len(_tests)}\n# seed {SEED}")
    for number, (name, function, arguments) in enumerate(_tests, 1):
        random.seed(SEED)
        try:
            function(*arguments)
            print(f"ok {number} - {name}")
        except Skip as reason:
            print(f"ok {number} - {name} # SKIP {reason}")
        except Exception:
            for line in traceback.format_exc().splitlines():
                print("#", line)
            print(f"not ok {number} - {name}")
        sys.stdout.flush()

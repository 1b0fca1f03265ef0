"""`make bench`: runs the benchmarks and writes their sections of doc/performance.md."""

import argparse
import os
import platform
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from page import render, with_section

SOURCE = Path(os.environ["RATMO_SOURCE"])
PROGRAM = str(Path(os.environ["RATMO_BUILD"]) / "benchmarks" / "bench")
PAGE = SOURCE / "doc" / "performance.md"
TOOLS = {"gp": "pari-gp", "gnuplot": "gnuplot-nox", "time": "time"}


def output(*command: str) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        return subprocess.run(command, cwd=scratch, stdout=subprocess.PIPE, check=True,
                              encoding="utf-8").stdout.strip("\n")


def machine() -> str:
    info = Path("/proc/cpuinfo")
    found = re.search(r"cpu family\s*: (\d+)\n.*\nmodel name\s*: (.*)",
                      info.read_text() if info.exists() else "")
    cpu = f"{found[2]} (family {found[1]})" if found else platform.machine()
    compiler = output(*shlex.split(os.environ["BENCH_COMPILER"]), "--version").splitlines()[0]
    return "\n".join([
        "| | |",
        "|---|---|",
        f"| processor | {cpu}, {os.cpu_count()} cores, {platform.system()} |",
        f"| compiler | {compiler}, `{os.environ['BENCH_CFLAGS']}` |",
        f"| libraries | {output(PROGRAM, '--libraries')} |",
        f"| peer | PARI/GP {output('gp', '--version-short')} |",
    ])


def publish(name: str, body: str) -> None:
    PAGE.write_text(with_section(PAGE.read_text("utf-8"), name, body), "utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="")
    parser.add_argument("scripts", nargs="*", type=Path)
    arguments = parser.parse_args()
    missing = [package for tool, package in TOOLS.items() if not shutil.which(tool)]
    if missing:
        sys.exit(f"make bench needs these packages: {' '.join(missing)}")
    commands = {name: [PROGRAM, name] for name in output(PROGRAM).split()}
    for script in arguments.scripts:
        commands[script.stem.removeprefix("bench_")] = [sys.executable, str(SOURCE / script)]
    names = arguments.only.replace(",", " ").split() or list(commands)
    for name in names:
        if name not in commands:
            sys.exit(f"there is no benchmark {name}; there are {', '.join(commands)}")
    publish("machine", machine())
    failed = []
    for name in names:
        start = time.monotonic()
        try:
            body = render(output(*commands[name]), PAGE.parent)
        except subprocess.CalledProcessError:
            failed.append(name)
            continue
        publish(name, body)
        print(f"{body}\n\n({name} took {time.monotonic() - start:.0f} s)\n", flush=True)
    if failed:
        sys.exit(f"these benchmarks failed, and keep their old sections: {', '.join(failed)}")


if __name__ == "__main__":
    main()

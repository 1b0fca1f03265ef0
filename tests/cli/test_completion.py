"""Completion, by pressing Tab in the real shells."""
import os
import select
import subprocess
import tempfile
from pathlib import Path

from support.harness import BUILD, case, main, need, open_terminal

MANUAL = BUILD / "src/cli/manual"
SHELLS = {"bash": (["--norc", "-i"], f"source '{MANUAL}/ratmo'"),
          "zsh": (["-f", "-i"], f"fpath=('{MANUAL}' $fpath); autoload compinit; compinit -uD")}
LINES = {"int": "interpolate", "synth ta": "synth table.csv", "synth --rai": "synth --raise-degree",
         "synth --convention r": "synth --convention robotics",
         "synth --arith=b": "synth --arith=ball", "export --format lat": "export --format latex",
         "batch ver": "batch verify", "batch synth --no-l": "batch synth --no-linkages",
         "census --rai": "census --rai", "synth -o ta": "synth -o table.csv",
         "synth --digits ta": "synth --digits ta", "--vers": "--version"}


def completes(shell):
    options, setup = SHELLS[shell]
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "table.csv").touch()
        master, terminal = open_terminal()
        process = subprocess.Popen([need(shell), *options], cwd=folder, start_new_session=True,
                                   stdin=terminal, stdout=terminal, stderr=terminal,
                                   env={"PATH": os.defpath, "HOME": folder, "TERM": "vt100"})
        try:
            for keys in (f'{setup}; ratmo() {{ echo "$@" >>lines; }}; PS1=$((6 * 7))go; ratmo',
                         *(f"ratmo {line}\t" for line in LINES)):
                os.write(master, keys.encode() + b"\n")
                wait_for_prompt(master)
        finally:
            process.kill()
            process.wait()
            os.close(master)
            os.close(terminal)
        assert (Path(folder) / "lines").read_text().splitlines()[1:] == list(LINES.values())


def wait_for_prompt(master):
    """The prompt that follows a line break; a redrawn one follows none."""
    seen = b""
    while b"42go" not in seen.partition(b"\n")[2]:
        assert select.select([master], [], [], 120)[0], seen
        seen += os.read(master, 4096)


for name in SHELLS:
    case(name, completes, name)
main()

"""Includes and calls run one way: down the table of doc/architecture.md."""
import re
import subprocess

from support.harness import BUILD, SOURCE, main, need, test

ROWS = re.findall(r"^\| (`\w+/`[^|]*) \|", (SOURCE / "doc/architecture.md").read_text(), re.M)
LEVEL = {name: k for k, row in enumerate(ROWS) for name in re.findall(r"(\w+)/", row)}
FILES = [path.relative_to(SOURCE) for path in (SOURCE / "src").rglob("*.[ch]")
         if "node_modules" not in path.parts]


@test
def a_folder_includes_only_what_stands_above_it():
    upward = [(str(path), other) for path in FILES
              for other in re.findall(r'^#include "(\w+)/', (SOURCE / path).read_text(), re.M)
              if LEVEL[other] > LEVEL[path.parts[1]]]
    assert len(LEVEL) > 10 and not upward, upward


@test
def a_folder_calls_only_what_stands_above_it():
    candidates = [BUILD / path.parent / folder / f"{path.stem}.o"
                  for path in FILES if path.suffix == ".c" for folder in (".", ".libs")]
    objects = [str(path.relative_to(BUILD)) for path in candidates if path.exists()]
    listing = subprocess.check_output([need("nm"), "-APg", *objects], cwd=BUILD, text=True)
    symbols = re.findall(r"^src/(\w+)/\S+: (\w+) (\w)", listing, re.M)
    home = {name: folder for folder, name, kind in symbols if kind in "TDRB"}
    upward = [(folder, name) for folder, name, kind in symbols
              if kind == "U" and LEVEL[home.get(name, folder)] > LEVEL[folder]]
    assert home["ratmo_run"] == "api" and not upward, upward


main()

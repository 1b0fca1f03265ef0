"""Includes run one way: down the table of doc/architecture.md."""
import re

from support.harness import SOURCE, main, test


@test
def a_folder_includes_only_what_stands_above_it():
    rows = re.findall(r"^\| (`\w+/`[^|]*) \|", (SOURCE / "doc/architecture.md").read_text(), re.M)
    level = {name: k for k, row in enumerate(rows) for name in re.findall(r"(\w+)/", row)}
    upward = []
    for path in (SOURCE / "src").rglob("*.[ch]"):
        own = path.relative_to(SOURCE / "src").parts[0]
        if "node_modules" not in path.parts:
            upward += [(str(path), other)
                       for other in re.findall(r'^#include "(\w+)/', path.read_text(), re.M)
                       if level[other] > level[own]]
    assert len(level) > 10 and not upward, upward


main()

"""Runs page.mjs, the tests in Chromium, on a server and an exported page of its own."""
import os
import subprocess
import sys

from designer.served import Designer
from support.harness import BUILD, EXAMPLES, RATMO, SOURCE, Skip, need

TOOLS = BUILD / "src" / "designer" / "built" / "tools"
SCRIPT = SOURCE / "tests" / "designer" / "page.mjs"

try:
    node, chromium = need("node"), need(os.environ.get("CHROMIUM", "chromium"))
    if not (TOOLS / "installed").exists():
        raise Skip("Playwright is not installed: this build did not run npm")
    with Designer(EXAMPLES / "seven-points.csv") as designer:
        status = subprocess.call([node, SCRIPT, *sys.argv[1:]], env={
            **os.environ, "RATMO": RATMO, "CHROMIUM": chromium, "TOOLS": str(TOOLS),
            "ADDRESS": designer.address})
    sys.exit(status)
except Skip as reason:
    print(f"1..1\nok 1 - the page in Chromium # SKIP {reason}")

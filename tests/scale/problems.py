"""Input for the tests of batch and of shards."""
import json

from support.exact import integers

UNATTAINABLE = json.dumps({"points": [[0, 0, 0]] * 4 + [[1, 2, 3]]})


def problem(points):
    return json.dumps({"points": [[str(x) for x in integers(3, 99)] for _ in range(points)]})


def joined(lines):
    return "".join(line + "\n" for line in lines)

"""What the tests of input share."""
import json

from support.exact import number
from support.harness import run


def read(text, *options, command="interpolate"):
    """The document for an input, whatever the solver makes of it."""
    done = run(command, "-", "--json", *options, stdin=text, status=None)
    assert done.returncode != 2 and done.stdout, f"{text!r:.300} is refused: {done.stderr}"
    return json.loads(done.stdout)


def points(text, *options):
    return number(read(text, *options)["points"])


def poses(text, *options):
    return number(read(text, *options)["poses"])


def report(text, *options, command="interpolate"):
    return " ".join(run(command, "-", *options, stdin=text, status=None).stdout.split())


def refused(text, words, *options, line=None, status=2, command="interpolate"):
    """Checks that an input is refused in one line that has these words and names the place."""
    done = run(command, "-", *options, stdin=text, status=status)
    assert not done.stdout and done.stderr.count("\n") == 1, done
    for word in [words] if isinstance(words, str) else words:
        assert word in done.stderr, f"{word!r} is not in {done.stderr!r}"
    assert line is None or f"standard input:{line}:" in done.stderr, done.stderr


def table(rows, separator=",", header=None):
    lines = [separator.join(map(str, row)) for row in rows]
    return "\n".join(([header] if header else []) + lines) + "\n"

"""ratmo batch, against the same commands run one at a time."""
import json
import os
import random
import select
import subprocess
import tempfile
import time
from pathlib import Path

from scale.problems import UNATTAINABLE, joined, problem
from support.harness import (EXAMPLES, RATMO, Skip, case, cases, document, main, open_terminal,
                             run, test)


def batch(command, lines, *options, status=0):
    output = run("batch", command, "-", *options, stdin=joined(lines), status=status).stdout
    return [json.loads(line) for line in output.splitlines()]


def start(*arguments, **streams):
    return subprocess.Popen([RATMO, "batch", *map(str, arguments)], stdin=subprocess.PIPE,
                            **streams)


def as_one_at_a_time(command, lines, *options):
    expected = [document(command, line, *options, status=None) for line in lines()]
    assert expected and batch(command, lines(), *options, status=None) == expected


def saved(name, key):
    return lambda: [json.dumps({key: entry[key]}) for entry in cases(name)[:4]]


def documents():
    return [json.dumps(document("synth", line, status=None))
            for line in saved("points.jsonl", "points")()]


case("synth", as_one_at_a_time, "synth", saved("points.jsonl", "points"), "--digits", 25,
     "--no-linkages")
case("interpolate", as_one_at_a_time, "interpolate", saved("poses.jsonl", "poses"))
case("factor", as_one_at_a_time, "factor", saved("motions.jsonl", "motion"))
case("verify", as_one_at_a_time, "verify", documents)
case("audit", as_one_at_a_time, "audit",
     lambda: [(EXAMPLES / "audit.json").read_text().replace("\n", " ")] * 2)


@test
def the_order_does_not_depend_on_the_threads():
    # Behind the slow first line, the other threads run until they have no more room.
    lines = [problem(41)] + [problem(random.choice([2, 3, 5])) for _ in range(700)]
    outputs = [run("batch", "interpolate", "-", "--jobs", jobs, stdin=joined(lines)).stdout
               for jobs in (1, 2, 7)]
    assert outputs[0] == outputs[1] == outputs[2]
    assert [json.loads(line)["points"] for line in outputs[0].splitlines()] == [
        json.loads(line)["points"] for line in lines]


@test
def a_bad_line_gives_an_error_line_and_the_rest_go_on():
    good = problem(3).encode()
    data = b"\n".join([b"\xef\xbb\xbf" + good + b"\r", b"", b"words", b'{"points": [[1,', b" \t",
                       b'{"points": [[0,0,0],[1,"x",0]]}', b'{"\xff\x00"}', b"\x00", good])
    done = run("batch", "synth", "-", stdin=data, status=2)
    lines = [json.loads(line) for line in done.stdout.splitlines()]
    assert [line.get("line") for line in lines] == [None, 3, 4, 6, 7, 8, None]
    assert lines[0] == lines[-1] == document("synth", good)
    assert lines[1] == {"line": 3, "error": "a JSON object is expected"}
    assert lines[2]["error"].startswith("invalid JSON") and '"x"' in lines[3]["error"]
    assert "bad: 5" in done.stderr


@test
def the_exit_status_is_the_worst_of_the_lines():
    too_many = json.dumps({"points": [[k, 0, 0] for k in range(1001)]})
    assert batch("synth", []) == []
    assert batch("synth", [problem(3), UNATTAINABLE], status=1)[1]["interpolation"][
        "unattainable"] == [4]
    assert "limit" in batch("synth", [too_many, UNATTAINABLE], status=3)[0]["error"]
    batch("synth", [too_many, "?", UNATTAINABLE], status=2)
    forged = document("synth", problem(5))
    forged["points"][1][0] = "1000"
    assert batch("verify", [json.dumps(forged)], status=1)[0]["status"] == "refuted"


@test
def a_line_is_answered_before_the_next_arrives():
    with start("interpolate", "-", "--jobs", 2, stdout=subprocess.PIPE) as process:
        for line in problem(3), problem(5):
            process.stdin.write(line.encode() + b"\n")
            process.stdin.flush()
            assert select.select([process.stdout], [], [], 60)[0]
            assert json.loads(process.stdout.readline())["points"] == json.loads(line)["points"]
    assert process.returncode == 0


@test
def memory_does_not_grow_with_the_lines():
    if not os.path.exists("/proc/self/status"):
        raise Skip("this system has no /proc")
    # The benchmark does this with a million lines. A sanitizer must not hold freed memory back.
    options = os.environ.get("ASAN_OPTIONS", "") + ":quarantine_size_mb=1"
    block = joined([problem(2), "?" + " " * 4000] * 500).encode()
    peaks = []
    with start("interpolate", "-", "--jobs", 2, stdout=subprocess.DEVNULL,
               stderr=subprocess.DEVNULL, env={**os.environ, "ASAN_OPTIONS": options}) as process:
        for blocks in 4, 16:
            process.stdin.write(block * blocks)
            status = Path(f"/proc/{process.pid}/status").read_text()
            peaks.append(int(status.split("VmHWM:")[1].split()[0]))
    assert peaks[1] - peaks[0] < 3000, peaks  # in kB; the input alone is ten times as much


@test
def a_terminal_shows_progress():
    reader, writer = open_terminal()
    shown, deadline = b"", time.time() + 60
    with start("synth", "-", stdout=subprocess.DEVNULL, stderr=writer,
               env={**os.environ, "TERM": "xterm"}) as process:
        process.stdin.write(joined([problem(3)] * 3).encode())
        process.stdin.flush()
        while b"lines done: 3" not in shown and time.time() < deadline:
            shown += os.read(reader, 1000) if select.select([reader], [], [], 1)[0] else b""
    assert b"lines done: 3" in shown


@test
def an_output_file_is_whole_or_untouched():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "lines.jsonl")
        lines = joined([problem(3)] * 3)
        path.write_text(lines)
        assert "replace the input" in run("batch", "synth", path, "-o", path, status=2).stderr
        expected = run("batch", "synth", path).stdout
        run("batch", "synth", "-", "-o", path, stdin=lines)
        assert path.read_text() == expected
        assert "cannot read" in run("batch", "synth", folder, "-o", path, status=2).stderr
        with start("synth", "-", "-o", path, "--timeout", 0.1, stderr=subprocess.PIPE) as process:
            assert process.wait() == 3
        assert path.read_text() == expected and os.listdir(folder) == [path.name]


@test
def failures_to_read_and_write_are_named():
    lines = joined([problem(3)] * 500)
    assert "cannot write" in run("batch", "synth", "-", "-o", "/dev/full", stdin=lines,
                                 status=2).stderr
    assert "cannot read" in run("batch", "synth", "no-such-file", status=2).stderr
    assert "COMMAND" in run("batch", "synth", status=2).stderr
    assert "not 'batch'" in run("batch", "batch", "-", status=2).stderr
    assert "--jobs" in run("batch", "synth", "-", "--jobs", 0, status=2).stderr


main()

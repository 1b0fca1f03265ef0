"""Shards, their checkpoints, and merge."""
import json
import os
import random
import signal
import subprocess
import tempfile
import time
from pathlib import Path

from scale.problems import UNATTAINABLE, joined, problem
from support.harness import RATMO, case, main, run, test

CENSUS = ["census", "--points", 5, "--grid", "3x3x2"]
scratch = tempfile.TemporaryDirectory()


def fresh(name):
    return Path(tempfile.mkdtemp(dir=scratch.name), name)


def batch_of(lines):
    path = fresh("input.jsonl")
    path.write_text(joined(lines))
    return ["batch", "interpolate", path]


def shard(job, k, n, path=None):
    path = path or fresh(f"part-{k}")
    assert run(*job, "--shard", f"{k}/{n}", "-o", path).stdout == ""
    return path


def refusal(*paths):
    output = fresh("merged")
    done = run("merge", *paths, "-o", output, status=2)
    assert not output.exists() and run("merge", *paths, status=2).stdout == ""
    return done.stderr


def merges_to_the_whole(job, numbers, *options):
    job = job()
    whole = run(*job, *options, status=None)
    paths = [shard([*job, "--jobs", 1 + k % 2], k, len(numbers)) for k in numbers]
    random.shuffle(paths)
    assert whole.stdout
    assert run("merge", *paths, *options, status=whole.returncode).stdout == whole.stdout
    assert all(json.loads(line) for path in paths for line in path.read_text().splitlines())


def mixed_batch():
    return batch_of([problem(3), "", "bad\tline", UNATTAINABLE] + [problem(5) for _ in range(7)])


case("a batch", merges_to_the_whole, mixed_batch, range(3))
case("shards counted from 1", merges_to_the_whole, mixed_batch, range(1, 5))
case("more shards than lines", merges_to_the_whole, lambda: batch_of([problem(3)]), range(3))
case("a census as JSON", merges_to_the_whole, lambda: CENSUS, range(4), "--json")
case("a census at other times", merges_to_the_whole,
     lambda: [*CENSUS, "--times", "0,1,2,4,inf", "--no-symmetry"], range(3))
case("a sample", merges_to_the_whole, lambda: [*CENSUS, "--sample", 9000, "--seed", 3], range(3),
     "--json")
case("a list", merges_to_the_whole,
     lambda: ["census", "--points", 7, "--grid", "2x2x1", "--list"], range(3))


@test
def shards_from_a_pipe_to_a_pipe():
    lines = joined(problem(3) for _ in range(5))
    paths = [fresh("part") for _ in range(2)]
    for k, path in enumerate(paths):
        path.write_text(run("batch", "synth", "-", "--shard", f"{k}/2", stdin=lines).stdout)
    assert run("merge", *paths).stdout == run("batch", "synth", "-", stdin=lines).stdout


def survives_sigkill(job):
    job = job()
    expected = shard(job, 1, 2).read_bytes()
    path, interrupted = fresh("killed"), 0
    for share in 0.1, 0.3, 0.5:
        with subprocess.Popen([RATMO, *map(str, job), "--shard", "1/2", "-o", path]) as process:
            while process.poll() is None and not (
                    path.exists() and path.stat().st_size > share * len(expected)):
                time.sleep(0.001)
            process.send_signal(signal.SIGKILL)
        if path.read_bytes() != expected:
            interrupted += 1
            assert "truncated" in refusal(path)
    assert interrupted > 0
    assert shard(job, 1, 2, path).read_bytes() == expected


case("a batch survives SIGKILL", survives_sigkill,
     lambda: batch_of(problem(9) for _ in range(2400)))
case("a census survives SIGKILL", survives_sigkill,
     lambda: ["census", "--points", 7, "--grid", "3x2x2", "--no-symmetry"])


@test
def a_shard_resumes_from_any_cut_or_damage():
    job = mixed_batch()
    path = shard(job, 0, 2)
    whole = path.read_bytes()
    ends = [i + 1 for i, byte in enumerate(whole) if byte == 10]
    for cut in [0, 1, *ends[:-1], *(end - 1 for end in ends), len(whole) // 2]:
        path.write_bytes(whole[:cut])
        assert "truncated" in refusal(path)
        assert shard(job, 0, 2, path).read_bytes() == whole
    flipped = bytearray(whole)
    flipped[ends[2] + 100] ^= 1
    lost, repeated = whole[:ends[0]] + whole[ends[1]:], whole[:ends[1]] + whole[ends[0]:]
    for damaged in flipped, whole + b"more", lost, repeated:
        path.write_bytes(damaged)
        assert "damaged" in refusal(path)
        assert shard(job, 0, 2, path).read_bytes() == whole


@test
def finished_work_is_not_done_again():
    # SIGTERM, as from a scheduler, ends each run after a few blocks.
    job = ["census", "--points", 7, "--grid", "3x3x3", "--no-symmetry", "--jobs", 1]
    path, before = fresh("slow"), b""
    for _ in range(2):
        with subprocess.Popen([RATMO, *map(str, job), "--shard", "0/1", "-o", path],
                              stderr=subprocess.DEVNULL) as process:
            while not path.exists() or path.stat().st_size < len(before) + 5000:
                assert process.poll() is None
                assert not before or path.read_bytes().startswith(before)
                time.sleep(0.001)
            process.terminate()
        assert process.returncode == 3
        before = path.read_bytes()
    pieces = [json.loads(line)["piece"] for line in before.splitlines()[1:]]
    assert pieces == list(range(len(pieces)))


@test
def a_checkpoint_of_something_else_is_left_alone():
    lines = [problem(3) for _ in range(6)]
    job = batch_of(lines)
    path = shard(job, 1, 2)
    whole = path.read_bytes()
    partial = b"".join(whole.splitlines(True)[:3])
    for content, other, k, words in [
            (whole, batch_of(lines + lines), 1, "another input"),
            (partial, batch_of(lines[::-1]), 1, "another input"),
            (partial, batch_of(lines[:2]), 1, "another input"),
            (partial, [*job, "--digits", 30], 1, "digits is unset, not 30"),
            (partial, CENSUS, 1, "command is batch"), (partial, job, 0, "it is shard 1/2"),
            (b"my thesis", job, 1, "not a shard")]:
        path.write_bytes(content)
        assert words in run(*other, "--shard", f"{k}/2", "-o", path, status=2).stderr
        assert path.read_bytes() == content


@test
def two_runs_cannot_write_one_shard():
    path = fresh("busy")
    job = ["batch", "synth", "-", "--shard", "0/1", "-o", str(path)]
    with subprocess.Popen([RATMO, *job], stdin=subprocess.PIPE) as first:
        while not path.exists() or not path.stat().st_size:
            assert first.poll() is None
            time.sleep(0.001)
        assert "another process" in run(*job, status=2).stderr


@test
def merge_refuses_shards_that_are_not_one_whole():
    lines = [problem(3) for _ in range(6)]
    job = batch_of(lines)
    a, b, c = (shard(job, k, 3) for k in range(3))
    assert "missing: 1/3" in refusal(a, c)
    assert "duplicate" in refusal(a, b, c, b)
    assert "duplicate" in refusal(a, b, c, shard(job, 3, 3))
    for stranger, words in [(shard(job, 2, 4), "one of 4"),
                            (shard([*job, "--digits", 9], 2, 3), "digits"),
                            (shard(["batch", "synth", job[2]], 2, 3), "synth"),
                            (shard(batch_of([problem(3)] + lines[1:]), 2, 3), "another input"),
                            (shard(CENSUS, 2, 3), "census"), (job[2], "not a shard"),
                            (scratch.name, "not a regular file"), (fresh("none"), "cannot read")]:
        assert words in refusal(a, b, stranger)
    first = shard(CENSUS, 0, 2)
    for options, words in [(["--no-symmetry"], "symmetry"), (["--grid", "2x3x3"], "grid"),
                           (["--list", "--points", 3], "points"), (["--sample", 9], "symmetry")]:
        assert words in refusal(first, shard([*CENSUS, *options], 1, 2))
    assert "all shards" in run("merge", status=2).stderr


@test
def bad_shard_numbers_are_named():
    for value in "3/2", "-1/2", "0/0", "1", "1/", "/2", "1/2/3", "a/b", "1/99999999999999999999":
        assert "K/N" in run(*CENSUS, "--shard", value, status=2).stderr
    assert "cannot write" in run(*CENSUS, "--shard", "0/2", "-o", os.path.join(fresh("no"), "x"),
                                 status=2).stderr


main()

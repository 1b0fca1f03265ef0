"""Output that cannot be written, and work that is stopped."""
import json
import os
import random
import resource
import select
import signal
import subprocess
import tempfile
from pathlib import Path

from input.reading import table
from support.exact import integers
from support.harness import EXAMPLES, RATMO, Skip, main, open_terminal, run, test

SEVEN = EXAMPLES / "seven-points.csv"


def long_problem():
    """Hours of elimination."""
    random.seed(1)
    return table(integers(3, 10 ** 40) for _ in range(401))


def with_old_file(check):
    """Runs a check on a folder whose out.json must come through unchanged, and alone."""
    def checked():
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "out.json")
            path.write_text("old")
            check(path)
            assert path.read_text() == "old" and os.listdir(folder) == ["out.json"]
    checked.__name__ = check.__name__
    return test(checked)


def limited(limit, size, *arguments, stdin="", env=None):
    return subprocess.run(
        [RATMO, *map(str, arguments)], input=stdin, capture_output=True, text=True, timeout=120,
        env=env, preexec_fn=lambda: resource.setrlimit(limit, (size, size)))


@with_old_file
def a_write_that_fails_halfway_leaves_the_old_file(path):
    done = limited(resource.RLIMIT_FSIZE, 1000, "synth", SEVEN, "-o", path)
    assert done.returncode == 2 and "cannot write" in done.stderr, done


@with_old_file
def bad_input_leaves_the_old_file(path):
    run("synth", "-", "-o", path, stdin="1,2,nan", status=2)


@with_old_file
def a_timeout_stops_the_work(path):
    done = run("synth", "-", "--timeout", "0.2", "-o", path, stdin=long_problem(), status=3)
    assert done.stderr.count("\n") == 1 and "--timeout" in done.stderr, done.stderr


@with_old_file
def a_terminal_shows_progress_until_ctrl_c(path):
    master, terminal = open_terminal()
    with subprocess.Popen([RATMO, "synth", "-", "-o", path], stdin=subprocess.PIPE, stderr=terminal,
                          env={**os.environ, "TERM": "xterm"},
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as child:
        def wait_for(words, shown=b""):
            while words not in shown and select.select([master], [], [], 60)[0]:
                shown += os.read(master, 4096)
            assert words in shown, shown
            return shown

        try:
            child.stdin.write(long_problem().encode())
            child.stdin.close()
            assert b"\rratmo: " in wait_for(b" s\x1b[K")
            child.send_signal(signal.SIGINT)
            wait_for(b"\r\x1b[Kratmo: interrupted")
            assert child.wait(60) == 3
        finally:
            child.kill()
    os.close(master)
    os.close(terminal)


@with_old_file
def lack_of_memory_is_named(path):
    cap, text = 150 << 20, table([f"1e{9000 + i}", i, f"1/{i + 1}"] for i in range(999))
    sanitizer = None
    if limited(resource.RLIMIT_AS, cap, "--version").returncode != 0:
        # ASan cannot start under a cap on the address space, and has a limit of its own.
        cap = resource.getrlimit(resource.RLIMIT_AS)[1]
        sanitizer = {**os.environ,
                     "ASAN_OPTIONS": "allocator_may_return_null=1:soft_rss_limit_mb=150"}
    done = limited(resource.RLIMIT_AS, cap, "synth", "-", "-o", path, stdin=text, env=sanitizer)
    assert done.returncode == 3 and "ratmo: out of memory\n" in done.stderr, done.stderr


@test
def a_timeout_that_is_not_reached_changes_nothing():
    assert run("synth", SEVEN, "--timeout", "600").stdout == run("synth", SEVEN).stdout
    for bad in ["0", "-1", "soon"]:
        assert "--timeout" in run("synth", SEVEN, "--timeout", bad, status=2).stderr


@test
def a_full_disk_is_an_error():
    if not os.path.exists("/dev/full"):
        raise Skip("there is no /dev/full")
    assert "No space" in run("synth", SEVEN, "-o", "/dev/full", status=2).stderr
    with open("/dev/full", "w") as full:
        assert subprocess.run([RATMO, "synth", SEVEN], stdout=full,
                              stderr=subprocess.PIPE).returncode == 2


@test
def a_closed_pipe_is_an_error():
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([RATMO, "synth", SEVEN], stdout=writing, stderr=subprocess.PIPE,
                          text=True)
    os.close(writing)
    assert done.returncode == 2 and "cannot write standard output" in done.stderr


@test
def a_replaced_file_keeps_its_link_and_its_permissions():
    with tempfile.TemporaryDirectory() as folder:
        path, link = Path(folder, "x" * 250), Path(folder, "link.json")
        path.touch(0o600)
        link.symlink_to(path)
        run("synth", SEVEN, "-o", link)
        assert link.is_symlink() and path.stat().st_mode & 0o777 == 0o600
        assert len(json.loads(path.read_text())["linkages"]) == 9 and len(os.listdir(folder)) == 2
        assert "cannot write" in run("synth", SEVEN, "-o", Path(folder, "no", "a"), status=2).stderr
        assert "cannot read" in run("synth", folder, status=2).stderr


main()

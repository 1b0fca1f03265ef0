"""Nothing in the library can kill or hang the interpreter."""
import multiprocessing
import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

from package import POINTS, raises, ratmo
from support import exact
from support.harness import main, test

# This takes minutes.
LONG = {"problem": [exact.integers(3, 1000) for _ in range(17)], "all": True, "digits": 100000}


def worker():
    """The process that serves the next call."""
    assert ratmo.interpolate(POINTS)
    return ratmo._library._idle[-1].process


def is_gone(process):
    return process.returncode is not None and bool(ratmo.interpolate(POINTS))


@test
def bad_input_raises_an_error_that_names_the_cause():
    endless = []
    endless.append(endless)
    for problem, words in (([*POINTS, [1, 2]], "input:6:"), ([*POINTS, [0, 0, "abc"]], "abc"),
                           ([], "list"),
                           ([[0, 0, "1/0"]] * 3, "zero"), ([[0, 0, object()]], "input[0][2]"),
                           ([*POINTS, [0, 0, 1e999]], "inf"), (endless, "nested"), ("", "empty"),
                           ("missing.csv", "cannot read missing.csv"), (None, "give one of"),
                           (b"\0\xff\1" * 9, "text"), ({"pionts": POINTS}, '"points"')):
        raises(ratmo.BadInput, words, ratmo.synth, problem)
    for options, words in (({"digits": 0}, "digits"), ({"digts": 3}, "digts"),
                           ({"times": [1, 1, 2, 3, 4]}, "time"), ({"times": "1\0"}, "zero byte"),
                           ({"timeout": 0}, "timeout")):
        raises(ValueError, words, ratmo.synth, POINTS, **options)
    raises(ratmo.BadInput, "zero", ratmo.factor, "t - t")
    raises(ratmo.BadInput, "no format", ratmo.synth(POINTS).export, "doc")
    raises(ratmo.BadInput, "no command", ratmo.run, "solve", POINTS)


@test
def undecided_raises_with_what_was_found():
    circle = [[1, 0, 0], [0, 1, 0], [-1, 0, 0], [0, -1, 0], ["3/5", "4/5", 0]]
    balls = [[{"mid": x, "rad": 1} for x in point] for point in circle]
    error = raises(ratmo.Undecided, "", ratmo.synth, points=balls, arith="ball")
    assert error.partial.interpolation.status == "undecided" and not error.partial


@test
def an_abort_in_the_library_is_an_exception():
    process = worker()
    threading.Timer(0.1, process.send_signal, [signal.SIGABRT]).start()
    raises(ratmo.Undecided, "the library stopped", ratmo.synth, **LONG)
    assert is_gone(process)


@test
def a_worker_that_died_while_idle_is_replaced():
    process = worker()
    process.kill()
    process.wait()
    assert is_gone(process)


@test
def ctrl_c_stops_the_work():
    process = worker()
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.1, os.kill, [os.getpid(), signal.SIGINT]).start()
    raises(KeyboardInterrupt, "", ratmo.synth, **LONG)
    assert is_gone(process)


@test
def timeout_stops_the_work():
    process = worker()
    raises(ratmo.Undecided, "time limit", ratmo.synth, timeout=0.1, **LONG)
    assert is_gone(process) and ratmo.synth(POINTS, timeout=1e9)


def last_point(n):
    motion = ratmo.interpolate([*POINTS[:4], [n, 8, 5]]).motion
    return exact.origin(exact.evaluate(motion, 1))


@test
def threads_and_forked_processes_get_their_own_answers():
    wanted = [[n, 8, 5] for n in range(40)]
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(last_point, range(40))) == wanted
    with multiprocessing.get_context("fork").Pool(2) as processes:
        assert processes.map(last_point, range(40), 1) == wanted
    assert last_point(7) == wanted[7]


main()

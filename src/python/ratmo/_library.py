"""Calls the C library through worker processes; ../worker.c has the reason and the protocol.

A worker is kept for later calls. Each call has one to itself, so threads run in parallel.
"""
from __future__ import annotations

import atexit
import contextlib
import functools
import os
import selectors
import signal
import subprocess
import time
from typing import Mapping, NamedTuple

from . import _keywords
from ._errors import BadInput, Error, Undecided

OK, NO, BAD_INPUT, UNDECIDED = range(4)
PROGRAM = os.path.join(os.path.dirname(os.path.abspath(__file__)), "worker")


class Source(NamedTuple):
    name: str  # for messages; empty for a polynomial, and for no input
    text: bytes


class Reply(NamedTuple):
    status: int
    message: str
    output: bytes
    report: str | None  # None if the output is an outline


class Worker:
    def __init__(self) -> None:
        try:
            # In a session of its own, a Ctrl-C at the terminal reaches only Python.
            self.process = subprocess.Popen([PROGRAM], stdin=subprocess.PIPE, bufsize=0,
                                            stdout=subprocess.PIPE, start_new_session=True)
        except OSError as cause:
            raise Error(f"cannot start {PROGRAM}: {cause.strerror}; in a checkout, run make "
                        "first") from cause
        assert self.process.stdin and self.process.stdout
        self.requests, self.replies = self.process.stdin, self.process.stdout

    def exchange(self, fields: list[bytes], deadline: float | None) -> list[bytes]:
        head = (b"%d " * len(fields) + b"\n") % tuple(map(len, fields))
        rest = memoryview(b"".join([head, *fields]))
        while rest:
            rest = rest[self.requests.write(rest):]
        data = self.read(deadline)
        while not (start := data.find(b"\n") + 1):
            data += self.read(deadline)
        lengths = list(map(int, data[:start].split()))
        blocks, missing = [data], start + sum(lengths) - len(data)
        while missing:
            blocks.append(self.read(deadline))
            missing -= len(blocks[-1])
        data, reply = b"".join(blocks), []
        for length in lengths:
            reply.append(data[start:start + length])
            start += length
        return reply

    def read(self, deadline: float | None) -> bytes:
        if deadline is not None:
            with selectors.DefaultSelector() as selector:
                selector.register(self.replies, selectors.EVENT_READ)
                while not selector.select(min(deadline - time.monotonic(), 3600)):
                    if time.monotonic() >= deadline:
                        raise Undecided("stopped at the time limit of timeout")
        block = os.read(self.replies.fileno(), 1 << 16)
        if not block:
            raise BrokenPipeError
        return block

    def release(self) -> None:
        self.requests.close()
        self.replies.close()

    def stop(self) -> int:
        self.process.kill()
        self.release()
        return self.process.wait()


_idle: list[Worker] = []  # append and pop are atomic


def _take() -> Worker:
    try:
        while (worker := _idle.pop()).process.poll() is not None:
            worker.release()
        return worker
    except IndexError:
        pass
    return Worker()


@atexit.register
def _stop_idle() -> None:
    while _idle:
        _idle.pop().stop()


def _forget_idle() -> None:
    """A forked child must not share its parent's workers."""
    while _idle:
        worker = _idle.pop()
        worker.release()
        worker.process.returncode = 0


os.register_at_fork(after_in_child=_forget_idle)


def _word(text: str) -> bytes:
    if "\0" in text:
        raise BadInput(f"{text!r} holds a zero byte")
    return text.encode(errors="replace")


def _check_start() -> None:
    """A sound worker without a request exits with 0. Otherwise the loader says what it lacks."""
    with contextlib.suppress(OSError, subprocess.TimeoutExpired):
        done = subprocess.run([PROGRAM], stdin=subprocess.DEVNULL, capture_output=True, timeout=10)
        if done.returncode:
            reason = done.stderr.decode(errors="replace").strip() or _ending(done.returncode)
            raise Error(f"cannot start the library: {reason}; install the libraries that ratmo "
                        "was built with, or build it on this system") from None


def _ending(code: int) -> str | None:
    return signal.strsignal(-code) if code < 0 else f"exit status {code}"


def _exchange(fields: list[bytes], deadline: float | None = None) -> list[bytes]:
    worker = _take()
    try:
        reply = worker.exchange(fields, deadline)
    except BrokenPipeError:
        how = _ending(worker.stop())
        _check_start()
        raise Undecided(f"the library stopped ({how}); it may have run out of memory") from None
    except BaseException:  # Ctrl-C too
        worker.stop()
        raise
    _idle.append(worker)
    return reply


@functools.lru_cache(maxsize=None)
def option_table() -> dict[str, list[str]]:
    """For each option of the library: ["switch"], ["value"], or its choices."""
    lines = (line.split() for line in _exchange([])[0].decode().splitlines())
    return {name: kind.split("|") for name, kind in lines}


def prose(words: bytes) -> str:
    """A message or a report of the library, in Python's terms."""
    return _keywords.reword(words.decode(errors="replace"), option_table()) if words else ""


def call(command: str, form: str, source: Source, options: Mapping[str, str],
         timeout: float | None) -> Reply:
    """Reads the source, runs the command unless it is empty, and writes the result in a format."""
    if timeout is not None and not timeout > 0:
        raise BadInput(f"timeout takes a positive number of seconds, not {timeout}")
    fields = [_word(command), _word(form), _word(source.name), source.text]
    for pair in options.items():
        fields += map(_word, pair)
    deadline = None if timeout is None else time.monotonic() + timeout
    status, message, output, *report = _exchange(fields, deadline)
    reply = Reply(int(status), prose(message), output, prose(report[0]) if report else None)
    if reply.status == BAD_INPUT:
        raise BadInput(reply.message)
    return reply

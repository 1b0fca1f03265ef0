"""The designer's server: what it refuses, what it answers, and how it starts and stops."""
import json
import os
import random
import socket
import tempfile
import time
from pathlib import Path

from designer.served import Designer
from support.harness import EXAMPLES, Skip, main, run, test

SEVEN = (EXAMPLES / "seven-points.csv").read_bytes()
LIMIT = 8 << 20


def endless():
    """A problem that takes hours."""
    return {"points": [[random.randrange(10 ** 200) for _ in range(3)] for _ in range(801)]}


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@test
def a_missing_or_wrong_token_is_refused():
    with Designer() as d:
        near = d.token[:-1] + "10"[d.token[-1] == "1"]
        for query in ["", "?token", "?token=", f"?token={near}", f"?token={d.token[:-1]}",
                      f"?token={d.token}0"]:
            for reply in d.send("GET", "/" + query), d.send("POST", "/run" + query):
                assert reply.code == 403 and b"token" in reply.body, query
                assert d.token.encode() not in reply.body
        assert d.send("GET", f"/?token={d.token}").code == 200


@test
def each_run_has_its_own_token():
    with Designer() as one, Designer() as other:
        assert len(one.token) == 32 and one.token != other.token
        assert other.send("GET", f"/?token={one.token}").code == 403


@test
def a_foreign_host_is_refused():
    with Designer() as d:
        page = f"/?token={d.token}"
        for host in [f"example.invalid:{d.port}", f"localhost.example.invalid:{d.port}",
                     f"127.0.0.1:{d.port}0", "127.0.0.1", "local", ""]:
            reply = d.send("GET", page, Host=host)
            assert reply.code == 403 and b"Host" in reply.body, host
        assert d.send("GET", page, Host=f"localhost:{d.port}").code == 200


@test
def a_foreign_origin_is_refused():
    with Designer() as d:
        own = f"http://127.0.0.1:{d.port}"
        for origin in ["http://example.invalid", "null", own + "0", own + ".example.invalid"]:
            assert d.send("POST", d.path(), Origin=origin).code == 403, origin
        assert d.send("POST", d.path(), SEVEN, Origin=own).code == 200


@test
def an_oversized_body_is_refused():
    with Designer() as d:
        assert d.send("POST", d.path(), **{"Content-Length": str(LIMIT + 1)}).code == 413
        d.link.close()
        assert d.send("POST", d.path(), iter([b" " * LIMIT, b" "])).code == 413
        problem = b'{"points": [[0, 0, 0], [1, 2, 3]]}'
        assert d.run(problem.ljust(LIMIT)).headers["Ratmo-Status"] == "0"


@test
def it_listens_on_loopback_only():
    table = Path("/proc/net/tcp")
    if not table.exists():
        raise Skip("this system has no /proc")
    with Designer() as d:
        rows = [line.split() for line in table.read_text().splitlines()]
        own = [row[1] for row in rows if row[1].endswith(f":{d.port:04X}") and row[3] == "0A"]
        assert own == [f"{socket.htonl(0x7F000001):08X}:{d.port:04X}"]


@test
def it_gives_no_access_to_files():
    with tempfile.TemporaryDirectory() as folder, Designer() as d:
        mine = Path(folder) / "points.csv"
        mine.write_bytes(SEVEN)
        assert d.send("GET", f"{mine}?token={d.token}").code == 404
        assert d.send("GET", d.path()).code == 405
        assert d.run(b"", name=mine).headers["Ratmo-Status"] == "2"
        for parameters in [{"output": mine}, {"checkpoint": mine}, {"command": "census"}]:
            reply = d.run(SEVEN, **parameters)
            assert reply.headers["Ratmo-Status"] == "2" and b"the designer has no" in reply.body
        assert os.listdir(folder) == [mine.name] and mine.read_bytes() == SEVEN


@test
def a_request_is_a_command_line():
    with Designer() as d:
        reply = d.run(SEVEN, command="synth", digits=25)
        expected = run("synth", "-", "--json", "--digits", 25, stdin=SEVEN).stdout
        assert reply.body.decode() == expected
        assert json.loads(d.run(reply.body, command="verify").body)["status"] == "verified"
        reply = d.run(b"x,y,z\n1,2,3\n4,five,6\n", command="synth", name="mine.csv")
        assert (reply.code, reply.headers["Ratmo-Status"]) == (200, "2")
        assert reply.body.startswith(b"mine.csv:3")
        assert "text/plain" in reply.headers["Content-Type"]


@test
def work_and_uploads_stop_at_the_time_limit():
    with Designer("--timeout", "0.3") as d:
        reply = d.run(endless(), command="synth")
        assert reply.headers["Ratmo-Status"] == "3" and b"time limit of 0.3 s" in reply.body

        def slowly():
            yield SEVEN
            time.sleep(0.6)
        assert d.send("POST", d.path(), slowly()).code == 408
        assert d.process.poll() is None


@test
def closing_the_connection_cancels_the_work():
    with Designer("--timeout", 3600) as d:
        tasks = Path(f"/proc/{d.process.pid}/task")
        if not tasks.exists():
            raise Skip("this system has no /proc")
        d.run(SEVEN)
        idle = len(os.listdir(tasks))
        busy = d.connect()
        busy.request("POST", d.path(command="synth"), json.dumps(endless()))
        wait_until(lambda: len(os.listdir(tasks)) > idle)
        assert d.run(SEVEN, command="synth").headers["Ratmo-Status"] == "0"
        busy.close()
        wait_until(lambda: len(os.listdir(tasks)) == idle)


@test
def ctrl_c_ends_running_work():
    with Designer("--timeout", 3600) as d:
        busy = d.connect()
        busy.request("POST", d.path(command="synth"), json.dumps(endless()))
        assert d.run(SEVEN).code == 200
    busy.close()


@test
def the_port_can_be_chosen():
    with Designer() as d:
        port = d.port
        assert f"port {port}" in run("design", "--no-browser", "--port", port, status=2).stderr
    with Designer("--port", port) as d:
        assert d.address == f"http://127.0.0.1:{port}/?token={d.token}"
    for bad in "65536", "-1", "80x", "":
        assert "--port" in run("design", "--no-browser", "--port", bad, status=2).stderr
    assert "missing.csv" in run("design", "--no-browser", "missing.csv", status=2).stderr


@test
def it_opens_the_browser():
    with tempfile.TemporaryDirectory() as folder:
        browser, log = Path(folder) / "browser", Path(folder) / "log"
        browser.write_text(f'#!/bin/sh\necho noise\necho "$1" >{log}.new\nmv {log}.new {log}\n')
        browser.chmod(0o755)
        with Designer(browser=True, env={**os.environ, "BROWSER": str(browser)}) as d:
            wait_until(log.exists)
            assert log.read_text().strip() == d.address
        with Designer(browser=True, env={**os.environ, "BROWSER": str(log)}) as d:
            assert d.run(SEVEN).code == 200
        assert "open the address yourself" in d.errors


main()

"""Runs `ratmo design` for a test or a benchmark, and talks to it."""
import http.client
import json
import signal
import subprocess
from typing import Any, Dict, NamedTuple, Optional
from urllib.parse import parse_qs, urlencode, urlsplit

from support.harness import RATMO, Skip


class Reply(NamedTuple):
    code: int
    headers: http.client.HTTPMessage
    body: bytes


class Designer:
    """A context in which the server runs. Leaving it checks that Ctrl-C ends it cleanly."""

    def __init__(self, *arguments: object, browser: bool = False,
                 env: Optional[Dict[str, str]] = None) -> None:
        command = [RATMO, "design", *map(str, arguments)] + ([] if browser else ["--no-browser"])
        self.process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                                        text=True, env=env)
        assert self.process.stdout
        self.address = self.process.stdout.readline().strip()
        if not self.address:
            message = self.process.communicate()[1].strip()
            raise Skip(message) if "built without" in message else AssertionError(message)
        parts = urlsplit(self.address)
        self.port = parts.port
        self.token = parse_qs(parts.query)["token"][0]
        self.link = self.connect()
        self.errors = ""

    def __enter__(self) -> "Designer":
        return self

    def __exit__(self, *_: object) -> None:
        self.link.close()
        self.process.send_signal(signal.SIGINT)
        try:
            rest, self.errors = self.process.communicate(timeout=60)
        finally:
            self.process.kill()
        assert (self.process.returncode, rest) == (0, ""), (self.process.returncode, self.errors)

    def connect(self) -> http.client.HTTPConnection:
        return http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)

    def path(self, **parameters: object) -> str:
        return "/run?" + urlencode({"token": self.token, **parameters})

    def send(self, method: str, path: str, body: Any = None, **headers: str) -> Reply:
        self.link.request(method, path, body, headers)
        response = self.link.getresponse()
        return Reply(response.status, response.headers, response.read())

    def run(self, problem: object, **parameters: object) -> Reply:
        """`problem` is bytes, or a value to send as JSON."""
        body = problem if isinstance(problem, bytes) else json.dumps(problem, default=str).encode()
        return self.send("POST", self.path(**parameters), body)

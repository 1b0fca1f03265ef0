"""What the commands return."""
from __future__ import annotations

import functools
import json
import os
import warnings
from typing import Any, Mapping, Tuple

from . import _encode, _files, _library, _sample
from ._algebra import KAPPA
from ._errors import BadInput, Error, Undecided
from ._library import Reply, Source
from ._motion import Motion
from ._outline import Members
from ._values import Array, Record, decode

Request = Tuple[str, Source, Mapping[str, str]]  # a command, its input and its options


class Answer(Record):
    """The JSON of a command, with its report as str(). It is false for a proved "no"."""

    def __init__(self, reply: Reply, request: Request | None = None) -> None:
        brief = reply.report is None
        super().__init__(Members(reply.output) if brief else json.loads(reply.output or "{}"))
        self._reply, self._request = reply, request if brief else None

    def _full_reply(self) -> Reply:
        """Quick work comes as an outline. It is repeated for the indented text and the report."""
        if self._reply.report is None:
            assert self._request
            command, text, options = self._request
            self._reply = _library.call(command, "json", text, options, None)
        return self._reply

    def __getstate__(self) -> dict[str, Any]:
        """A pickle is complete, so that no other release has to repeat the work."""
        return {**vars(self), "_reply": self._full_reply(), "_request": None}

    def __bool__(self) -> bool:
        return self._reply.status == _library.OK

    @property
    def reason(self) -> str:
        """Why the answer is "no" or undecided; otherwise empty."""
        return self._reply.message

    def __repr__(self) -> str:
        return (self._full_reply().report or "").rstrip("\n") or self.reason

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))

    def to_json(self) -> str:
        return self._full_reply().output.decode() or "{}"


class _Exportable(Answer):
    def export(self, format: str, path: str | os.PathLike[str] | None = None, *,
               timeout: float | None = None, **options: Any) -> bytes:
        """The document in a format of `ratmo export`; with `path`, also written to that file."""
        reply = _library.call("", format, source(self), _encode.options(options), timeout)
        if reply.status != _library.OK:
            raise (Undecided if reply.status == _library.UNDECIDED else BadInput)(reply.message)
        if reply.message:
            warnings.warn(reply.message, stacklevel=2)
        if path is not None:
            _files.replace(path, reply.output)
        return reply.output

    def _repr_svg_(self) -> str | None:
        return _picture(self)


class Analysis(_Exportable):
    """The answer of analyze. `factor` takes it, for the motion of a rational curve."""


class Result(_Exportable):
    """A document: the problem with its motion, factorizations and linkages."""

    def _decode(self, key: str, node: Any) -> Any:
        if key == "motion":
            return Motion(decode(node), self._tree["convention"])
        if key == "linkages":
            return [Linkage(self, index, tree) for index, tree in enumerate(node)]
        if key == "mechanism" and node is not None:
            return Mechanism(self)
        return super()._decode(key, node)

    @property
    def motion(self) -> Motion | None:
        """None if there is no motion."""
        motion: Motion | None = self.get("motion")
        return motion

    @property
    def factors(self) -> Array:
        """A row [h1, ..., hn] for each factorization."""
        factors: Array = self.get("factorization", {}).get("factors", Array())
        return factors

    @property
    def linkages(self) -> list[Linkage]:
        linkages: list[Linkage] = self.get("linkages", [])
        return linkages

    @property
    def mechanism(self) -> Mechanism | None:
        """What to build: it has one degree of freedom. None if there are no factors."""
        mechanism: Mechanism | None = self.get("mechanism")
        return mechanism

    @functools.cached_property
    def _flaws(self) -> dict[int, dict[str, Any]]:
        """The library's words on each linkage."""
        reply = _library.call("", "flaws", source(self), {}, None)
        if reply.status != _library.OK:
            raise Undecided(reply.message)
        return {entry["linkage"]: entry for entry in json.loads(reply.output)}


class Linkage(Record):
    """One closed loop of a result, with `kind`, `joints` and `dh`."""

    def __init__(self, result: Result, index: int, tree: Mapping[str, Any] | None = None) -> None:
        super().__init__(result._tree["linkages"][index] if tree is None else tree)
        self._result, self._index = result, index

    @property
    def warning(self) -> str:
        """What is wrong with the loop, as the report says it; empty for a sound one."""
        return str(self._result._flaws[self._index]["warning"])

    def _graph(self) -> _sample.Graph:
        """The loop goes out on one branch and back on the other. Their links count up and down
        from the base."""
        out, back = (self._result.factors[row] for row in self.branches)
        axes, count = self.joints, len(out) + len(back)
        joints = [_sample.Joint(i, i + 1, [h], axes[i]) for i, h in enumerate(out)]
        joints += [_sample.Joint(-i, -i - 1, [h], axes[count - 1 - i], -1)
                   for i, h in enumerate(back)][::-1]
        return _sample.Graph(joints, 0, self._result.factorization.shift,
                             KAPPA[self._result.convention])

    def angles_at(self, t: Any) -> Any:
        """The joints' angles, or slides, in doubles: an array of shape t.shape + (joints,)."""
        return self._graph().angles(_sample.parameters(t))

    def axes_at(self, t: Any) -> Any:
        """Each joint's direction and a point of its axis, of shape t.shape + (joints, 2, 3)."""
        return self._graph().axes(_sample.parameters(t))

    def __repr__(self) -> str:
        try:
            flaws = self._result._flaws[self._index]["flaws"]
        except Error:
            flaws = "unchecked flaws"
        return (f"<linkage {self._index}: {self.kind}, {len(self._tree['joints'])} joints"
                f"{', with ' if flaws else ''}{flaws}>")

    def export(self, format: str, path: str | os.PathLike[str] | None = None, *,
               timeout: float | None = None, **options: Any) -> bytes:
        """As Result.export, for this linkage."""
        return self._result.export(format, path, timeout=timeout, linkage=self._index, **options)

    def _repr_svg_(self) -> str | None:
        return _picture(self._result, linkage=self._index)


class Mechanism(Record):
    """The mechanism of a result, with `kind`, `links`, `joints` and `drive`."""

    def __init__(self, result: Result) -> None:
        super().__init__(result._tree["mechanism"])
        self._result = result

    def _graph(self) -> _sample.Graph:
        guide = self._result.get("guide", {})
        source = guide if "factorization" in guide else self._result
        joints = [_sample.Joint(joint.links[0], joint.links[1], joint.factors, joint)
                  for joint in self.joints]
        return _sample.Graph(joints, self.base, source["factorization"].shift,
                             KAPPA[self._result.convention])

    def _parameters(self, t: Any) -> Any:
        guide, t = self._result.get("guide", {}), _sample.parameters(t)
        if guide.get("variable") != "u":
            return t
        return _sample.substitute(guide["parameter"].numerator, guide["parameter"].denominator, t)

    def angles_at(self, t: Any) -> Any:
        """As Linkage.angles_at. `t` is the parameter of the result's motion."""
        return self._graph().angles(self._parameters(t))

    def axes_at(self, t: Any) -> Any:
        """As Linkage.axes_at."""
        return self._graph().axes(self._parameters(t))

    def __repr__(self) -> str:
        count = len(self._tree["joints"])
        return f"<mechanism: {self.kind}, {count} joint{'' if count == 1 else 's'}, mobility 1>"

    def export(self, format: str, path: str | os.PathLike[str] | None = None, *,
               timeout: float | None = None, **options: Any) -> bytes:
        """As Result.export, for the mechanism."""
        return self._result.export(format, path, timeout=timeout, mechanism=True, **options)

    def _repr_svg_(self) -> str | None:
        return _picture(self._result, mechanism=True)


def _picture(result: _Exportable, **options: Any) -> str | None:
    """Jupyter shows the text in the place of a picture that is None."""
    try:
        svg = result.export("svg", **options).decode()
    except Error:
        return None
    return svg[svg.index("<svg"):]


def source(problem: Any) -> Source:
    if isinstance(problem, Answer):
        return Source("document", problem._reply.output)
    if isinstance(problem, Motion):
        problem = {"motion": problem}
    if isinstance(problem, Mapping) and isinstance(problem.get("motion"), Motion):
        own = problem["motion"].convention
        problem = {"convention": own, **problem}
        if problem["convention"] != own:
            raise BadInput(f"the motion has the convention {own}, not {problem['convention']}")
    return _encode.source(problem)


def perform(command: str, text: Source, timeout: float | None, options: dict[str, Any]) -> Answer:
    words = _encode.options(options) if options else {}
    reply = _library.call(command, "outline", text, words, timeout)
    is_document = b'"format": "ratmo/1"' in reply.output[:64]
    kind = Result if is_document else Analysis if command == "analyze" else Answer
    answer = kind(reply, (command, text, words))
    if reply.status == _library.UNDECIDED:
        error = Undecided(reply.message)
        error.partial = answer if reply.output else None
        raise error
    return answer


def perform_on(command: str, problem: Any, timeout: float | None,
               options: dict[str, Any]) -> Answer:
    if type(problem) is list:  # the usual input is spared the tests of abstract classes
        return perform(command, _encode.structure(problem), timeout, options)
    if isinstance(problem, Linkage):
        problem, options = problem._result, {"linkage": problem._index, **options}
    if isinstance(problem, Mechanism):
        problem, options = problem._result, {"mechanism": True, **options}
    return perform(command, source(problem), timeout, options)

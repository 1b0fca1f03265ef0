"""The commands.

A problem is a list or an array of rows, a dict like the JSON problem, the text of a table, the
name of a file, or an earlier result. Options are those of the command line, as keywords.
"""
from __future__ import annotations

import warnings
from io import IOBase
from typing import Any, Mapping, cast

from . import _library
from ._algebra import DualQuaternion
from ._errors import BadInput, Undecided
from ._library import Source
from ._motion import Motion
from ._results import Analysis, Answer, Result, perform, perform_on, source
from ._sweep import Sweep

_ROWS = ("the rows are read as coefficients, the constant term first; for the motion "
         "(t - h1) (t - h2), pass ratmo.Motion.from_factors([h1, h2])")


def _look_like_factors(rows: Any) -> bool:
    """Whether t - h is a rotation or a translation for each of several rows h."""
    try:
        factors = [DualQuaternion(row) for row in rows]
    except (BadInput, TypeError):
        return False
    return len(factors) > 1 and all(
        h != h.conjugate() and not h[4] and not (h @ h.conjugate())[4] for h in factors)


def _one_of(problem: Any, **parts: Any) -> Any:
    given = {key: part for key, part in parts.items() if part is not None}
    if len(given) + (problem is not None) != 1:
        *others, last = (f"{key}=" for key in parts)
        raise BadInput(f"give one of a problem, {', '.join(others)} and {last}")
    return given or problem


def fit(problem: Any = None, *, points: Any = None, poses: Any = None,
        timeout: float | None = None, **options: Any) -> Result:
    """A usable four-bar or six-bar for points or poses, with its design.

    If a condition is missed this raises Undecided, whose `partial` is the best that was found.
    """
    problem = _one_of(problem, points=points, poses=poses)
    return cast(Result, perform_on("fit", problem, timeout, options))


def synth(problem: Any = None, *, points: Any = None, poses: Any = None, curve: Any = None,
          timeout: float | None = None, **options: Any) -> Result:
    """From points, poses or a curve to a motion, its factorizations and linkages.

    `curve` is three rational functions of t: one string, or a list of strings or SymPy expressions.
    """
    problem = _one_of(problem, points=points, poses=poses, curve=curve)
    return cast(Result, perform_on("synth", problem, timeout, options))


def interpolate(problem: Any = None, *, points: Any = None, poses: Any = None, curve: Any = None,
                timeout: float | None = None, **options: Any) -> Result:
    """From points, poses or a curve to a motion."""
    problem = _one_of(problem, points=points, poses=poses, curve=curve)
    return cast(Result, perform_on("interpolate", problem, timeout, options))


def factor(motion: Any, *, timeout: float | None = None, **options: Any) -> Result:
    """From a motion polynomial to its factorizations and linkages.

    `motion` may also be an expression in t, i, j, k and eps, rows of 8 coefficients with the
    constant term first, or eight polynomials in t.
    """
    whole = isinstance(motion, (Mapping, Motion, bytes, IOBase)) or hasattr(motion, "__fspath__")
    text = source(motion if whole or isinstance(motion, str) else {"motion": motion})
    if isinstance(motion, str) and text.name == "text" and not set(motion) & set(",;[{\n\0"):
        text = Source("", text.text or b" ")
    rows = not whole and not isinstance(motion, str)
    try:
        result = cast(Result, perform("factor", text, timeout, options))
    except BadInput as error:
        if rows and "Study condition" in str(error) and '],' in text.text.decode():
            raise BadInput(f"{error}; {_ROWS}") from None
        raise
    if rows and _look_like_factors(motion):
        warnings.warn(_ROWS, stacklevel=2)
    return result


def analyze(loop: Any = None, *, dh: Any = None, axes: Any = None, timeout: float | None = None,
            **options: Any) -> Analysis:
    """Whether a closed loop of four to six revolute joints moves, and how.

    `loop` may also be one linkage of a result. The answer is false unless the loop is mobile.
    """
    given = {key: rows for key, rows in (("dh", dh), ("axes", axes)) if rows is not None}
    if len(given) + (loop is not None) != 1:
        raise BadInput("give one of a loop, dh= and axes=")
    return cast(Analysis, perform_on("analyze", given or loop, timeout, options))


def layout(problem: Any, *, timeout: float | None = None, **options: Any) -> Result:
    """Adds a design, whose parts do not touch, to a result, one linkage or the mechanism."""
    return cast(Result, perform_on("layout", problem, timeout, options))


def clearance(problem: Any, *, timeout: float | None = None, **options: Any) -> Answer:
    """Proves that no two parts touch. The answer is false, and lists the contacts, if some do."""
    return perform_on("clearance", problem, timeout, options)


def load(document: Any, *, timeout: float | None = None) -> Result:
    """A saved document as it is. `verify` proves its claims."""
    text = source(document)
    saved, report = (_library.call("", form, text, {}, timeout) for form in ("json", "report"))
    for reply in saved, report:
        if reply.status != _library.OK:
            raise (Undecided if reply.status == _library.UNDECIDED else BadInput)(reply.message)
    result = Result(saved)
    if not isinstance(result._tree, dict) or not {"motion", "interpolation"} & set(result):
        raise BadInput(f"{text.name}: this is no saved result; a problem goes to synth or factor")
    statuses = {result.get(key, {}).get("status")
                for key in ("interpolation", "factorization", "fit")}
    if statuses & {"undecided", "missed"}:
        saved = saved._replace(status=_library.UNDECIDED, message="the saved result is undecided")
    elif "none" in statuses or result.motion is None:
        saved = saved._replace(status=_library.NO, message='the saved result is a "no"')
    return Result(saved._replace(report=_library.prose(report.output)))


def verify(document: Any, *, timeout: float | None = None, **options: Any) -> Answer:
    """Proves every claim of a document again. The answer is false if a claim is."""
    return perform_on("verify", document, timeout, options)


def sweep(problem: Any, *, timeout: float | None = None, **options: Any) -> Sweep:
    """Every special value of s, in a problem whose numbers are polynomials in it."""
    text = source(problem)
    return Sweep(perform("sweep", text, timeout, options), text, options)


def census(*, timeout: float | None = None, **options: Any) -> Answer:
    """Counts the diagnoses of all tuples of points on a grid, or of a sample."""
    return run("census", timeout=timeout, **options)


def run(command: str, problem: Any = None, *, timeout: float | None = None,
        **options: Any) -> Answer:
    """Any command of the library, such as eval, locate, clearance, layout, audit, census or sweep.

    `problem` may also be one linkage of a result, or its mechanism. census takes none.
    """
    if not command:
        raise BadInput("a command is needed")
    if problem is None:
        return perform(command, Source("", b""), timeout, options)
    return perform_on(command, problem, timeout, options)

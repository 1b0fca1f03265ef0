"""Spells Python values as the library's input. The library does all checking of their meaning."""
from __future__ import annotations

import io
import json
import numbers
import os
import re
import sys
from decimal import Decimal
from fractions import Fraction
from itertools import chain
from typing import Any, Iterable, Mapping

from ._errors import BadInput
from ._library import Source
from ._values import Enclosure, Record, Table, optional, spell

_FILE_NAME = re.compile(r"[^\n]*\.[A-Za-z]{2,5}")
_DEEPEST = 16


def is_sympy(value: Any) -> bool:
    return any(kind.__module__.startswith("sympy.") for kind in type(value).__mro__)


def _expression(value: Any) -> str:
    """As str(), for integers of any length."""
    def rational(number: Any) -> str:
        return spell(Fraction(int(number.p), int(number.q)))

    printer = optional("sympy.printing.str").StrPrinter({"order": "none"})
    printer._print_Integer = printer._print_Rational = rational
    return str(printer.doprint(value))


def _scalar(value: Any) -> str | None:
    """A float is the shortest decimal that gives it back, so 0.1 is 1/10 as it is in a file."""
    if isinstance(value, str):
        return value
    if isinstance(value, numbers.Rational):
        return spell(Fraction(int(value.numerator), int(value.denominator)))
    if is_sympy(value) and not hasattr(value, "tolist"):
        if isinstance(value, optional("sympy").Poly):
            value = value.as_expr()
        strange = sorted(str(name) for name in getattr(value, "free_symbols", ())
                         if str(name) not in ("t", "i", "j", "k", "eps", "epsilon"))
        text = _expression(value)
        if strange:
            raise BadInput(f"{text} has the symbol {strange[0]}; the variable must be t")
        return "inf" if text == "oo" else text
    return str(value) if isinstance(value, (numbers.Real, Decimal)) else None


def entries(value: Any, place: str) -> Iterable[Any]:
    if is_sympy(value) and hasattr(value, "tolist"):
        return list(value) if value.shape[1:] == (1,) else list(value.tolist())
    if hasattr(value, "__array__") and not isinstance(value, Table):
        value = optional("numpy").asarray(value)[()]  # not tolist(), which would widen a float32
    if isinstance(value, (set, frozenset, bytes)) or not isinstance(value, Iterable):
        raise BadInput(f"{place}: a number or a list is expected, not {type(value).__name__}")
    return value


def _plain_rows(rows: Any) -> str | None:
    """As _json, but at once, if these are rows of ints and finite floats; otherwise None."""
    numpy = sys.modules.get("numpy")
    if numpy and type(rows) is numpy.ndarray and rows.dtype.char in "dilq":
        rows = rows.tolist()
    if (type(rows) not in (list, tuple) or not set(map(type, rows)) <= {list, tuple}
            or not set(map(type, chain.from_iterable(rows))) <= {int, float}):
        return None
    try:
        text = repr(list(map(list, rows)))
    except ValueError:  # more digits than repr() writes
        return None
    return None if "n" in text else text.replace("], ", "],\n")


def _json(value: Any, place: str, depth: int = 0) -> str:
    if "[" not in place and (rows := _plain_rows(value)):
        return rows
    if depth > _DEEPEST:
        raise BadInput(f"{place}: the lists are nested too deeply")
    if isinstance(value, Enclosure):
        roots = {"minpoly": [spell(Fraction(c)) for c in value.minpoly]} if value.minpoly else {}
        return json.dumps({"mid": str(value.mid), "rad": str(value.rad), **roots})
    if isinstance(value, Record):
        return json.dumps(value._tree, default=dict)
    if isinstance(value, Mapping):
        return "{%s}" % ",".join(f"{json.dumps(str(key))}:{_json(entry, str(key), depth + 1)}"
                                 for key, entry in value.items())
    if value is None or isinstance(value, bool):
        return json.dumps(value)
    text = _scalar(value)
    if text is None:
        # A line for each row, so that the line in a message is the number of the row.
        return "[%s]" % ("," if "[" in place else ",\n").join(
            _json(entry, f"{place}[{i}]", depth + 1)
            for i, entry in enumerate(entries(value, place)))
    # Counts and indices in a saved document must stay JSON numbers, and so must doubles.
    plain = isinstance(value, (int, float)) and text[-1].isdigit()
    return text if plain else json.dumps(text)


def structure(problem: Any) -> Source:
    return Source("input", _json(problem, "input").encode())


def source(problem: Any) -> Source:
    if isinstance(problem, io.IOBase):
        content = problem.read()
        return Source("text", content if isinstance(content, bytes) else content.encode())
    if isinstance(problem, str):
        if not _FILE_NAME.fullmatch(problem) and not os.path.isfile(problem):
            return Source("text", problem.encode(errors="replace"))
    elif isinstance(problem, bytes):
        return Source("text", problem)
    elif not isinstance(problem, os.PathLike):
        return structure(problem)
    try:
        with open(problem, "rb") as file:
            return Source(os.fsdecode(problem), file.read())
    except (OSError, ValueError) as cause:
        raise BadInput(f"cannot read {problem}: {getattr(cause, 'strerror', cause)}") from cause


def _option(value: Any, name: str, depth: int = 0) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Enclosure) or depth > 2:
        raise BadInput(f"{name}: exact numbers are expected")
    text = _scalar(value)
    if text is None:
        return ",".join(_option(entry, name, depth + 1) for entry in entries(value, name))
    return text


def options(given: Mapping[str, Any]) -> dict[str, str]:
    """`raise_degree` is --raise-degree, and `lambda_` is --lambda. None is the default."""
    return {name.rstrip("_").replace("_", "-"): _option(value, name)
            for name, value in given.items() if value is not None}

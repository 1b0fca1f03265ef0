"""The values of a result: Fractions, enclosures, and lists and records of them."""
from __future__ import annotations

import importlib
import math
import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, Iterator, List, Mapping

_RATIONAL = re.compile(r"(-?[0-9]+)(?:/([0-9]+))?")
_TEXT_KEYS = {"input", "options", "reason"}  # under these, "7" is a label and no number


def optional(module: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError as cause:
        raise ImportError(f"this conversion needs the package {module}") from cause


# int() and str() refuse more than 4300 digits; Decimal does not.
def _integer(digits: str) -> int:
    return int(digits) if len(digits) < 600 else int(Decimal(digits))


def spell(value: Fraction) -> str:
    if max(value.numerator.bit_length(), value.denominator.bit_length()) < 1900:
        return str(value)
    top, bottom = (format(Decimal(part), "f") for part in (value.numerator, value.denominator))
    return top if bottom == "1" else f"{top}/{bottom}"


def show(value: Any) -> str:
    """repr(), for numbers of any length."""
    if isinstance(value, Fraction):
        return f"Fraction({spell(Fraction(value.numerator))}, {spell(Fraction(value.denominator))})"
    return spell(Fraction(value)) if type(value) is int else repr(value)


@dataclass(frozen=True)
class Enclosure:
    """A real number within `rad` of `mid`; both are exact decimals.

    With `minpoly` (constant term first) it is exactly the one root of that polynomial there.
    <, <=, > and >= are true only if they hold for all numbers within the enclosures.
    """

    mid: Decimal
    rad: Decimal
    minpoly: tuple[int, ...] | None = None

    @property
    def lower(self) -> Fraction:
        return Fraction(self.mid) - Fraction(self.rad)

    @property
    def upper(self) -> Fraction:
        return Fraction(self.mid) + Fraction(self.rad)

    def __contains__(self, value: Fraction | Decimal | float | Enclosure) -> bool:
        if isinstance(value, Enclosure):
            return self.lower <= value.lower and value.upper <= self.upper
        return self.lower <= Fraction(value) <= self.upper

    def __lt__(self, other: Fraction | Decimal | float | Enclosure) -> bool:
        return self.upper < (other.lower if isinstance(other, Enclosure) else other)

    def __le__(self, other: Fraction | Decimal | float | Enclosure) -> bool:
        return self.upper <= (other.lower if isinstance(other, Enclosure) else other)

    def __gt__(self, other: Fraction | Decimal | float | Enclosure) -> bool:
        return self.lower > (other.upper if isinstance(other, Enclosure) else other)

    def __ge__(self, other: Fraction | Decimal | float | Enclosure) -> bool:
        return self.lower >= (other.upper if isinstance(other, Enclosure) else other)

    def __float__(self) -> float:
        return float(self.mid)

    def __repr__(self) -> str:
        return f"[{self.mid:g} +/- {self.rad:g}]"

    def __format__(self, spec: str) -> str:
        """With a specification such as ".3f", the midpoint."""
        return format(self.mid, spec) if spec else repr(self)

    def to_sympy(self) -> Any:
        """The algebraic number if `minpoly` is known, and otherwise the midpoint as a Float."""
        sympy = optional("sympy")
        if self.minpoly is None:
            return sympy.Float(to_sympy(Fraction(self.mid)), max(15, len(self.mid.as_tuple()[1])))
        polynomial = sympy.Poly(self.minpoly[::-1], sympy.Symbol("x"))
        return sympy.rootof(polynomial, polynomial.count_roots(None, to_sympy(self.lower)),
                            radicals=polynomial.degree() == 2)


def to_sympy(value: Any) -> Any:
    if isinstance(value, (Enclosure, Array)):
        return value.to_sympy()
    if isinstance(value, Fraction):
        return optional("sympy").Rational(value.numerator, value.denominator)
    return optional("sympy").sympify(value, strict=True)


class Array(List[Any]):
    """A list of values, or of lists of them. In a conversion, a record is a row of its values."""

    def __repr__(self) -> str:
        return "[%s]" % ", ".join(map(show, self))

    def _rows(self) -> Array:
        return Array(Array(row.values()) if isinstance(row, Mapping) else row for row in self)

    def to_numpy(self) -> Any:
        """An array of the doubles nearest to the rationals and to the midpoints."""
        return optional("numpy").array(self._rows(), dtype=float)

    def to_sympy(self) -> Any:
        """A Matrix (a column for a flat list); for deeper nesting, a list of matrices."""
        if self and isinstance(self[0], Mapping):
            return self._rows().to_sympy()
        if not self or not isinstance(self[0], list):
            return optional("sympy").Matrix([to_sympy(entry) for entry in self])
        if self[0] and isinstance(self[0][0], list):
            return [Array(entry).to_sympy() for entry in self]
        return optional("sympy").Matrix([[to_sympy(entry) for entry in row] for row in self])


class Table(Array):
    """A list of records of numbers, which NumPy takes as rows and not as lists of keys."""

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return self.to_numpy().astype(dtype or float)


class Record(Mapping[str, Any]):
    """A JSON object of a result. Its keys are attributes too; values are decoded on first use."""

    def __init__(self, tree: Mapping[str, Any]) -> None:
        self._tree = tree
        self._decoded: dict[str, Any] = {}

    def __getitem__(self, key: str) -> Any:
        if key not in self._decoded:
            self._decoded[key] = self._decode(key, self._tree[key])
        return self._decoded[key]

    def _decode(self, key: str, node: Any) -> Any:
        if key == "total" and _RATIONAL.fullmatch(str(node)):  # a count, though it may be huge
            return _integer(str(node))
        if key == "dh" and isinstance(node, list):
            return Table(decode(node))
        return node if key in _TEXT_KEYS else decode(node)

    def __getattr__(self, key: str) -> Any:
        name = key.rstrip("_")  # lambda_ and from_
        if key.startswith("_") or name not in self._tree:
            raise AttributeError(f"this {type(self).__name__} has no {key!r}")
        return self[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._tree)

    def __len__(self) -> int:
        return len(self._tree)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._tree]

    def __repr__(self) -> str:
        return "{%s}" % ", ".join(f"{key!r}: {show(value)}" for key, value in self.items())


def decode(node: Any) -> Any:
    kind = type(node)
    if kind is dict:
        if "mid" not in node:
            return Record(node)
        minpoly = tuple(map(_integer, node["minpoly"])) if "minpoly" in node else None
        enclosure = object.__new__(Enclosure)  # a frozen dataclass has a slow __init__
        vars(enclosure).update(mid=Decimal(node["mid"]), rad=Decimal(node["rad"]), minpoly=minpoly)
        return enclosure
    if kind is str:
        match = _RATIONAL.fullmatch(node)
        if match:
            return Fraction(_integer(match[1]), _integer(match[2]) if match[2] else None)
        return math.inf if node == "inf" else node
    return Array(map(decode, node)) if kind is list else node

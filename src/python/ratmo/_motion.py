"""A motion polynomial, and its forms in SymPy and Rational Linkages."""
from __future__ import annotations

from fractions import Fraction
from typing import Any, Iterable

from . import _encode
from ._errors import BadInput
from ._values import Array, optional, to_sympy

# A pose p + eps q moves the origin to kappa q / p.
_KAPPA = {"study": -2, "robotics": 2, "plain": 1}


class Motion(Array):
    """The coefficients of a motion polynomial: rows of 8 numbers, the constant term first."""

    def __init__(self, coefficients: Iterable[Iterable[Any]], convention: str = "study") -> None:
        super().__init__(map(Array, coefficients))
        if not self or any(len(row) != 8 for row in self):
            raise BadInput("a motion needs rows of 8 numbers")
        if convention not in _KAPPA:
            raise BadInput(f"the convention is study, robotics or plain, not {convention!r}")
        self.convention = convention

    @property
    def degree(self) -> int:
        return len(self) - 1

    def polynomials(self, t: Any = None) -> Any:
        """The eight coordinates, as a SymPy column of polynomials in `t`."""
        sympy = optional("sympy")
        t = sympy.Symbol("t") if t is None else t
        return self.to_sympy().T * sympy.Matrix([t ** power for power in range(len(self))])

    def to_rational_linkages(self, exact: bool = False) -> Any:
        """The matrix that RationalCurve.from_coeffs takes: a row for each coordinate, the highest
        power first, in the study convention. It is NumPy's, or with `exact` SymPy's."""
        dual = Fraction(_KAPPA[self.convention], _KAPPA["study"])
        if not exact:
            matrix = self.to_numpy()[::-1].T.copy()
            matrix[4:] *= float(dual)
            return matrix
        return optional("sympy").diag(*[1] * 4, *[to_sympy(dual)] * 4) * self.to_sympy()[::-1, :].T

    @classmethod
    def from_rational_linkages(cls, matrix: Any) -> Motion:
        """From such a matrix, or from a RationalCurve, which has it as `coeffs`."""
        rows = [list(_encode.entries(row, f"matrix[{i}]")) for i, row in
                enumerate(_encode.entries(getattr(matrix, "coeffs", matrix), "matrix"))]
        if len(rows) != 8 or len({len(row) for row in rows}) != 1:
            raise BadInput("a matrix of Rational Linkages has 8 rows of one length")
        return cls(list(zip(*rows))[::-1])

"""The exceptions. A proved "no" is a result, and raises none."""
from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._results import Answer


class Error(Exception):
    """The base of ratmo's exceptions."""


class BadInput(Error, ValueError):
    """The input or an option is wrong; the message names the place and the cause."""


class Undecided(Error):
    """Undecided at this precision, past a limit, or out of time or memory.

    `partial` is what was found until then, or None.
    """

    partial: Answer | None = None

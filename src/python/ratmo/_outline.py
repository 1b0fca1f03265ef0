"""Parses only those parts of a document that are read.

In the worker's outline, a line break stands between the members of the document, a tab between the
entries of a member, and a carriage return between theirs. No JSON string holds any of these.
"""
from __future__ import annotations

import json
from typing import Any, Iterator, Mapping

_parse = json.JSONDecoder().raw_decode


class Members(Mapping[str, Any]):
    """A document, or one of its linkages. These are most of it, and so are Members in turn."""

    def __init__(self, text: bytes, separator: bytes = b"\n") -> None:
        self._text, self._separator = text, separator

    def _find(self, key: object) -> int:
        """Where the value begins, or -1."""
        if not isinstance(key, str):
            return -1
        head = b'"%s": ' % key.encode(errors="replace")
        at = 0 if self._text.startswith(head, 1) else self._text.find(self._separator + head)
        return at if at < 0 else at + 1 + len(head)

    def __getitem__(self, key: str) -> Any:
        start = self._find(key)
        if start < 0:
            raise KeyError(key)
        end = self._text.find(self._separator, start)
        text = self._text[start:end if end > 0 else None]
        if key == "linkages" and text.startswith(b"[{"):
            return [Members(entry, b"\r") for entry in text[1:].split(b"\t")]
        return _parse(text.decode())[0]

    def __contains__(self, key: object) -> bool:
        return self._find(key) >= 0

    def _keys(self) -> list[str]:
        members = self._text[1:].rstrip().split(self._separator)
        return [member[1:member.index(b'"', 1)].decode() for member in members]

    def __iter__(self) -> Iterator[str]:
        return iter(self._keys())

    def __len__(self) -> int:
        return len(self._keys())

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (dict(self),)

"""Puts the library's reports and messages, which speak of the command line, in Python's terms."""
from __future__ import annotations

import keyword
import re
from typing import Mapping, Sequence

# A report is broken into lines, so any space in a phrase may be a line break.
_NUMBER = r"(?:-?[0-9]|inf\b)(?:[^\s;:]*[^\s;:,.])?"
_FLAG = re.compile(r"(?<![^\s(])--([a-z]+(?:-[a-z]+)*)")
_VALUE = re.compile(rf"(\s)({_NUMBER}(?:,\s{_NUMBER})*|[A-Za-z]+(?:-[a-z]+)*)")
_NEXT_FLAG = re.compile(r"\s--[a-z]")
_COMMAND = re.compile(
    r"(\s?)(?:The\scommand\s)?\bratmo\s(fit|synth|interpolate|layout|clearance)\b")
_SAVE = re.compile(r"\sSave\sthe\sdocument\swith\s-o\sFILE\.json\sto\sexport\sit\.")
_OTHERS = {"json": "to_json()", "poly": "motion"}


def _name(flag: str) -> str:
    return flag.replace("-", "_") + "_" * keyword.iskeyword(flag)


def _literal(value: str, choices: Sequence[str]) -> str | None:
    """What stands after a flag, as a value; None if it is the next word of the sentence."""
    if re.fullmatch(r"-?[0-9]+(\.[0-9]+)?(e[-+]?[0-9]+)?|[A-Z]", value):
        return value
    if value in choices or value in ("free", "inf") or not value[0].isalpha():
        return '"%s"' % "".join(value.split())
    return None


def _flags(text: str, options: Mapping[str, Sequence[str]]) -> str:
    parts, done = [], 0
    for flag in _FLAG.finditer(text):
        if flag[1] not in options and flag[1] not in _OTHERS:
            continue
        parts.append(text[done:flag.start()])
        done, name, space = flag.end(), _name(flag[1]), ""
        if flag[1] in _OTHERS:
            parts.append(_OTHERS[flag[1]])
        elif flag.start() == 0 or text.startswith(":", done):  # an error's subject or place
            parts.append(name)
        elif "switch" in options[flag[1]]:
            parts.append(f"{name}=True")
        else:
            after = _VALUE.match(text, done)
            value = _literal(after[2], options[flag[1]]) if after else None
            parts.append(f"{name}={value or ''}")
            if after and value:
                done, space = after.end(), after[1]
        if space == "\n" and parts[-2].endswith(" "):
            parts[-2] = parts[-2][:-1] + "\n"
        if _NEXT_FLAG.match(text, done):
            parts.append(",")
    return "".join(parts) + text[done:]


def _function(command: re.Match[str]) -> str:
    space = "\n" if "\n" in command[0] else command[1]
    return f"{space}ratmo.{command[2]}"


def reword(text: str, options: Mapping[str, Sequence[str]]) -> str:
    """`options` is the table of _library.option_table."""
    return _COMMAND.sub(_function, _SAVE.sub("", _flags(text, options)))

"""Imports the package from the build, under an interpreter with NumPy and SymPy if there is one."""
import importlib
import os
import sys
import tempfile
from pathlib import Path

from support.harness import Skip
from support.programs import python_package, python_with

try:
    _python = python_with("numpy", "sympy")
    if _python != sys.executable:
        os.execv(_python, [_python, *sys.argv])
except Skip:
    pass

_folder = tempfile.TemporaryDirectory()
FOLDER = Path(_folder.name)
python_package(FOLDER)
sys.path.insert(0, str(FOLDER))
ratmo = importlib.import_module("ratmo")

POINTS = [[0, 0, 0], [3, 1, 1], [5, 4, 2], [4, 7, 5], [1, 8, 5]]


def module(name):
    try:
        return importlib.import_module(name)
    except ImportError:
        raise Skip(f"{name} is not installed")


def raises(kind, words, function, *arguments, **options):
    try:
        function(*arguments, **options)
    except kind as error:
        assert words in str(error), error
        return error
    raise AssertionError(f"no {kind.__name__} for {arguments} {options}")

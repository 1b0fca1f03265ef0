"""Imports the package from the build, under an interpreter with NumPy and SymPy if there is one."""
import importlib
import sys
import tempfile
from pathlib import Path

from support.programs import prefer_python_with, python_package

prefer_python_with("numpy", "sympy")
_folder = tempfile.TemporaryDirectory()
FOLDER = Path(_folder.name)
python_package(FOLDER)
sys.path.insert(0, str(FOLDER))
ratmo = importlib.import_module("ratmo")

POINTS = [[0, 0, 0], [3, 1, 1], [5, 4, 2], [4, 7, 5], [1, 8, 5]]


def raises(kind, words, function, *arguments, **options):
    try:
        function(*arguments, **options)
    except kind as error:
        assert words in str(error), error
        return error
    raise AssertionError(f"no {kind.__name__} for {arguments} {options}")

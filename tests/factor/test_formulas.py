"""Exports for computer algebra systems, multiplied back in those systems."""
import re
import subprocess
import sys

from support.harness import EXAMPLES, Skip, case, main, need, run, test

# The arguments of each export, and whether its factors are exact.
MOTIONS = {
    "rational": (["--poly", "(t-k)*(t-2*i+eps*j/3)*(1+j)"], True),
    "enclosures": ([EXAMPLES / "seven-points.csv", "--digits", "40"], False),
    "a square root": (["--poly", "t^2+i*t+1", "--exact"], True),
    "a cubic field": (["--poly", "t^2+i*t+1+j", "--exact"], True),
    "a cofactor": (["--poly", "t^4+1+eps*i"], True),
    "content and shift": (["--poly", "(t^2-2)*(t-i)*(1+eps*j*t)"], True),
}

GP_CHECK = """
size(v) = vecmax([vecmax(abs(Vec(x + t^99)[2..100])) | x <- v]);
{print(#rows > 0 && vecmin([if(%d, chain(row) == cofactor*reduced,
  size(chain(row) - cofactor*reduced) < 1e-35 * size(reduced)) | row <- rows]))}
print(realcontent*%s == motion)
"""

SYMPY_CHECK = """
from sympy import Poly, Symbol, rem
def size(v):
    return max(abs(c) for x in v for c in Poly(x, t).all_coeffs())
def reduce(x):
    y = Symbol("y")
    return rem(x.subs(w, y), w.poly.as_expr(y), y) if isinstance(globals().get("w"), CRootOf) else x
errors = [[reduce(expand(a - cofactor*b)) for a, b in zip(chain(row), reduced)] for row in rows]
print(len(rows) > 0 and all(size(e) <= %s * size(reduced) for e in errors))
"""


def export(arguments, system):
    return run("export", *arguments, "--format", system).stdout


def in_gp(arguments, exact):
    shifted = "(t+1)^2*subst(reduced, t, 1/(t+1))" if "eps*j*t" in str(arguments) else "reduced"
    script = export(arguments, "gp") + GP_CHECK % (exact, shifted)
    done = subprocess.run([need("gp"), "-q", "-f"], input=script, capture_output=True, text=True)
    assert done.stdout.split() == ["1", "1"] and not done.stderr, done.stdout + done.stderr


def python_with_sympy():
    for python in (sys.executable, "/usr/bin/python3"):
        probe = f"'{python}' -c 'import importlib.util as u; exit(not u.find_spec(\"sympy\"))'"
        if subprocess.run(probe, shell=True, capture_output=True).returncode == 0:
            return python
    raise Skip("SymPy is not installed")


def in_sympy(arguments, exact):
    script = export(arguments, "sympy") + SYMPY_CHECK % (0 if exact else 1e-35)
    done = subprocess.run([python_with_sympy()], input=script, capture_output=True, text=True)
    assert done.stdout == "True\n", done.stdout + done.stderr


for name, (arguments, exact) in MOTIONS.items():
    case(f"GP, {name}", in_gp, arguments, exact)
    case(f"SymPy, {name}", in_sympy, arguments, exact)


def definitions(script, assign, end):
    found = re.findall(rf"^(\w+){assign}(.*?){end}$", script, re.M | re.S)
    names = "motion", "realcontent", "cofactor", "reduced", "tool", "rows"
    return {name: re.sub(r"[\s\\]|`\d+", "", value) for name, value in found if name in names}


@test
def maple_and_mathematica_define_what_gp_does():
    for arguments, _ in MOTIONS.values():
        gp = definitions(export(arguments, "gp"), " = ", ";")
        maple = definitions(export(arguments, "maple"), " := ", ":")
        wolfram = export(arguments, "mathematica").translate(str.maketrans("{}", "[]"))
        assert len(gp) == 6 and gp == maple == definitions(wolfram.replace("*^", "e"), " = ", ";")


@test
def latex_shows_each_factorization_and_marks_enclosures():
    for arguments, exact in MOTIONS.values():
        latex = export(arguments, "latex")
        assert latex.count("{") == latex.count("}")
        assert latex.count("\\left") == latex.count("\\right")
        assert ("\\approx" in latex) != exact and "h_{1} &" in latex
    assert "h_{1} &= \\mathbf{k} \\\\" in export(["--poly", "(t-k)*(t-2*i)"], "latex")


@test
def a_motion_without_factorization_is_still_written():
    assert "no factorization" in export(["--poly", "t^2+eps*i"], "gp")


main()

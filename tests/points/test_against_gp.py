"""A second opinion from PARI/GP, through the baseline of the benchmarks."""
import json
import subprocess
from fractions import Fraction

from support import exact
from support.harness import SOURCE, case, document, iterations, main, need


def gp(expression):
    script = f'default(realprecision, 100); read("{SOURCE}/benchmarks/baseline.gp");\n{expression}'
    done = subprocess.run([need("gp"), "-q", "-f"], input=script, capture_output=True, text=True)
    assert not done.stderr, done.stderr
    return json.loads(done.stdout)


def compare(count):
    for _ in iterations(5):
        points = [exact.integers(3, 999) for _ in range(count)]
        doc = document("synth", {"points": points}, "--digits", 40)
        motion, tree = gp(f"P = {points}; C = motion(P); print([vector({count // 2 + 1}, k, "
                          "apply(x -> Str(x), concat(co(C, k - 1)))), "
                          "[apply(x -> round(x * 10^70), concat(h)) | h <- synth(P)]])")
        assert exact.proportional(exact.number(motion), exact.number(doc["motion"]))
        theirs = [[Fraction(x, 10**70) for x in h] for h in tree]

        def holds(ours, h):
            return all(abs(exact.number(x) - y) <= exact.radius(x) + Fraction(1, 10**65)
                       for x, y in zip(ours, h))

        ours = [h for row in doc["factorization"]["factors"] for h in row]
        assert all(any(holds(mine, h) for h in theirs) for mine in ours)
        assert all(any(holds(mine, h) for mine in ours) for h in theirs)


case("five points", compare, 5)
case("seven points", compare, 7)
case("nine points", compare, 9)
main()

"""Correct digits as a problem nears each kind of degeneracy, and the estimate of conditioning."""
import json
import random
import statistics
import subprocess
from fractions import Fraction
from typing import Any, Callable

from support import degenerate  # type: ignore[import]
from support.exact import number, radius  # type: ignore[import]
from support.harness import SOURCE, document, run  # type: ignore[import]

Document = dict[str, Any]
Family = Callable[[Fraction], Document]

KINDS: dict[str, Family] = {
    "seven points on a quadratic motion": degenerate.lower_degree,
    "an unattainable point": degenerate.unattainable,
    "a repeated point": degenerate.repeated_point,
    "two equal times": degenerate.equal_times,
    "two equal norm factors": degenerate.equal_norms,
    "a singular motion": degenerate.singular,
    "two of three poses a rotation apart": degenerate.pure_rotation,
    "four poses with a zero discriminant": degenerate.zero_discriminant,
}
ARITHMETICS = {
    "exact, 40 digits": ["--digits", "40"],
    "ball, 333 bits": ["--arith", "ball", "--prec", "333"],
    "ball, 128 bits": ["--arith", "ball", "--prec", "128"],
    "ball, 53 bits": ["--arith", "ball", "--prec", "53"],
    "double": ["--arith", "double"],
}
GP = "GP, 38 digits"
EXPONENTS = [1, 2, 4, 6, 8, 10, 12, 14, 16, 20, 25, 30]
SHOWN = [1, 4, 8, 16, 30]


def synth(problem: Document, *options: str) -> Document:
    done = run("synth", "-", "--json", "--no-linkages", *options, stdin=problem, status=None)
    return dict(json.loads(done.stdout or "{}"))


def factors(doc: Document) -> list[Any]:
    return [h for row in doc.get("factorization", {}).get("factors", []) for h in row]


def factors_from_gp(problem: Document, truth: Document) -> list[Any]:
    """GP's `synth`; where it cannot make the motion, its factors of the exact one."""
    def spelled(table: Any) -> str:
        return json.dumps(table, default=str).replace('"', "")
    if list(problem) == ["points"]:
        call = f"synth({spelled(problem['points'])})"
    else:
        call = (f"(C->peel(C*1.,['t^2-2*real(z)*'t+norm(z)|z<-polroots(C[1]*C[1]~),imag(z)>0]))"
                f"((M->my(v=sum(k=1,#M,M[k]*'t^(k-1)),C=[v[1..4],v[5..8]]);dm(C,di(co(C,#M-1))))"
                f"({spelled(number(truth['motion']))}))")
    script = f"foreach({call},h,print(strjoin([Strprintf(\"%.45e\",x)|x<-concat(h)],\",\")))"
    done = subprocess.run(["gp", "-q", "-f", str(SOURCE / "benchmarks" / "baseline.gp")],
                          input=script, capture_output=True, text=True, check=True)
    return [line.replace(" ", "").split(",") for line in done.stdout.splitlines()]


def correct_digits(found: list[Any], truth: list[Any]) -> float:
    """Of the worst true factor, in the nearest one found. A radius counts as error."""
    if not found:
        return 0
    balls = [(number(h), [radius(x) for x in h]) for h in {str(h): h for h in found}.values()]
    error = max(min(max(abs(x - m) + r for x, m, r in zip(h, *ball)) for ball in balls)
                / max(abs(x) for x in h)
                for h in number(list({str(h): h for h in truth}.values())))
    return float(max(0, min(100, degenerate.digits_of(error))))


def measure(family: Family, exponent: int) -> dict[str, float]:
    random.seed(2)
    problem = family(Fraction(1, 10 ** exponent))
    truth = synth(problem, "--digits", "110")
    assert factors(truth), (family, exponent)
    member = []
    if truth.get("interpolation", {}).get("lambda"):
        member = ["--lambda", ",".join(truth["interpolation"]["lambda"])]
    found = {name: factors(synth(problem, *options, *member))
             for name, options in ARITHMETICS.items()}
    found[GP] = factors_from_gp(problem, truth)
    return {name: correct_digits(each, factors(truth)) for name, each in found.items()}


def accuracy() -> None:
    print("## Accuracy near a degeneracy\n\n"
          "One problem of each kind, at a distance from 1e-1 to 1e-30 from the degenerate one.\n"
          "The figure is the correct digits of the worst linear factor, against the exact path\n"
          "at 110 digits. For a ball it is the digits that its radius proves. It is 0 where no\n"
          "factors are given, and 100 stands for that or more, as for a rational factor. GP\n"
          "keeps the motion exact and factors in floats, with no bound; where `baseline.gp`\n"
          "cannot make the motion, it gets that of the exact path. The table shows the distances\n"
          + ", ".join(f"1e-{k}" for k in SHOWN) + ".\n")
    names = [*ARITHMETICS, GP]
    results = {kind: {k: measure(family, k) for k in EXPONENTS} for kind, family in KINDS.items()}
    print("| near | " + " | ".join(names) + " |\n" + "|---" * (len(names) + 1) + "|")
    for kind, rows in results.items():
        print(f"| {kind} | " + " | ".join(
            ", ".join(str(int(rows[k][name])) for k in SHOWN)
            for name in names) + " |")
    for kind, rows in results.items():
        print(f"@plot\tnear-{KINDS[kind].__name__.replace('_', '-')}\tNear {kind}"
              "\t-log10 of the distance\tcorrect digits\t")
        for name in names:
            for k in EXPONENTS:
                print(f"@point\t{name}\t{k}\t{rows[k][name]:.1f}")


def losses(problems: list[Document]) -> list[tuple[float, float]]:
    """The estimated and the measured loss. Doubles that give no such motion lose everything."""
    pairs = []
    for problem in problems:
        truth = document("interpolate", problem)
        done = run("interpolate", "-", "--json", "--arith", "double", stdin=problem, status=None)
        doc = json.loads(done.stdout)
        usable = len(doc.get("motion", [])) == len(truth["motion"])
        pairs.append((truth["conditioning"]["digits_lost"],
                      degenerate.measured_loss(doc, truth) if usable else 16))
    return pairs


def conditioning() -> None:
    print("\n### Conditioning\n\n"
          "The estimate `digits_lost` of [double.md](double.md#conditioning), beside what the\n"
          "double path loses in its weights or at the points, whichever is more. Each row has 24\n"
          "problems; those near a degeneracy lie from 1e-1 to 1e-12 from it.\n\n"
          "| problems | estimated | measured | estimate minus measured: median | least | most |\n"
          "|---|---|---|---|---|---|")
    random.seed(3)
    sets = {f"{count} random points": [{"points": degenerate.anywhere(count)} for _ in range(24)]
            for count in (5, 7, 11, 21, 31)}
    for kind, family in list(KINDS.items())[:4]:
        sets[f"near {kind}"] = [family(Fraction(1, 10 ** (1 + k // 2))) for k in range(24)]
    for name, problems in sets.items():
        pairs = losses(problems)
        excess = [estimate - measured for estimate, measured in pairs]
        spans = " | ".join(f"{min(side):.1f} to {max(side):.1f}" for side in zip(*pairs))
        print(f"| {name} | {spans} | "
              + " | ".join(f"{round(x, 1) + 0:+.1f}"
                           for x in (statistics.median(excess), min(excess), max(excess))) + " |")


accuracy()
conditioning()

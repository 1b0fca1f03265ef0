"""The census, against true counts, the solver, and itself on every path."""
import collections
import itertools
import json
import math

from support.harness import SOURCE, case, main, run, test


def census(points, grid, *options):
    return run("census", "--points", points, "--grid", grid, "--json", *options).stdout


def counts(output):
    return {(c["rank"], c["unattainable"]): c["count"] for c in json.loads(output)["classes"]}


def solve(tuples, *options):
    """The class that the solver, with its quaternion matrix, gives to each tuple."""
    lines = "".join(json.dumps({"points": points}) + "\n" for points in tuples)
    output = run("batch", "interpolate", "-", *options, stdin=lines, status=None).stdout
    fits = [json.loads(line)["interpolation"] for line in output.splitlines()]
    assert len(fits) == len(tuples)
    return [(fit["status"], fit["rank"], len(fit["unattainable"])) for fit in fits]


def class_of(entry):
    return entry["status"], entry["rank"], entry["unattainable"]


def listed(points, grid, *options):
    output = run("census", "--points", points, "--grid", grid, "--list", *options).stdout
    return [json.loads(line) for line in output.splitlines()]


def true_counts(points, grid, *classes):
    numbers = [tuple(map(int, entry.split(":"))) for entry in classes]
    assert counts(census(points, grid)) == {(r, u): count for r, u, count in numbers}


for row in (SOURCE / "tests/cases/census.txt").read_text().splitlines():
    if not row.startswith("#"):
        case("true counts of " + " points on ".join(row.split()[:2]), true_counts, *row.split())


def agrees_with_the_solver(points, grid, *options):
    sides = [[str(k) for k in range(int(side))] for side in grid.split("x")]
    nodes = [list(node) for node in itertools.product(*sides)]
    tuples = [list(chosen) for chosen in itertools.product(nodes, repeat=points)]
    classes = solve(tuples, *options)
    found = json.loads(census(points, grid, *options))["classes"]
    assert {class_of(c): c["count"] for c in found} == collections.Counter(classes)
    assert [c["example"] for c in found] == [tuples[classes.index(class_of(c))] for c in found]
    assert [line["points"] for line in listed(points, grid, *options)] == [
        chosen for chosen, kind in zip(tuples, classes) if kind[0] not in ("regular", "family")]


for request in [(2, "2x3x1"), (3, "2x2x2"), (4, "3x2x1"), (5, "1x1x1"), (6, "1x3x1"), (9, "2x1x1"),
                (4, "2x2x1", "--times", "0,1,inf,-1"), (5, "1x1x4", "--times", "0,1,3,inf,-1"),
                # Pfaffians that are multiples of 2^32 and of 2^64 without being zero.
                (5, "3x1x1", "--times", "0,1,2,3,2^32+3"), (5, "3x1x1", "--times", "0,1,2,3,2^64"),
                (5, "3x1x1", "--times", "0,1,2,3,2^64+3")]:
    case(f"counts, examples and list as the solver has them: {request}", agrees_with_the_solver,
         *request)


def two_points_in_any_order(points):
    """With some points at one place and the rest at another, the fewer ones are missed, unless
    they are exactly half."""
    expected = collections.Counter()
    for ones in range(points + 1):
        fewer = min(ones, points - ones)
        kind = (fewer - 1, 0) if 2 * fewer == points else (fewer, fewer)
        expected[kind] += math.comb(points, ones)
    assert counts(census(points, "2x1x1")) == expected


for count in (8, 11, 12):
    case(f"{count} points at two places", two_points_in_any_order, count)


def same_on_every_path(kernel):
    for request in [(5, "3x3x3"), (5, "17x1x1"), (6, "2x3x2"), (7, "2x2x2"), (9, "2x2x1"),
                    (3, "4x4x2"), (4, "5x5x1", "--times", "0,1,-1,inf")]:
        usual = census(*request, "--kernel", "portable", "--jobs", 1)
        assert census(*request, "--kernel", kernel, "--no-symmetry", "--jobs", 3) == usual
        assert census(*request, "--kernel", kernel) == usual
    assert listed(5, "3x2x1", "--kernel", kernel) == listed(5, "3x2x1", "--jobs", 1)


# A kernel that the processor lacks has no test, since a skipped test counts as a failure in CI.
for name in ("portable", "avx2", "avx512"):
    if name == "portable" or not run("census", "--points", 2, "--grid", "1x1x1", "--kernel", name,
                                     status=None).returncode:
        case(f"the {name} kernel, with and without symmetry and threads", same_on_every_path, name)


@test
def a_sample_is_seeded_and_near_the_true_shares():
    options = ("--sample", 50000, "--seed", 5)
    sample = census(7, "2x2x1", *options)
    assert sample == census(7, "2x2x1", *options, "--jobs", 3)
    assert counts(sample) != counts(census(7, "2x2x1", "--sample", 50000, "--seed", 6))
    assert sum(counts(sample).values()) == 50000 and not json.loads(sample)["exhaustive"]
    for kind, count in counts(census(7, "2x2x1")).items():
        mean = 50000 * count / 4 ** 7
        assert abs(counts(sample)[kind] - mean) < 5 * math.sqrt(mean)


def sample_agrees_with_the_solver(points, grid):
    found = json.loads(census(points, grid, "--sample", 150))["classes"]
    assert sum(c["count"] for c in found) == 150
    assert solve([c["example"] for c in found]) == [class_of(c) for c in found]
    degenerate = solve([line["points"] for line in listed(points, grid, "--sample", 150)])
    assert collections.Counter(degenerate) == {
        class_of(c): c["count"] for c in found if c["status"] not in ("regular", "family")}


for request in [(13, "3x1x1"), (14, "2x1x1"), (12, "3x1x1"), (7, "1000000x1000000x1000000")]:
    case(f"a sample of {request}", sample_agrees_with_the_solver, *request)


@test
def listed_problems_carry_their_times():
    problems = listed(4, "2x1x1", "--times", "0,1/2,inf,3")
    assert problems and all(line["times"] == ["0", "1/2", "inf", "3"] for line in problems)


@test
def the_report_has_a_row_for_each_class():
    rows = run("census", "--points", 5, "--grid", "3x3x1").stdout.splitlines()[-4:]
    assert [row.split()[:4] for row in rows] == [
        ["lower-degree", "0", "0", "9"], ["unattainable", "1", "1", "360"],
        ["regular", "2", "0", "52920"], ["unattainable", "2", "2", "5760"]]


@test
def bad_requests_are_named():
    good = ["census", "--points", 5, "--grid", "2x2x2"]
    for options, words in [(["--grid", "2x2"], "AxBxC"), (["--grid", "2x0x2"], "AxBxC"),
                           (["--grid", "2x2x2x2"], "AxBxC"), (["--grid", ""], "AxBxC"),
                           (["--points", 1], "--points"), (["--points", 65], "--points"),
                           (["--sample", 0], "--sample"), (["--jobs", "two"], "--jobs"),
                           (["--kernel", "mmx"], "no kernel"), (["file"], "no FILE"),
                           (["--times", "0,1"], "2 times"), (["--times", "0,1,2,3,3"], "same time"),
                           (["--times", "0,1,2,3,sqrt(2)"], "rational")]:
        assert words in run(*good, *options, status=2).stderr
    assert "--grid" in run("census", "--points", 5, status=2).stderr
    assert "--sample" in run("census", "--points", 7, "--grid", "9x9x9", status=3).stderr


main()

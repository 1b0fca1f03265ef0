"""Each fault has its own message, and input past a limit is refused before it costs much."""
from input.reading import refused, table
from input.samples import FAULTS, START
from support.harness import case, main

MILLION = 10 ** 6
LIMITS = [
    ("exponent", START + "1e999999999,0,0\n"),
    ("exponent", '{"points": [[0, 0, 0], [1e-99999999999999999999, 0, 0]]}'),
    ("exponent", START + "9^9^9^9,0,0\n"),
    ("digits", START + "(10^99999)^99999,0,0\n"),
    ("digits", START + "7" * MILLION + ",0,0\n"),
    ("degree", '{"motion": "t^99999999"}'),
    ("degree", '{"motion": "(t^400)^400"}'),
    ("degree", {"motion": [[1] + [0] * 7] * 502}),
    ("work of reading", '{"motion": "(t+1e99i+j/3)^500"}'),
    ("work of reading", table([["1e99999"] * 3] * 999)),
    ("work of reading", START + "1+" * MILLION + "1,0,0\n"),
    ("degree 32", START + "sqrt(2)+sqrt(3)+sqrt(5),sqrt(7)+sqrt(11),sqrt(13)\n"),
    ("degree 32", START + "cos(1.3pi/4) tan(-4deg),0,0\n"),
    ("nest", "[" * MILLION),
    ("nest", "{" * MILLION),
    ("nest", '{"a":' * MILLION),
    ("nest", {"motion": "(" * MILLION + "t"}),
    ("nest", {"motion": "-" * MILLION + "t"}),
    ("1000 points", "1,2,3\n" * 1001),
    ("1000 points", "1,2,3\n" * MILLION),
    ("1000 points", "[" + "[1 2 3]\n" * MILLION + "]"),
    ("in a list", '{"points": [' + "[1,2,3]," * MILLION + "[1,2,3]]}"),
    ("cells", "1," * MILLION),
    ("64 MiB", b" " * (2 ** 26 + 1)),
]

for words, text, line in FAULTS:
    case(f"a fault: {words}", lambda *a: refused(a[0], a[1], line=a[2]), text, words, line)
for words, text in LIMITS:
    case(f"a limit: {words}", lambda *a: refused(a[0], [a[1], "limit"], status=3), text, words)

main()

"""Turns what a benchmark prints into its section of doc/performance.md, with its plots."""

import re
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

# The palette of Okabe and Ito, which stays distinct under colour blindness.
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"]
ROUND_NUMBERS = [m * 10 ** k for k in range(4) for m in (2, 5)]
MARKS = [7, 5, 9, 13, 11, 6, 4]


def quoted(words: str) -> str:
    return "'" + words.replace("'", "''") + "'"


@dataclass
class Plot:
    name: str
    title: str
    x: str
    y: str
    logarithmic: str
    series: dict[str, list[str]] = field(default_factory=dict)

    def draw(self, folder: Path) -> None:
        script = [
            "set terminal svg size 760,400 font 'sans-serif,13' noenhanced background '#ffffff'",
            f"set title {quoted(self.title)}",
            f"set xlabel {quoted(self.x)}",
            f"set ylabel {quoted(self.y)}",
            "set key outside right center Left reverse",
            "set grid linecolor '#d0d0d0'",
            "set format '%g'",
            "set offsets graph 0.03, graph 0.03, graph 0.05, graph 0.05",
            "set autoscale fix",
        ]
        script += [f"set logscale {axis}" for axis in self.logarithmic]
        if "x" in self.logarithmic:
            script.append(f"set xtics add ({', '.join(map(str, ROUND_NUMBERS))})")
        script.append("plot " + ", ".join(
            f"'-' with linespoints linewidth 2 linecolor '{COLOURS[i % len(COLOURS)]}'"
            f" pointtype {MARKS[i % len(MARKS)]} pointsize 0.6 title {quoted(name)}"
            for i, name in enumerate(self.series)))
        for points in self.series.values():
            script += points + ["e"]
        drawn = subprocess.run(["gnuplot"], input="\n".join(script).encode(),
                               stdout=subprocess.PIPE, check=True)
        folder.mkdir(exist_ok=True)
        (folder / f"{self.name}.svg").write_bytes(drawn.stdout)


def render(printed: str, doc: Path) -> str:
    """Markdown stays as it is; lines that start with @ become tables of targets and plots."""
    lines: list[str] = []
    plots: list[Plot] = []
    previous = ""
    for line in printed.splitlines():
        kind, *cells = line.split("\t")
        if previous == "@target" != kind:
            lines.append("")
        if kind == "@target":
            if previous != kind:
                lines += ["", "| work | target | figure | |", "|---|---|---|---|"]
            work, target, figure, verdict = cells
            verdict = {"met": "met", "missed": "**missed**"}[verdict]
            lines.append(f"| {work} | {target} | {figure} | {verdict} |")
        elif kind == "@plot":
            name, title, x, y, logarithmic = cells
            plots.append(Plot(name, title, x, y, logarithmic))
            lines += ["", f"![{title}](plots/{name}.svg)", ""]
        elif kind == "@point":
            plots[-1].series.setdefault(cells[0], []).append(" ".join(cells[1:]))
        else:
            lines.append(line)
        previous = kind
    for plot in plots:
        plot.draw(doc / "plots")
    return re.sub(r"\n{3,}", "\n\n", "\n".join(lines)).strip()


def with_section(page: str, name: str, body: str) -> str:
    """The page with this section in place of the old one, or at its end."""
    start, end = f"<!-- bench {name} -->", f"<!-- end {name} -->"
    section = f"{start}\n{body}\n{end}"
    before, found, rest = page.partition(start)
    if not found:
        return f"{page.rstrip()}\n\n{section}\n"
    return before + section + rest[rest.index(end) + len(end):]

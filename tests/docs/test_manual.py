"""Runs the examples of README.md and doc/, and those of --help.

Each page has a scratch folder with ./ratmo and doc/examples, and `ratmo` is on the path. Its
blocks run there in order, according to their language:

  console  A line that starts with "$ " is a command for sh. It goes on after a backslash, or to the
           end of a here-document. It must exit with 0, or with N if it ends in "# exit N". The
           lines below it must appear in its output; "..." stands for what is left out.
  c        A block with a main function is built as ./example, and must exit with 0.
  python   Runs after the page's other blocks, all in one interpreter.
  pycon    Likewise, as a doctest.
  sh       Not run: for commands that install, serve or take long.
"""
import os
import re
import shutil
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

from support.harness import EXAMPLES, RATMO, SOURCE, case, main, test
from support.programs import (compile_program, help_of_commands, library_flags, python_package,
                              python_with)

FENCE = re.compile(r"^( *)```(\w*)[^\n]*\n(.*?)^\1```$", re.M | re.S)
PAGES = [SOURCE / "README.md", *sorted((SOURCE / "doc").rglob("*.md"))]
DOCTEST = """import doctest, sys
sys.exit(doctest.testfile("page.txt", False, optionflags=doctest.ELLIPSIS).failed > 0)"""


def blocks(page):
    for indent, language, body in FENCE.findall(page.read_text(encoding="utf-8")):
        yield language, [line[len(indent):] for line in body.splitlines()]


def commands(lines):
    """Pairs of a command and the lines of output that are shown for it."""
    found, rest = [], iter(lines)
    for line in rest:
        if not line.startswith("$ "):
            assert found, f"output before any command: {line}"
            found[-1][1].append(line)
            continue
        command = [line[2:]]
        while command[-1].endswith("\\"):
            command.append(next(rest))
        here = re.search(r"<<\s*'?(\w+)", "\n".join(command))
        while here and command[-1] != here[1]:
            command.append(next(rest))
        found.append(("\n".join(command), []))
    return found


def appears(shown, output):
    """Whether the lines are in the output, one after the other except where "..." stands."""
    output = "\n" + "".join(line.rstrip() + "\n" for line in output.splitlines())
    position = 0
    for piece in re.split(r"(?m)^ *\.\.\.$", "\n".join(line.rstrip() for line in shown)):
        if piece.strip():
            pattern = ".*".join(map(re.escape, re.split(r" ?\.\.\.", piece.strip("\n"))))
            match = re.compile(f"\n{pattern}(?=\n)").search(output, position)
            if not match:
                return False
            position = match.end()
    return True


@contextmanager
def scratch():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "doc" / "examples").mkdir(parents=True)
        shutil.copytree(EXAMPLES, folder / "doc" / "examples", dirs_exist_ok=True,
                        copy_function=shutil.copyfile)
        (folder / "ratmo").symlink_to(Path(RATMO).resolve())
        yield folder


def execute(command, shown, folder):
    wanted = re.search(r"# exit (\d+)\b.*$", command, re.M)
    done = subprocess.run(["sh", "-c", command], cwd=folder, stdin=subprocess.DEVNULL,
                          env={**os.environ, "PATH": f"{folder}:{os.environ['PATH']}"},
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8",
                          errors="replace", timeout=600)
    story = f"$ {command}\nexits {done.returncode} and prints\n{done.stdout[:4000]}"
    assert done.returncode == (int(wanted[1]) if wanted else 0), story
    assert appears(shown, done.stdout), story + "\nbut the page shows\n" + "\n".join(shown)


def run_page(page):
    session = []
    with scratch() as folder:
        for language, lines in blocks(page):
            if language == "console":
                for command, shown in commands(lines):
                    execute(command, shown, folder)
            elif language == "c" and any("int main(" in line for line in lines):
                (folder / "example.c").write_text("\n".join(lines) + "\n", encoding="utf-8")
                compile_program(folder / "example", folder / "example.c", library_flags())
                execute("./example", [], folder)
            elif language == "python":
                session += [">>> print(0); exec(%r)" % "\n".join(lines), "0...", ""]  # any output
            elif language == "pycon":
                session += [*lines, ""]
        if session:
            text = "\n".join(session)
            (folder / "page.txt").write_text(text, encoding="utf-8")
            python = python_with(*(name for name in ("numpy", "sympy") if name in text))
            python_package(folder / "packages")
            execute(f"PYTHONPATH=packages {python} -c '{DOCTEST}'", [], folder)


for each in PAGES:
    if any(language in ("console", "c", "python", "pycon") for language, _ in blocks(each)):
        case(str(each.relative_to(SOURCE)), run_page, each)


@test
def no_command_stands_where_it_would_not_run():
    for page in PAGES:
        prose = FENCE.sub("", page.read_text(encoding="utf-8"))
        lines = re.findall(r"(?m)^ {4,}(.*)", prose)
        lines += [line for language, body in blocks(page) if not language for line in body]
        stray = [line for line in lines if re.match(r"(\$ )?(\./)?ratmo [a-z]+ \S*[./-]", line)]
        assert not stray, f"{page.name} has outside a console or sh block: {stray}"


@test
def links_lead_to_a_file_and_a_heading():
    for page in PAGES:
        prose = re.sub(r"`[^`\n]*`", "", FENCE.sub("", page.read_text(encoding="utf-8")))
        for path, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", prose):
            target = page.parent / path if path else page
            assert target.exists(), f"{page.name} links to {path}"
            if anchor and target.name != "performance.md":  # make bench writes its headings
                headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8").lower())
                anchors = [re.sub(r"[^\w -]", "", line).replace(" ", "-") for line in headings]
                assert anchor in anchors, f"{page.name} links to {path}#{anchor}"


@test
def output_is_compared():
    output = "one 1\ntwo 2\nthree 3\n"
    assert appears(["one 1", "...", "three ..."], output)
    for wrong in (["one 1", "three 3"], ["two 2", "...", "one 1"], ["two"], ["... 4"]):
        assert not appears(wrong, output), wrong


@test
def examples_of_help():
    for name, text in help_of_commands().items():
        example = re.search(r"Example:\n  (.*)", text)[1]
        assert f"ratmo {name} " in example + " "
        if name != "design":  # it serves until it is stopped; tests/designer starts it
            with scratch() as folder:
                execute(example, [], folder)


main()

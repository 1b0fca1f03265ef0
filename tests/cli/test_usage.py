"""Help, version, usage errors, and the man page."""
import os
import re
import subprocess

from support.harness import BUILD, EXAMPLES, SOURCE, main, need, run, test
from support.programs import help_of_commands

FIVE = EXAMPLES / "five-points.csv"
HELP = help_of_commands()
NAMES = {*HELP, *re.findall(r"(?m)^  (--\S+)", "".join(HELP.values()))}


def refused(words, *arguments):
    done = run(*arguments, status=2)
    assert words in done.stderr and done.stderr.count("\n") == 1 and not done.stdout, done.stderr


@test
def help_has_three_spellings_and_fits_the_screen():
    assert run("-h").stdout == run("help").stdout == run("--help").stdout
    assert run("help", "synth").stdout == run("synth", FIVE, "-h").stdout == HELP["synth"]
    for line in "".join([run("--help").stdout, *HELP.values()]).splitlines():
        assert len(line) <= 100, line


@test
def help_points_to_the_options_of_reading_that_it_leaves_out():
    pointing = {name for name, text in HELP.items() if "'ratmo synth --help'" in text}
    assert {"fit", "eval", "export"} <= pointing and not {"synth", "census", "merge"} & pointing


@test
def version_names_the_libraries():
    release = re.search(r"AC_INIT\(\[ratmo\], \[(.*?)\]", (SOURCE / "configure.ac").read_text())[1]
    version = run("--version").stdout
    assert version.startswith(f"ratmo {release}\n")
    for library in ("GMP", "MPFR", "FLINT", "yajl"):
        assert re.search(rf"{library} \d+\.\d+", version), version


@test
def a_slip_gets_a_suggestion():
    for typed, meant in (("snyth", "synth"), ("interpolation", "interpolate"), ("verfy", "verify"),
                         ("factorize", "factor"), ("SYNTH", "synth")):
        refused(f"did you mean '{meant}'?", typed, FIVE)
    for typed, meant in (("--digit", "--digits"), ("--jsno", "--json"), ("-json", "--json"),
                         ("--raise_degree", "--raise-degree"), ("--precision", "--prec")):
        refused(f"did you mean '{meant}'?", "synth", FIVE, typed)
    refused("did you mean 'ratmo synth", FIVE)
    refused("see 'ratmo --help'", "qwertz")
    refused("see 'ratmo --help'", "synth", "--" + "z" * 999)


@test
def usage_errors_name_the_cause():
    refused("a command is needed")
    refused("takes one FILE", "synth")
    refused("takes one FILE", "synth", FIVE, FIVE)
    refused("takes one FILE", "factor", FIVE, "--poly", "t")
    refused("--digits needs a value", "synth", FIVE, "--digits")
    refused("--output needs a value", "synth", FIVE, "-o")
    refused("not '1.5'", "synth", FIVE, "--digits=1.5")
    refused("study|robotics|plain", "synth", FIVE, "--convention", "mine")
    refused("takes no value", "synth", FIVE, "--json=yes")
    refused("needs --format", "export", FIVE)
    refused("cannot read --json", "synth", "--", "--json")


@test
def an_option_that_would_do_nothing_is_refused():
    refused("--format is an option of export, not of synth", "synth", FIVE, "--format", "svg")
    refused("--at is an option of eval", "verify", FIVE, "--at", 1)
    refused("--jobs is an option of", "--jobs", 2, "synth", FIVE)
    refused("not of census", "census", "--points", 5, "--grid", "2x2x1", "--raise-degree")
    run("eval", FIVE, "--at", 1, "--times", "0,1,2,3,4")


@test
def options_stand_anywhere():
    assert (run("--digits=5", "synth", "--json", FIVE).stdout
            == run("synth", FIVE, "--json", "--digits", 5).stdout)


@test
def the_man_page_is_sound_and_names_everything():
    done = subprocess.run([need("man"), "--warnings", "-l", BUILD / "src/cli/manual/ratmo.1"],
                          capture_output=True, text=True,
                          env={**os.environ, "MANWIDTH": "100", "LC_ALL": "C"})
    assert done.returncode == 0 and not done.stderr, done.stderr
    assert not NAMES - set(done.stdout.split())


@test
def the_reference_names_every_command_and_option_and_no_other():
    page = (SOURCE / "doc" / "commands.md").read_text()
    named = set(re.findall(r"`(?:ratmo )?(--[a-z-]+|[a-z]+)", page))
    assert not NAMES - named, NAMES - named
    assert {name for name in named - NAMES if name.startswith("--")} == {"--version"}


main()

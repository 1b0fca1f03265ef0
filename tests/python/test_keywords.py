"""Messages and reports name Python's keywords, and never the flags of the command."""
import ast
import keyword
import re

from package import POINTS, raises, ratmo
from support.harness import EXAMPLES, SOURCE, main, test
from support.programs import help_of_commands

FLAG = re.compile(r"(?<![\w-])--?[a-z]+\b(?![*/^(])")
OPTIONS = ratmo._library.option_table()


def spelt(name):
    return name.replace("-", "_") + ("_" if keyword.iskeyword(name) else "")


def reworded(text):
    return ratmo._library.prose(text.encode())


@test
def the_table_has_the_options_of_the_help():
    helps = help_of_commands()
    for command in ("fit", "synth", "eval", "export", "layout", "analyze"):
        listed = set(re.findall(r"^ +--([a-z-]+)", helps[command], re.M))
        assert len(listed) > 5 and listed - set(OPTIONS) <= {
            "json", "output", "timeout", "help", "version", "poly", "curve", "format"}, command


@test
def every_option_is_refused_by_its_keyword():
    result, refused = ratmo.synth(POINTS), set()
    calls = [lambda **given: ratmo.synth(POINTS, **given), lambda **given: ratmo.census(**given),
             lambda **given: ratmo.fit(EXAMPLES / "three-poses.csv", **{"effort": "?", **given}),
             lambda **given: result.export("csv", **given),
             lambda **given: ratmo.run("eval", result, **given)]
    for name in OPTIONS:
        for call in calls:
            try:
                call(**{spelt(name): "?"})
            except ratmo.BadInput as error:
                assert not FLAG.search(str(error)), error
                if re.search(rf"\b{spelt(name)}\b", str(error)):
                    refused.add(name)
    assert refused == set(OPTIONS), set(OPTIONS) - refused


@test
def no_flag_in_the_sources_reaches_python():
    seen = 0
    for path in (SOURCE / "src").glob("*/*.c"):
        if path.parent.name in ("cli", "designer", "python"):
            continue
        code = re.sub(r"/\*.*?\*/|\.(example|operands) = .*?,\n", "", path.read_text(), flags=re.S)
        for string in re.findall(r'"((?:[^"\\\n]|\\.)*)"', code):
            if re.search(r"(?<![^ (])(--[a-z]|-o )", string) and "bootstrap" not in string:
                seen += 1
                assert not FLAG.search(reworded(" " + string)), (path, string)
    assert seen > 30


@test
def every_option_becomes_an_argument_that_python_can_parse():
    for name, kinds in OPTIONS.items():
        values = {"switch": {"": True}, "value": {" 1e-3": 1e-3, " -1/2, inf": "-1/2,inf"}}.get(
            kinds[0], {f" {kind}": int(kind) if kind.isdigit() else kind for kind in kinds})
        for written, value in values.items():
            for space in " \n":
                text = reworded(f"give --{name}{written.replace(' ', space, 1)} --seed 3. Then")
                call = ast.parse(f"f({text[5:-6]})" if name != "seed" else "f()").body[0].value
                assert name == "seed" or [
                    (each.arg, ast.literal_eval(each.value)) for each in call.keywords] == [
                    (spelt(name), value), ("seed", 3)], text


@test
def reports_and_errors_read_as_python():
    def words(answer):
        assert not FLAG.search(re.sub(r"(?m)^  .*", "", str(answer))), answer
        return " ".join(str(answer).split())

    none = ratmo.synth([[0, 0, 0], [1, 0, 0], [0, 0, 0], [0, 0, 0], [0, 0, 0]])
    assert "with raise_degree=True." in words(none) and "ratmo.fit searches" in words(none)
    poses = words(ratmo.synth(EXAMPLES / "four-poses.csv"))
    assert "family=2 gives the other" in poses and "with lambda_=" in poses and "to_json()" in poses
    assert 'times="free" looks' in words(ratmo.synth(EXAMPLES / "six-points.csv"))
    designed = ratmo.layout(POINTS)
    assert "Save the" not in words(designed) and "Bennett" in words(ratmo.load(designed.to_json()))
    raises(ratmo.BadInput, 'use arith="ball"', ratmo.synth, [[0, 0, {"mid": 1, "rad": 1}]] * 3,
           arith="exact")
    raises(ratmo.BadInput, "lambda_ has 2 values", ratmo.synth, EXAMPLES / "four-poses.csv",
           lambda_=[1, 2])
    assert str(raises(ratmo.BadInput, "", ratmo.factor, "t - (k")).startswith("motion:")
    assert reworded("x --no-such 1, a--b and t --k") == "x --no-such 1, a--b and t --k"


main()

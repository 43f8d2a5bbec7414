import json
from pathlib import Path

import pytest

import mcs

COMMANDS = [
    "solve",
    "verify",
    "solvers",
    "convert",
    "reduce",
    "explain",
    "draw",
    "tree",
    "identify",
]


@pytest.mark.parametrize("command", COMMANDS)
def test_each_help_has_an_example_and_fits_80_columns(mcs_command, command):
    done = mcs_command(command, "--help")
    assert f"  python -m mcs {command}" in done.stdout.partition("Example")[2]
    assert max(map(len, done.stdout.splitlines())) <= 80


def test_solve_prints_one_json_object(mcs_command):
    answer = json.loads(mcs_command("solve", "tour", "--json").stdout)
    assert answer.keys() == {"weight", "status", "bound", "edges", "solver", "seconds"}
    assert (answer["weight"], answer["status"], answer["bound"]) == (8, "optimal", 8)
    assert sorted(answer["edges"]) == [["b", "c"], ["b", "d"], ["r", "b"]]


@pytest.mark.parametrize(
    ("tree", "code", "words"),
    [
        ("r a\n", 0, "3"),
        ("r a\nr b\n", 1, "repeated color"),
        ("b c\n", 1, "not connected"),
        ("# weight 4\nr a\n", 1, "4"),
    ],
)
def test_verify(mcs_command, tree, code, words):
    Path("tree.txt").write_text(tree)
    done = mcs_command("verify", "tour", "tree.txt")
    assert (done.returncode, words in done.stdout) == (code, True)


def test_the_reduction_there_and_back(mcs_command):
    Path("path.dimacs").write_text("p edge 3 2\ne 1 2\ne 2 3\n")
    mcs_command("reduce", "path.dimacs", "--out", "instance.txt")
    mcs_command("solve", "instance.txt", "--out", "tree.txt")
    done = mcs_command("reduce", "path.dimacs", "--tree", "tree.txt", "--json")
    assert json.loads(done.stdout) == {"size": 2, "vertices": [1, 3]}


def test_convert_says_what_is_lost_and_overwrites_only_by_force(mcs_command):
    assert "does not keep the vertices' names" in mcs_command("convert", "tour", "g.txt").stderr
    assert mcs_command("convert", "petersen", "g.txt").returncode == 2
    assert mcs.read_graph("g.txt").num_edges == 9
    assert mcs_command("convert", "petersen", "g.txt", "--force").returncode == 0
    assert mcs.read_graph("g.txt").num_edges == 41


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("solve missing.txt", "missing.txt: No such file"),
        ("solve toor", "no such file or example"),
        ("solve tour --solver gredy", "unknown solver"),
        ("solve tour --solver dp --backend cbc", "no option 'backend'"),
        ("solve tour --out nowhere/tree.txt", "no folder"),
        ("draw tour --out tour.gif", ".svg, .png or .pdf"),
        ("explain tour --solver exact", "tells no steps"),
    ],
)
def test_bad_input_gets_one_line_and_exit_code_2(mcs_command, arguments, message):
    done = mcs_command(*arguments.split())
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert message in done.stderr

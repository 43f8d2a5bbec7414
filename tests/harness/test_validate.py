import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import harness
import mcs
from harness._validation.corner_cases import CORNER_CASES
from harness._validation.generated import generated_graph
from instances import Dataset, get_dataset
from tests.harness.processes import ROOT

EXAMPLES = ROOT / "docs" / "examples"
PLANTED = {
    "drops-negative-edges": "not optimal",
    "drops-zero-edges": "not optimal",
    "assumes-ordered-colors": "not optimal",
    "single-precision": "not optimal",
    "rounds-to-4-decimals": "not optimal",
    "keeps-two-parents-a-vertex": "not optimal",
    "three-children-at-most": "not optimal",
    "relative-gap": "false claim of optimality",
    "sums-absolute-weights": "false weight",
    "forgets-the-roots-color": "invalid tree: repeated color",
    "forgets-connectivity": "invalid tree: not connected to the root",
    "prints-debugging": "unreadable output",
    "crashes-on-a-deep-tree": "crash: it was ended by SIGABRT",
    "hangs-on-no-edges": "hang",
}


def planted(fault):
    return shlex.join([sys.executable, "-S", str(Path(__file__).with_name("planted.py")), fault])


@pytest.mark.parametrize(("fault", "verdict"), PLANTED.items())
def test_a_planted_fault_is_caught_and_shrunk(cli, tmp_path, fault, verdict):
    budget = ["--budget", 2] if verdict == "hang" else []
    done = cli("validate", "--command", planted(fault), "--exact", "--out", "found", *budget)
    assert done.returncode == 1
    assert f"Failed.\n{verdict}" in done.stdout
    (graph,) = tmp_path.glob("found/*.txt")
    instance = mcs.read_graph(graph)
    assert len(instance.vertices) <= 6
    expected = mcs.read_tree(graph.with_suffix(".expected"), instance)
    assert mcs.verify(instance, expected.edges) == pytest.approx(mcs.solve(instance, "dp").weight)
    assert graph.with_suffix(".returned").exists()


def test_the_same_solver_without_a_fault_passes():
    harness.assert_correct(command=planted("none"), exact=True, cases=60)


def test_the_printed_command_replays_the_failure(cli):
    done = cli("validate", "--solver", "greedy", "--exact")
    replay = shlex.split(done.stdout.splitlines()[-1])[3:]
    again = cli(*replay)
    assert (done.returncode, again.returncode) == (1, 1)
    assert again.stdout.strip() in done.stdout
    assert cli(*["dp" if word == "greedy" else word for word in replay]).returncode == 0


def test_a_solver_may_assume_the_shape_of_a_fragmentation_graph():
    command = planted("assumes-ordered-colors")
    harness.assert_correct(command=command, exact=True, fragmentation=True, cases=30)


def test_shrinking_keeps_that_shape(cli, tmp_path):
    cli("validate", "--command", planted("drops-negative-edges"), "--exact", "--fragmentation")
    (graph,) = tmp_path.glob("counterexamples/*.txt")
    assert [edge[:2] for edge in mcs.read_graph(graph).edges()] == [(0, 1), (0, 2), (1, 2)]


def test_a_tolerance_forgives_only_a_small_shortfall():
    options = {"exact": True, "tolerance": 1e-3, "cases": 0}
    harness.assert_correct(command=planted("rounds-to-4-decimals"), **options)
    with pytest.raises(AssertionError, match="not optimal"):
        harness.assert_correct("greedy", **options)


def test_one_call_checks_a_function_of_the_test_itself():
    def boastful(instance):
        tree = mcs.solve(instance, "greedy")
        return mcs.Result(tree.edges, tree.weight, "optimal")

    with pytest.raises(AssertionError, match="false claim of optimality"):
        harness.assert_correct(boastful)


def test_a_solver_that_declines_everything_does_not_pass():
    def lazy(instance):
        raise mcs.SolverDeclinedError("not today")

    with pytest.raises(AssertionError, match="declined: not today"):
        harness.assert_correct(lazy)


def test_the_python_example_is_correct():
    harness.assert_correct(f"{EXAMPLES / 'example_solver.py'}:solve", exact=True, cases=100)


@pytest.mark.skipif(shutil.which("cc") is None, reason="needs a C compiler")
def test_the_c_example_is_correct_and_answers_sigterm(tmp_path):
    program = str(tmp_path / "example")
    source = EXAMPLES / "example_solver.c"
    subprocess.run(["cc", "-Wall", "-Werror", "-O2", "-o", program, source], check=True)
    harness.assert_correct(command=shlex.quote(program), exact=True, cases=100)
    dataset = Dataset("large", get_dataset("random").entries[:1])
    (row,) = harness.run(dataset, [], commands=[shlex.quote(program)], budget=0.5)
    assert (row.status, row.timed_out) == ("feasible", True)


def test_the_instances_have_the_shapes_that_they_promise():
    shaped = [generated_graph(i, 0, 14, fragmentation=True) for i in range(200)]
    assert all(graph.is_fragmentation_graph() for graph in shaped)
    assert {len(graph.colors) for graph in shaped} >= set(range(3, 15))
    for name in ("unordered colors", "unreachable vertices", "the root's color again"):
        assert not CORNER_CASES[name].is_fragmentation_graph()


@pytest.mark.parametrize("arguments", [[], ["--solver", "dp", "--command", "true"]])
def test_it_takes_exactly_one_solver(cli, arguments):
    done = cli("validate", *arguments)
    assert (done.returncode, "name one solver" in done.stderr) == (2, True)

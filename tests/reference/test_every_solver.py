"""What all reference solvers promise: any names, any depth, one answer, and the deadline."""

import os
import subprocess
import sys

import pytest

import mcs
from generators import random_instance
from mcs import Instance
from tests.clock import Countdown

EXACT = ["dp", "brute-force", "ilp"]
HEURISTICS = ["greedy", "insertion", "prim", "top-down", "critical-path", "dp5"]


@pytest.mark.parametrize("solver", EXACT + HEURISTICS)
def test_names_need_be_neither_comparable_nor_true(solver):
    colors = {"r": None, None: 0, 0: (), (1, "x"): "c", frozenset(): 1.5}
    edges = [("r", None, 1), ("r", 0, 1), (None, (1, "x"), 1), (0, frozenset(), 1)]
    assert mcs.solve(Instance(colors, edges, "r"), solver).weight == 4


@pytest.mark.parametrize("solver", ["brute-force", "ilp", *HEURISTICS])
def test_a_path_deeper_than_the_recursion_limit(solver):
    n = sys.getrecursionlimit() + 200
    path = Instance({v: v for v in range(n)}, [(v, v + 1, 1) for v in range(n - 1)], root=0)
    assert mcs.solve(path, solver).weight == n - 1


@pytest.mark.parametrize("solver", EXACT + HEURISTICS)
def test_with_no_time_there_is_a_tree_and_no_claim(solver):
    result = mcs.solve(random_instance(10, mean=1), solver, time_limit=0)
    assert (result.status, result.weight, result.bound) == ("feasible", 0, None)


@pytest.mark.parametrize("solver", ["dp", "brute-force", *HEURISTICS])
def test_stopped_midway_a_solver_returns_what_it_has(solver):
    instance = random_instance(10, mean=1)
    function = mcs.get_solver(solver).load()
    result = function(instance, Countdown(8))
    assert result.status == "feasible"
    assert mcs.verify(instance, result.edges) == result.weight
    assert result.weight > 0 or solver == "greedy"  # Its forest may not touch the root yet.
    assert result != function(instance)


TIES = """
import sys, mcs, random
draw = random.Random(1)
names = [f"v{i}" for i in range(16)]
edges = [(u, v, draw.choice([-1, 1, 1, 2])) for i, u in enumerate(names) for v in names[i + 1 :]]
instance = mcs.Instance({v: f"c{i % 8}" for i, v in enumerate(names)}, edges, "v0")
for solver in sys.argv[1:]:
    print(mcs.solve(instance, solver).edges)
from mcs.reference.tree_completion import tree_completion
print(tree_completion(instance, backbone=4).edges)
assert "numba" not in sys.modules and "mcs.fast" not in sys.modules
"""


def test_ties_do_not_depend_on_the_hash_seed_and_numba_is_not_imported():
    command = [sys.executable, "-c", TIES, *EXACT, *HEURISTICS[:-1]]
    one, other = (
        subprocess.check_output(command, env=os.environ | {"PYTHONHASHSEED": seed}) for seed in "12"
    )
    assert one == other
    assert len(one.splitlines()) == 9

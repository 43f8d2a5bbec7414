"""Each example shows what its lesson says."""

import pytest

import mcs
from instances import examples
from mcs import hardness
from mcs.reference.ilp import relaxation
from tests.oracle import naive_optimum


@pytest.mark.parametrize(
    ("name", "solver", "found", "optimum"),
    [
        ("tour", "dp", 8, 8),
        ("greedy-trap", "greedy", 1, 7),
        ("insertion-trap", "insertion", 4, 8),
        ("rerouting", "insertion", 7, 7),
        ("backbone-trap", "dp3", 6, 11),
        ("backbone-trap", "dp4", 11, 11),
        ("prim-trap", "prim", 4, 7),
        ("top-down-trap", "top-down", 6, 9),
        ("critical-path-trap", "critical-path", 1, 3),
        ("dropped-parent", "brute-force", 1, 1),
        ("fractional", "ilp", 3, 3),
    ],
)
def test_what_the_solver_finds_and_what_there_is_to_find(name, solver, found, optimum):
    instance = examples.load(name)
    assert (mcs.solve(instance, solver).weight, naive_optimum(instance)) == (found, optimum)


@pytest.mark.parametrize("variant", [1, 2, 3])
def test_every_variant_of_critical_path_falls_into_its_trap(variant):
    instance = examples.load("critical-path-trap")
    assert mcs.solve(instance, "critical-path", variant=variant).weight == 1


@pytest.mark.parametrize("solver", ["dp10", "dp15", "insertion", "critical-path", "top-down"])
def test_the_reduction_leaves_these_heuristics_with_the_root_alone(solver):
    assert mcs.solve(examples.load("petersen"), solver).edges == ()


def test_the_relaxation_promises_too_much():
    instance = examples.load("fractional")
    assert sum(instance.weight(*edge) * x for edge, x in relaxation(instance).items()) == 4


def test_petersen_leads_back_to_its_source_graph():
    graph, tree = examples.source_graph("petersen"), mcs.solve(examples.load("petersen"), "ilp")
    independent = hardness.to_independent_set(graph, tree.edges)
    assert len(independent) == tree.weight == 4
    assert not graph.subgraph(independent).edges
    assert examples.source_graph("tour") is None


@pytest.mark.parametrize("function", [examples.load, examples.lesson, examples.source_graph])
def test_an_unknown_name_lists_the_known_ones(function):
    with pytest.raises(mcs.InputError, match="choose from tour, greedy-trap"):
        function("detour")

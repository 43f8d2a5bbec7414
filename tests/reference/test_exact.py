"""The three exact solvers, and the uncolored problem, against naive enumeration."""

import networkx as nx
import pytest
from hypothesis import given, settings

import mcs
from generators import hard_instance, random_instance
from generators.strategies import WIDE_WEIGHTS, dags, fragmentation_graphs
from mcs import Instance, hardness
from mcs.reference import dp as dp_module
from mcs.reference.maximum_subtree import maximum_subtree
from tests.oracle import naive_optimum

EXACT = ["dp", "brute-force", "ilp"]


@settings(max_examples=300)
@given(dags(8) | fragmentation_graphs(8))
def test_the_exact_solvers_agree_with_naive_enumeration(instance):
    optimum = naive_optimum(instance)
    for solver in EXACT:
        result = mcs.solve(instance, solver)
        assert (result.weight, result.status, result.bound) == (optimum, "optimal", optimum), solver


@settings(max_examples=150)
@given(dags(weights=WIDE_WEIGHTS))
def test_mixed_scales_never_lead_to_a_false_claim(instance):
    optimum = naive_optimum(instance)
    for solver in EXACT:
        result = mcs.solve(instance, solver)
        if result.status == "optimal":
            assert result.weight == pytest.approx(optimum, rel=1e-9, abs=0), solver
        else:
            assert solver == "ilp"
            assert result.weight <= optimum <= result.bound <= result.weight + 0.1


@pytest.mark.parametrize("seed", range(5))
def test_they_agree_beyond_the_reach_of_the_oracle(seed):
    instance = random_instance(9, seed, vertices_per_color=2, mean=-0.3)
    weights = [mcs.solve(instance, solver).weight for solver in EXACT]
    assert weights == pytest.approx([weights[0]] * 3)


@settings(max_examples=100)
@given(dags(8))
def test_maximum_subtree_ignores_colors(instance):
    uncolored = Instance({v: v for v in instance.vertices}, instance.edges(), instance.root)
    result = maximum_subtree(instance)
    assert result.status == "optimal"
    assert mcs.verify(uncolored, result.edges) == result.weight == naive_optimum(uncolored)


@pytest.mark.parametrize("solver", EXACT)
def test_the_five_cycle_through_the_reduction(solver):
    assert mcs.solve(hardness.to_instance(nx.cycle_graph(5)), solver).weight == 2


@pytest.mark.parametrize(
    ("solver", "instance", "reason"),
    [
        ("dp", random_instance(100, vertices_per_color=1), "at most 32 colors, not 100"),
        ("brute-force", random_instance(20), r"not about 10\^9.1"),
        ("brute-force", hard_instance(12), "lose on the way in"),
    ],
)
def test_what_is_hopeless_is_declined_with_the_reason(solver, instance, reason):
    with pytest.raises(mcs.SolverDeclinedError, match=reason):
        mcs.solve(instance, solver)


def test_dp_counts_only_the_colors_that_it_can_reach():
    instance = Instance({v: v for v in range(100)}, [(0, 1, 2), (2, 3, 5)], root=0)
    assert mcs.solve(instance, "dp").edges == ((0, 1),)


def test_dp_takes_30_colors_when_its_tables_stay_sparse():
    chain = Instance({v: v for v in range(30)}, [(v, v + 1, 1) for v in range(29)], root=0)
    assert mcs.solve(chain, "dp").weight == 29


def test_dp_declines_rather_than_fill_the_memory(monkeypatch):
    monkeypatch.setattr(dp_module, "MAX_ENTRIES", 1000)
    star = Instance({v: v for v in range(30)}, [(0, v, 1) for v in range(1, 30)], root=0)
    with pytest.raises(mcs.SolverDeclinedError, match="more than 1,000 table entries"):
        mcs.solve(star, "dp")


def test_brute_force_takes_many_colors_when_there_is_little_to_choose():
    instance = random_instance(60, vertices_per_color=1, mean=0)
    assert mcs.solve(instance, "brute-force").status == "optimal"

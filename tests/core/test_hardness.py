from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import mcs
from mcs.hardness import to_independent_set, to_instance, to_tree


@st.composite
def graphs(draw):
    graph = nx.empty_graph(draw(st.integers(0, 7)))
    graph.add_edges_from(pair for pair in combinations(graph, 2) if draw(st.booleans()))
    return graph


def largest_independent_set(graph):
    return nx.max_weight_clique(nx.complement(graph), weight=None)[0]


@pytest.mark.parametrize("solver", ["exact", "brute-force"])
@given(graph=graphs())
def test_the_optimum_is_the_independence_number(solver, graph):
    result = mcs.solve(to_instance(graph), solver)
    found = to_independent_set(graph, result.edges)
    assert result.weight == len(found) == len(largest_independent_set(graph))
    assert graph.subgraph(found).number_of_edges() == 0


@given(graphs())
def test_an_independent_set_gives_a_tree_of_its_size(graph):
    chosen = largest_independent_set(graph)
    assert mcs.verify(to_instance(graph), to_tree(graph, chosen)) == len(chosen)


@given(graphs(), st.sampled_from(["greedy", "top-down", "prim"]))
def test_any_tree_gives_an_independent_set_of_at_least_its_weight(graph, solver):
    result = mcs.solve(to_instance(graph), solver, pruning="none")
    found = to_independent_set(graph, result.edges)
    assert len(found) >= result.weight
    assert graph.subgraph(found).number_of_edges() == 0


def test_the_sizes_are_the_papers():
    instance = to_instance(nx.petersen_graph())
    assert (len(instance.vertices), instance.num_edges) == (10 + 15 + 2, 1 + 10 + 2 * 15)


def test_a_vertex_with_a_loop_is_in_no_independent_set():
    assert mcs.solve(to_instance(nx.Graph([(0, 0), (1, 2)]))).weight == 1


def test_a_set_that_is_not_independent_is_refused():
    with pytest.raises(mcs.InputError, match="0 and 1 are adjacent"):
        to_tree(nx.path_graph(3), [0, 1])

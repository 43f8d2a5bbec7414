"""Each heuristic gives a valid tree, and follows the rule that it states."""

import math
from functools import cache

import pytest
from hypothesis import given, settings

import mcs
from generators import random_instance
from generators.strategies import WIDE_WEIGHTS, dags, fragmentation_graphs
from mcs import Instance
from mcs.reference.tree_completion import tree_completion
from tests.oracle import naive_optimum

HEURISTICS = [
    *((name, {}) for name in ("greedy", "insertion", "prim", "top-down", "dp3")),
    *(("critical-path", {"variant": variant}) for variant in (1, 2, 3)),
]


@settings(max_examples=200)
@given(dags(8) | fragmentation_graphs(8) | dags(weights=WIDE_WEIGHTS))
def test_every_tree_is_valid_and_each_pruning_is_at_least_as_good_as_the_last(instance):
    optimum = naive_optimum(instance)
    for name, options in HEURISTICS:
        solver = mcs.get_solver(name).load()
        results = [solver(instance, pruning=p, **options) for p in ("none", "edges", "subtrees")]
        bare, trimmed, best = weights = [mcs.verify(instance, r.edges) for r in results]
        assert weights == [result.weight for result in results]
        assert bare <= trimmed <= best <= optimum, name
        assert best >= 0
        assert solver(instance, **options) == results[-1]
        assert results[-1].status == "feasible"


@settings(max_examples=100)
@given(dags(8))
def test_removing_subtrees_leaves_the_best_part_of_the_tree(instance):
    tree = mcs.solve(instance, "prim", pruning="none").edges
    alone = Instance(instance.color, [(u, v, instance.weight(u, v)) for u, v in tree], root=0)
    assert mcs.solve(instance, "prim").weight == naive_optimum(alone)


@settings(max_examples=100)
@given(dags(8))
def test_a_backbone_runs_from_insertion_to_the_optimum(instance):
    assert tree_completion(instance, backbone=1).edges == mcs.solve(instance, "insertion").edges
    assert tree_completion(instance, backbone=8).weight == naive_optimum(instance)


def critical_path_from_scratch(instance, variant):
    """The published rule, with nothing kept from one round to the next. Ties are not handled."""
    w, color, parent = instance.children, instance.color, {}
    while True:
        tree = [instance.root, *parent]
        unused = {v for v in color if color[v] not in map(color.get, tree)}

        @cache
        def path(v, unused=frozenset(unused)):
            ways = [(w[v][z] + path(z)[0], [v, *path(z)[1]]) for z in w[v] if z in unused]
            return max([(0, [v]), *ways])

        def savings(v):
            gains = {x: w[v][x] - w[parent[x]][x] for x in w[v] if x in parent}
            return {x: gain for x, gain in gains.items() if gain > 0 and variant == 3}

        offers = [
            (w[u][v] + path(v)[0] + sum(savings(v).values()), v)
            for u in tree
            for v in unused.intersection(w[u])
        ]
        value, v = max(offers, default=(0, None))
        if value <= 0:
            return {(u, v) for v, u in parent.items()}
        for z in path(v)[1] if variant == 1 else [v]:
            parent[z] = max([instance.root, *parent], key=lambda u, z=z: w[u].get(z, -math.inf))
            parent.update(dict.fromkeys(savings(z), z))


@pytest.mark.parametrize("variant", [1, 2, 3])
def test_critical_path_keeps_its_values_up_to_date(variant):
    for seed in range(15):
        instance = random_instance(12, seed, mean=-0.5)
        result = mcs.solve(instance, "critical-path", variant=variant, pruning="none")
        assert set(result.edges) == critical_path_from_scratch(instance, variant)


def test_insertion_reroutes_only_the_children_of_the_new_parent():
    edges = [("r", "a", 9), ("a", "b", 1), ("r", "c", 1), ("c", "b", 5)]
    instance = Instance({v: v for v in "rabc"}, edges, "r", color_priority="abc")
    assert ("a", "b") in mcs.solve(instance, "insertion").edges
    assert ("c", "b") in mcs.solve(instance, "critical-path").edges


@pytest.mark.parametrize(("priority", "weight"), [(None, 1), ("ab", 5), ("ba", 1)])
@pytest.mark.parametrize("solver", ["insertion", "dp2"])
def test_colors_come_by_priority_or_else_by_heaviest_edge(solver, priority, weight):
    edges = [("r", "a", 1), ("a", "b", 4)]
    instance = Instance({v: v for v in "rab"}, edges, "r", color_priority=priority)
    assert mcs.solve(instance, solver).weight == weight


def test_greedy_wastes_no_color_on_what_the_root_cannot_reach():
    instance = Instance({"r": 0, "a": 1, "x": 1, "y": 2}, [("r", "a", 1), ("x", "y", 9)], "r")
    assert mcs.solve(instance, "greedy").weight == 1


def test_greedy_drops_what_it_never_joins_to_the_root():
    edges = [("r", "a", 1), ("a", "b", -1), ("b", "c", -1), ("c", "d", 9), ("r", "e", 2)]
    instance = Instance({"r": 0, "a": 1, "b": 2, "c": 3, "d": 4, "e": 2}, edges, "r")
    assert set(mcs.solve(instance, "greedy", pruning="none").edges) == {("r", "a"), ("r", "e")}


@pytest.mark.parametrize(
    ("solver", "option"),
    [("greedy", {"pruning": "all"}), ("critical-path", {"variant": 4}), ("dp5", {"backbone": 0})],
)
def test_a_bad_option_is_named(solver, option):
    with pytest.raises(mcs.InputError, match=next(iter(option))):
        mcs.solve(random_instance(3), solver, **option)


def test_the_published_shares_of_the_optimum_on_real_graphs(data):
    optima = dict(line.split() for line in (data / "lists/speedy-optima.tsv").open())
    shares = {"greedy": [], "critical-path": []}
    for path in (data / "speedy_colorful_subtrees/graphs").glob("*.txt"):
        instance = mcs.read_graph(path)
        for solver, found in shares.items():
            found.append(mcs.solve(instance, solver).weight / float(optima[path.name]))
    means = [sum(found) / len(found) for found in shares.values()]
    assert means == pytest.approx([0.40, 0.92], abs=0.02)

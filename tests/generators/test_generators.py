import subprocess
import sys
from statistics import fmean, stdev

import networkx as nx
import pytest
from hypothesis import given

import generators
import mcs
from generators.strategies import fragmentation_graphs


@pytest.mark.parametrize(
    ("make", "digest"),
    [
        (lambda: generators.random_instance(20), "15e26267560c329b"),
        (lambda: generators.random_instance(25, seed=3, mean=0.5), "72b1acf2f586773a"),
        (lambda: generators.hard_instance(5), "e746b8c5fc4291a6"),
        (lambda: generators.hard_instance(8, seed=2), "2dfae9100ee45eeb"),
        (lambda: generators.real_shaped_instance(150, colors=30), "599ba36b3d53063a"),
    ],
)
def test_a_seed_gives_the_same_instance_in_every_release(make, digest):
    assert make().content_hash.startswith(digest)


def test_random_has_the_stated_shape_and_weights():
    instance = generators.random_instance(40, mean=2, deviation=3)
    weights = [weight for _, _, weight in instance.edges()]
    assert (len(instance.vertices), len(weights)) == (3 * 39 + 1, 3 * 39 + 9 * 39 * 38 // 2)
    assert (fmean(weights), stdev(weights)) == pytest.approx((2, 3), abs=0.1)


@pytest.mark.parametrize("seed", range(3))
def test_model_rb_hides_an_independent_set_of_one_vertex_a_clique(seed):
    graph = generators.model_rb(7, seed)
    assert len(graph) == 7 * round(7**0.8)
    assert nx.max_weight_clique(nx.complement(graph), weight=None)[1] == 7


def is_fragmentation_graph(instance):
    children, color = instance.children, instance.color
    return len(children[instance.root]) == len(color) - 1 and all(
        color[u] < color[v] and children[v].keys() <= children[u].keys()
        for u, v, _ in instance.edges()
    )


@given(fragmentation_graphs())
def test_the_strategy_gives_ordered_colors_and_transitive_edges(instance):
    assert is_fragmentation_graph(instance)


def test_so_does_real_shaped():
    assert is_fragmentation_graph(generators.real_shaped_instance(100, colors=20))


@pytest.mark.parametrize("make", [generators.random_instance, generators.hard_instance])
@pytest.mark.parametrize("size", [0, 10**6])
def test_impossible_sizes_are_refused(make, size):
    with pytest.raises(mcs.InputError):
        make(size)


def test_the_command_writes_a_file_and_never_overwrites_it(tmp_path):
    command = [sys.executable, "-m", "generators", "hard", "--cliques", "4", "--out"]
    codes = [subprocess.run([*command, tmp_path / "hard.json"]).returncode for _ in range(2)]
    assert codes == [0, 2]
    assert mcs.read_graph(tmp_path / "hard.json") == generators.hard_instance(4)

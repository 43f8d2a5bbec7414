import math
import pickle

import networkx as nx
import pytest

from mcs import Instance, InstanceError

COLORS = {"a": "red", ("r", 1): None, 7: "red", "c": frozenset()}
EDGES = [(("r", 1), 7, -1.0), (7, "a", 0.5), (("r", 1), "a", 2.0), ("a", "c", 3.0)]


@pytest.fixture
def instance():
    return Instance(COLORS, EDGES, root=("r", 1), color_priority=[frozenset()])


def test_views_use_the_users_names(instance):
    assert instance.vertices == (("r", 1), "a", 7, "c")
    assert set(instance.edges()) == set(EDGES)
    assert instance.children[7] == {"a": 0.5}
    assert instance.parents["a"] == {("r", 1): 2.0, 7: 0.5}
    assert instance.color_classes["red"] == ("a", 7)
    assert instance.topological_order == (("r", 1), 7, "a", "c")
    assert instance.color_priority == (frozenset(), None, "red")


def test_cannot_be_changed_even_after_pickling(instance):
    copy = pickle.loads(pickle.dumps(instance))
    assert copy == instance
    with pytest.raises(AttributeError):
        copy.vertices = ()
    with pytest.raises(TypeError):
        copy.children[7]["c"] = 1
    with pytest.raises(ValueError, match="read-only"):
        copy.arrays.weight[0] = 1


def test_networkx_round_trip(instance):
    assert Instance.from_networkx(instance.to_networkx()) == instance


def test_networkx_attributes_are_required():
    graph = nx.DiGraph([(0, 1)])
    with pytest.raises(InstanceError, match="vertex 0 has no 'color'"):
        Instance.from_networkx(graph)
    nx.set_node_attributes(graph, {0: 0, 1: 1}, "color")
    with pytest.raises(InstanceError, match="edge 0 -> 1 has no 'weight'"):
        Instance.from_networkx(graph)


def test_hash_ignores_names_and_edge_order_but_not_weights():
    plain = Instance.from_arrays([0, 5, 5], [0, 1], [1, 2], [0.0, 2.0])
    named = Instance({"r": "x", "a": "y", "b": "y"}, [("a", "b", 2), ("r", "a", -0.0)], "r")
    other = Instance.from_arrays([0, 5, 5], [0, 1], [1, 2], [0.0, 2.5])
    assert plain.content_hash == named.content_hash != other.content_hash


def test_an_exact_repeat_counts_once():
    assert Instance({0: 0, 1: 1}, [(0, 1, 2), (0, 1, 2)], 0).num_edges == 1


@pytest.mark.parametrize(
    ("edges", "message", "positions"),
    [
        ([(0, 1, 1), (1, 2, 1), (2, 1, 1)], "cycle: 1 -> 2 -> 1", (1, 2)),
        ([(0, 1, 1), (2, 2, 1)], "cycle: 2 -> 2", (1,)),
        ([(0, 1, 1), (1, 9, 1)], "unknown vertex, 9", (1,)),
        ([(0, 1, math.nan)], "0 -> 1 has weight nan", (0,)),
        ([(0, 1, -math.inf)], "0 -> 1 has weight -inf", (0,)),
        ([(0, 1, "heavy")], "not a real number", (0,)),
        ([(0, 1, 1), (0, 2, 1), (0, 1, 3)], "two weights, 1.0 and 3.0", (0, 2)),
    ],
)
def test_bad_graphs_name_the_edges(edges, message, positions):
    with pytest.raises(InstanceError, match=message) as caught:
        Instance({0: 0, 1: 1, 2: 2}, edges, root=0)
    assert caught.value.positions == positions

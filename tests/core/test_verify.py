import pytest

from mcs import Instance, InvalidTreeError, Rule, verify

INSTANCE = Instance(
    {"r": 0, "a": 1, "b": 2, "twin": 1, "echo": 0, "above": 3},
    [
        ("r", "a", 1e9),
        ("r", "b", 1),
        ("a", "b", -1e9),
        ("b", "twin", 1),
        ("r", "echo", 1),
        ("above", "r", 1),
    ],
    root="r",
)


def test_the_root_alone_weighs_nothing():
    assert verify(INSTANCE, []) == 0


def test_edges_come_in_any_order():
    assert verify(INSTANCE, [["b", "twin"], ["r", "b"]]) == 2


@pytest.mark.parametrize(
    ("edges", "rule"),
    [
        ([("r", "z")], Rule.UNKNOWN_VERTEX),
        ([("a", "r")], Rule.UNKNOWN_EDGE),
        ([("r", "a"), ("r", "a")], Rule.REPEATED_EDGE),
        ([("above", "r")], Rule.ROOT_HAS_PARENT),
        ([("r", "a"), ("r", "b"), ("a", "b")], Rule.TWO_PARENTS),
        ([("a", "b")], Rule.DISCONNECTED),
        ([("r", "a"), ("a", "b"), ("b", "twin")], Rule.REPEATED_COLOR),
        ([("r", "echo")], Rule.REPEATED_COLOR),
    ],
)
def test_the_broken_rule_is_named(edges, rule):
    with pytest.raises(InvalidTreeError, match=rule.value) as caught:
        verify(INSTANCE, edges)
    assert caught.value.rule is rule

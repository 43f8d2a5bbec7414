import pytest
from hypothesis import given, settings

import mcs
from generators.strategies import WIDE_WEIGHTS, dags, fragmentation_graphs
from tests.oracle import naive_optimum


@pytest.mark.parametrize("solver", ["dp", "brute-force"])
@settings(max_examples=300)
@given(dags(8) | fragmentation_graphs(8))
def test_agrees_with_naive_enumeration(solver, instance):
    result = mcs.solve(instance, solver)
    assert (result.weight, result.status) == (naive_optimum(instance), "optimal")

"""Hypothesis strategies for small instances, for your own property tests.

Vertices are 0, 1, ..., and 0 is the root, so every instance can be written as a text file.
"""

from itertools import combinations

from hypothesis import strategies as st

from mcs import Instance

__all__ = ["QUARTERS", "WIDE_WEIGHTS", "dags", "fragmentation_graphs"]

QUARTERS: st.SearchStrategy[float] = st.integers(-24, 24).map(lambda quarters: quarters / 4)
"""Weights from -6 to 6 whose sums are exact, with many ties and zeros."""

WIDE_WEIGHTS: st.SearchStrategy[float] = st.builds(
    lambda digit, exponent: digit * 10.0**exponent, st.integers(-9, 9), st.integers(-6, 8)
)
"""Weights of every scale from 1e-6 to 1e9, mixed."""


@st.composite
def dags(
    draw: st.DrawFn, max_vertices: int = 7, weights: st.SearchStrategy[float] = QUARTERS
) -> Instance:
    """Any DAG: unordered colors, edges inside a color or into the root, unreachable vertices."""
    n = draw(st.integers(1, max_vertices))
    colors = [0, *(draw(st.integers(0, n - 1)) for _ in range(1, n))]
    order = draw(st.permutations(range(1, n)))
    order.insert(draw(st.just(0) | st.integers(0, n - 1)), 0)
    edges = [(u, v, draw(weights)) for u, v in combinations(order, 2) if draw(st.integers(0, 2))]
    return Instance(dict(enumerate(colors)), edges, root=0)


@st.composite
def fragmentation_graphs(
    draw: st.DrawFn, max_vertices: int = 7, weights: st.SearchStrategy[float] = QUARTERS
) -> Instance:
    """DAGs whose edges are transitive and run to later colors, from a root adjacent to all."""
    n = draw(st.integers(1, max_vertices))
    colors = [0, *sorted(draw(st.integers(1, n - 1)) for _ in range(1, n))]
    below: list[set[int]] = [set() for _ in range(n)]
    for u, v in reversed(list(combinations(range(n), 2))):
        if colors[u] < colors[v] and (u == 0 or draw(st.booleans())):
            below[u] |= {v, *below[v]}
    edges = [(u, v, draw(weights)) for u in range(n) for v in sorted(below[u])]
    return Instance(dict(enumerate(colors)), edges, root=0)

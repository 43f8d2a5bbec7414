"""An exact solver for small instances, as a Python function.

python -m harness validate --solver docs/examples/example_solver.py:solve --exact
"""

import math
from itertools import product

import mcs


def solve(instance: mcs.Instance) -> mcs.Result:
    """Try each choice of at most one vertex a color. A chosen vertex takes its heaviest parent."""
    root = instance.root
    others = [members for members in instance.color_classes.values() if root not in members]
    best = mcs.Result(edges=(), weight=0.0, status=mcs.Status.OPTIMAL)
    for choice in product(*([None, *members] for members in others)):
        chosen = [v for v in choice if v is not None]
        edges, weight = [], 0.0
        for v in chosen:
            offers = {u: w for u, w in instance.parents[v].items() if u == root or u in chosen}
            if not offers:
                weight = -math.inf
                break
            parent = max(offers, key=offers.__getitem__)
            edges.append((parent, v))
            weight += offers[parent]
        if weight > best.weight:
            best = mcs.Result(tuple(edges), weight, mcs.Status.OPTIMAL)
    return best

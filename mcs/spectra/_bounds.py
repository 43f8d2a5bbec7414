"""Upper bounds for the candidates that share a graph, so that few of them need the solver.

The roots are the vertices of peak 0. The graph is transitive, so a root's children are all the
vertices below it, and they come in the order of their peaks.
"""

import numpy as np

from mcs._types import Floats, Ints
from mcs.fast._jit import kernel
from mcs.spectra._kernels import Places

# These numbers were tuned by measurement. They change the speed, never the ranking.
_PARENTS = 4
_STEPS = 60
_STRIDE, _UNDERSHOOT = 1.4, 3.0


@kernel
def heaviest_edge_bounds(first_out: Places, child: Places, weight: Floats, peak: Ints) -> Floats:
    """For each root, the sum over peaks of the heaviest edge into the peak below that root."""
    # Only positive edges count, and of those from one vertex into one peak only the heaviest.
    first_gain, gain, gain_peak = first_out.copy(), np.empty(len(child)), np.empty_like(child)
    count = 0
    for u in range(len(peak)):
        first_gain[u] = count
        for edge in range(first_out[u], first_out[u + 1]):
            if weight[edge] > 0:
                if count == first_gain[u] or gain_peak[count - 1] != peak[child[edge]]:
                    gain[count], gain_peak[count] = 0.0, peak[child[edge]]
                    count += 1
                gain[count - 1] = max(gain[count - 1], weight[edge])
    first_gain[-1] = count

    bounds = np.zeros(np.count_nonzero(peak == 0))
    for root in range(len(bounds)):
        best = np.zeros(peak[-1] + 1)
        for entry in range(first_out[root] - 1, first_out[root + 1]):
            u = root if entry < first_out[root] else child[entry]
            for i in range(first_gain[u], first_gain[u + 1]):
                best[gain_peak[i]] = max(best[gain_peak[i]], gain[i])
        bounds[root] = best.sum()
    return bounds


@kernel
def priced_bound(
    first_out: Places, child: Places, weight: Floats, peak: Ints, root: int, target: float
) -> float:
    """A bound for one root, lowered by subgradient steps until it is under `target` or they end.

    This is the bound of `exact` (docs/exact-solver.md), on each vertex's few heaviest edges. An
    edge from u into a peak pays u a rent. A tree that has the edge has u too, and collects it.
    """
    members = child[first_out[root] : first_out[root + 1]]
    parent, heavy, rest = _heaviest_parents(first_out, child, weight, root)
    n, k = len(members), peak[-1] + 1
    rent, income = np.zeros((n, k)), np.zeros(n)
    worth, picked, payee = np.empty(k), np.empty(k, np.intp), np.empty(k, np.intp)
    lowest = np.inf
    for _ in range(_STEPS):
        worth[:], picked[:], payee[:] = 0.0, -1, -1
        for v in range(n):
            c, best, best_parent = peak[members[v]], rest[v], -1
            for i in range(_PARENTS):
                if heavy[v, i] <= best:
                    break
                net = heavy[v, i] - rent[parent[v, i], c]
                if net > best:
                    best, best_parent = net, parent[v, i]
            if best + income[v] > worth[c]:
                worth[c], picked[c], payee[c] = best + income[v], v, best_parent
        bound = worth.sum()
        lowest = min(lowest, bound)
        if lowest < target:
            break

        # A rent rises if it is paid to a vertex that was not picked, and falls if it goes unpaid.
        step = _STRIDE * (bound - target + _UNDERSHOOT) / k
        for c in range(k):
            u = payee[c]
            if u >= 0 and picked[peak[members[u]]] != u:
                rent[u, c] += step
                income[u] += step
            u = picked[c]
            if u >= 0 and income[u] > 0:
                income[u] = 0.0
                for later in range(c + 1, k):
                    if payee[later] != u:
                        rent[u, later] = max(0.0, rent[u, later] - step)
                    income[u] += rent[u, later]
    return lowest


@kernel
def _heaviest_parents(
    first_out: Places, child: Places, weight: Floats, root: int
) -> tuple[Places, Floats, Floats]:
    """For each vertex below a root: its best parents, their edges, and the best of the rest.

    Vertices are numbered as the root's children. The root's own edge counts among the rest.
    """
    members = child[first_out[root] : first_out[root + 1]]
    rest = weight[first_out[root] : first_out[root + 1]].copy()
    number = np.empty(len(first_out), np.intp)
    parent, heavy = np.zeros((len(rest), _PARENTS), np.intp), np.empty((len(rest), _PARENTS))
    for v in range(len(members)):
        number[members[v]], heavy[v] = v, -np.inf
    for u in range(len(members)):
        for edge in range(first_out[members[u]], first_out[members[u] + 1]):
            v, w, i = number[child[edge]], weight[edge], _PARENTS - 1
            if w > rest[v]:
                rest[v] = max(rest[v], min(w, heavy[v, i]))
                if w > heavy[v, i]:
                    while i and heavy[v, i - 1] < w:
                        heavy[v, i], parent[v, i] = heavy[v, i - 1], parent[v, i - 1]
                        i -= 1
                    heavy[v, i], parent[v, i] = w, u
    return parent, heavy, rest

"""The optimum by naive enumeration. It shares no code with any solver."""

import math
from itertools import product


def naive_optimum(instance):
    """Try every choice of at most one vertex a color; each takes its heaviest chosen parent."""
    root, classes, edges = instance.root, {}, list(instance.edges())
    for v, color in instance.color.items():
        if color != instance.color[root]:
            classes.setdefault(color, [()]).append((v,))
    best = 0.0
    for choice in product(*classes.values()):
        chosen = {root, *(v for picked in choice for v in picked)}
        entering = dict.fromkeys(chosen - {root}, -math.inf)
        for u, v, weight in edges:
            if u in chosen and v in entering:
                entering[v] = max(entering[v], weight)
        best = max(best, math.fsum(entering.values()))
    return best

"""A small exact solver on the text protocol, into which the argument plants one fault."""

import os
import struct
import sys
import time
from itertools import product

FAULT = sys.argv[-1]


def read():
    numbers = iter(sys.stdin.read().split())
    n, m, _ = (int(next(numbers)) for _ in range(3))
    color = {int(next(numbers)): int(next(numbers)) for _ in range(n)}
    return color, {(int(next(numbers)), int(next(numbers))): float(next(numbers)) for _ in range(m)}


def as_the_solver_sees_it(color, weight):
    match FAULT:
        case "drops-negative-edges":
            return {edge: w for edge, w in weight.items() if w >= 0}
        case "drops-zero-edges":
            return {edge: w for edge, w in weight.items() if w != 0}
        case "assumes-ordered-colors":
            return {(u, v): w for (u, v), w in weight.items() if color[u] < color[v]}
        case "single-precision":
            return {edge: struct.unpack("f", struct.pack("f", w))[0] for edge, w in weight.items()}
        case "rounds-to-4-decimals":
            return {edge: round(w, 4) for edge, w in weight.items()}
        case "keeps-two-parents-a-vertex":
            heaviest = sorted(weight, key=weight.get, reverse=True)
            return {e: weight[e] for v in color for e in [e for e in heaviest if e[1] == v][:2]}
    return weight


def solve(color, weight):
    classes = {}
    for v in color:
        if v != 0 and (color[v] != color[0] or FAULT == "forgets-the-roots-color"):
            classes.setdefault(color[v], [None]).append(v)
    best, best_tree = 0, []
    for choice in product(*classes.values()):
        chosen = {0, *choice} - {None}
        offered = sorted((w, u, v) for (u, v), w in weight.items() if {u, v} <= chosen and v != 0)
        parent = {v: u for _, u, v in offered}
        tree = [(u, v) for v, u in parent.items()]
        if len(parent) < len(chosen) - 1 and FAULT != "forgets-connectivity":
            continue
        if FAULT == "three-children-at-most" and list(parent.values()).count(0) > 3:
            continue
        gap = 1e-4 * best if FAULT == "relative-gap" else 0
        if (total := sum(weight[edge] for edge in tree)) > best + gap:
            best, best_tree = total, tree
    return best_tree


def main():
    color, weight = read()
    tree = solve(color, as_the_solver_sees_it(color, weight))
    match FAULT:
        case "crashes-on-a-deep-tree" if any(u != 0 for u, _ in tree):
            os.abort()
        case "hangs-on-no-edges" if not weight:
            time.sleep(600)
        case "prints-debugging" if len(tree) > 2:
            print("tree:", tree)
        case "sums-absolute-weights":
            print("# weight", sum(abs(weight[edge]) for edge in tree))
        case "relative-gap":
            print("# status optimal")
    for u, v in tree:
        print(u, v)


if __name__ == "__main__":
    main()

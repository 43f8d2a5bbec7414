"""The solver `exact`: branch, cut and price."""

from typing import TYPE_CHECKING

from mcs._deadline import NEVER, Deadline
from mcs._result import Result
from mcs.fast._frontier import Frontier
from mcs.fast._search import Effort, Search
from mcs.fast._subproblem import Subproblem
from mcs.fast._warm_up import warm_up

if TYPE_CHECKING:
    from mcs._instance import Instance

__all__ = ["exact", "warm_up"]

_AT_ROOT = Effort(rounds=100, steps=40, progress=0.05, stalls=4)
_IN_BRANCH = Effort(rounds=100, steps=40, progress=0.15, stalls=1)
_FIRST_LP_AFTER = 16  # Branches.
_PIVOTS_A_ROUND = 10
_COVER_STEPS = 30  # For each open vertex, and each branch searched so far.


def exact(
    instance: "Instance", deadline: Deadline = NEVER, *, cutoff: float | None = None
) -> Result:
    """The heaviest colorful subtree, proved to within one part in 10^12 of its weight.

    Prices bound the weight and delete most edges; where a gap is left, the search splits on a
    vertex. At the deadline the result is the best tree so far, with a bound.

    Parameters
    ----------
    cutoff
        Look only for a tree that weighs more. If there is none, the result is some tree and a
        `bound` of at most the cutoff (or 0, which the root alone weighs).

    Examples
    --------
    >>> from mcs import Instance
    >>> edges = [("r", "a", 2), ("r", "b", -1), ("b", "c", 5)]
    >>> instance = Instance({"r": 0, "a": 1, "b": 1, "c": 2}, edges, root="r")
    >>> exact(instance).edges
    (('r', 'b'), ('b', 'c'))
    >>> exact(instance, cutoff=4.5).bound <= 4.5
    True
    """
    search, frontier = Search(instance, deadline, cutoff), Frontier()
    root = search.start()
    if root:
        search.search_covers(root.graph, _COVER_STEPS)
        root = search.tighten(root, _AT_ROOT)
    if not root:
        return search.result([])

    frontier.split(root)
    relaxation, branches = _OccasionalRelaxation(search), 0
    while frontier and not deadline.passed():
        parent, vertex, taken = frontier.pop()
        if parent.bound < search.best.target:
            continue
        search.stats["branches"] = branches = branches + 1
        if branches.bit_count() == 1:
            search.search_covers(root.graph, _COVER_STEPS * branches)
        part = parent.branch(vertex, taken)
        part = part and search.tighten(part, _IN_BRANCH)
        part = part and relaxation.maybe_solve(part)
        if part:
            frontier.split(part)
    return search.result(frontier.bounds())


class _OccasionalRelaxation:
    """Solves the linear program more often while it pays, and more rarely while it does not.

    Its pivots come out of an allowance that grows with the rest of the search. Work is counted
    and never timed, so that every run takes the same steps.
    """

    def __init__(self, search: Search) -> None:
        self.search, self.interval, self.waited = search, _FIRST_LP_AFTER, 0

    def maybe_solve(self, part: Subproblem) -> Subproblem | None:
        search = self.search
        self.waited += 1
        allowance = _PIVOTS_A_ROUND * search.stats["rounds"] - search.stats["pivots"]
        if self.waited < self.interval or allowance < 2 * len(part.graph.color):
            return part
        gap = part.bound - search.best.weight
        left = search.solve_relaxation(part, allowance)
        paid = not left or left.bound - search.best.weight < gap / 2
        self.interval, self.waited = max(1, self.interval // 4) if paid else self.interval * 4, 0
        return left

"""The solver `quick`: the opening moves of `exact`, with no branching and no linear program."""

from typing import TYPE_CHECKING

from mcs._deadline import NEVER, Deadline
from mcs._result import Result
from mcs.fast._search import Effort, Search
from mcs.fast._warm_up import warm_up

if TYPE_CHECKING:
    from mcs._instance import Instance

__all__ = ["quick", "warm_up"]

_EFFORT = Effort(rounds=4, progress=0.05, stalls=2)
_COVER_STEPS = 5  # For each open vertex.


def quick(instance: "Instance", deadline: Deadline = NEVER) -> Result:
    """A heavy tree and an upper bound, from a fixed number of passes over the edges.

    The status is `optimal` when the bound meets the tree.

    >>> from mcs import Instance
    >>> edges = [("r", "a", 2), ("r", "b", -1), ("b", "c", 5)]
    >>> quick(Instance({"r": 0, "a": 1, "b": 1, "c": 2}, edges, root="r")).weight
    4.0
    """
    search = Search(instance, deadline, cutoff=None)
    part = search.start()
    if part:
        search.search_covers(part.graph, _COVER_STEPS)
        part = search.tighten(part, _EFFORT)
    return search.result([part.bound] if part else [])

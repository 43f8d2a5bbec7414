"""The search for cuts of all kinds."""

from mcs._types import Floats
from mcs.fast._color_cuts import violated_color_cuts
from mcs.fast._cover_cuts import violated_cover_cuts
from mcs.fast._cuts import Cuts, joined
from mcs.fast._cycle_cuts import violated_cycle_cuts
from mcs.fast._graph import Graph


def violated_cuts(graph: Graph, usage: Floats, noise: float, violation: float) -> Cuts:
    """Cuts that a fractional tree, known up to `noise`, breaks by more than `violation`."""
    color_cuts = violated_color_cuts(graph, usage, noise, violation)
    cover_cuts = violated_cover_cuts(graph, usage, violation)
    if not len(cover_cuts.price):  # Cliques are stronger, so cycles wait until they run out.
        cover_cuts = violated_cycle_cuts(graph, usage, violation)
    return joined(color_cuts, cover_cuts)

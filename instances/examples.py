"""The teaching examples. They live in `mcs`, whose commands take their names."""

from mcs.examples import lesson, load, names, source_graph

__all__ = ["lesson", "load", "names", "source_graph"]

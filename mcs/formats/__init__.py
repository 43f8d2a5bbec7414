"""Graph and tree files."""

from mcs.formats._graph import (
    GraphFile,
    graph_from_text,
    graph_to_text,
    read_graph,
    read_graph_file,
    write_graph,
)

__all__ = [
    "GraphFile",
    "graph_from_text",
    "graph_to_text",
    "read_graph",
    "read_graph_file",
    "write_graph",
]

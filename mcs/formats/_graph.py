"""Graph files of any format."""

from typing import NamedTuple

from mcs._instance import Instance
from mcs.formats._files import PathLike, write_text
from mcs.formats._source import Source
from mcs.formats._text import read_text, text_pieces


class GraphFile(NamedTuple):
    """A graph, and the optimum that its file states, if any. That optimum is not checked."""

    instance: Instance
    optimum: float | None


def read_graph_file(path: PathLike) -> GraphFile:
    """Read a graph and the optimum that its file states."""
    return GraphFile(*read_text(Source.open(path)))


def read_graph(path: PathLike) -> Instance:
    """Read a graph."""
    return read_graph_file(path).instance


def write_graph(instance: Instance, path: PathLike) -> None:
    """Write a graph."""
    write_text(path, text_pieces(instance))


def graph_to_text(instance: Instance) -> str:
    """The text format, with vertices numbered by `instance.number` and no optimum line."""
    return "".join(text_pieces(instance))


def graph_from_text(text: str) -> Instance:
    """Read the text format from a string."""
    return read_text(Source("the text", [text]))[0]

"""The GRAPH argument of the commands."""

from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from mcs import Instance


def load_graph(name_or_path: str) -> "Instance":
    """Read a file, standard input for "-", or the teaching example of that name."""
    from mcs.formats import read_graph

    if name_or_path != "-" and not Path(name_or_path).exists():
        from mcs import examples

        if name_or_path in examples.names():
            return examples.load(name_or_path)
    return read_graph(name_or_path)

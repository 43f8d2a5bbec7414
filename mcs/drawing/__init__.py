"""Pictures of instances and trees, by matplotlib alone. They need no screen and no Graphviz."""

from mcs.drawing._figure import save_figure
from mcs.drawing._html import instance_html, result_html
from mcs.drawing._instance import draw
from mcs.drawing._reduction import draw_reduction

__all__ = ["draw", "draw_reduction", "instance_html", "result_html", "save_figure"]

"""Pictures of instances and trees."""

from mcs.drawing._figure import save_figure

__all__ = ["save_figure"]

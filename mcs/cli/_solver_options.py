"""The options that choose a solver."""

from typing import Annotated

import typer

SolverName = Annotated[
    str, typer.Option("--solver", metavar="NAME", help="See `python -m mcs solvers`.")
]
TimeLimit = Annotated[
    float | None,
    typer.Option(
        "--time-limit", metavar="SECONDS", min=0, help="Then return the best tree found so far."
    ),
]

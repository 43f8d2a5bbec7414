"""The options that choose where a batch runs. Their values go to `map_unordered` as they are."""

from typing import Annotated

import typer

Jobs = Annotated[int, typer.Option("--jobs", metavar="N", help="Work on N local cores at once.")]
Scheduler = Annotated[
    str | None,
    typer.Option(
        "--scheduler",
        metavar="ADDRESS",
        help="Work on the Dask cluster at this address, such as tcp://127.0.0.1:8786.",
    ),
]

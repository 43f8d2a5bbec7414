"""The command line, `python -m mcs`. Each command has a file, and imports lazily what it needs."""

from mcs.cli._common import make_app, run_app
from mcs.cli._convert import convert
from mcs.cli._draw import draw
from mcs.cli._explain import explain
from mcs.cli._identify import identify
from mcs.cli._reduce import reduce
from mcs.cli._solve import solve
from mcs.cli._solvers import solvers
from mcs.cli._tree import tree
from mcs.cli._verify import verify

__all__ = ["main"]


def main() -> None:
    """Run the command that the process's arguments name."""
    app = make_app("Solve the Maximum Colorful Subtree problem, and explain mass spectra with it.")
    for command in (solve, verify, solvers, convert, reduce, explain, draw, tree, identify):
        app.command()(command)
    run_app(app, "python -m mcs")

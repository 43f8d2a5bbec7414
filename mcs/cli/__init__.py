"""The command line, `python -m mcs`. Each command has a file, and imports lazily what it needs."""

from importlib import import_module
from importlib.util import find_spec

from mcs.cli._common import make_app, run_app

__all__ = ["main"]

_COMMANDS = "solve verify solvers convert reduce explain draw tree identify".split()


def main() -> None:
    """Run the command that the process's arguments name."""
    app = make_app("Solve the Maximum Colorful Subtree problem, and explain mass spectra with it.")
    for name in _COMMANDS:
        if find_spec(f"mcs.cli._{name}"):
            app.command()(getattr(import_module(f"mcs.cli._{name}"), name))
    run_app(app, "python -m mcs")

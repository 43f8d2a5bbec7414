"""The command line, `python -m harness`. Each command has a file, and imports lazily."""

from importlib import import_module
from importlib.util import find_spec

from mcs.cli._common import make_app, run_app

__all__ = ["main"]

_COMMANDS = ("run", "validate", "report", "fetch", "prove", "claims")


def main() -> None:
    """Run the command that the process's arguments name."""
    app = make_app("Validate and benchmark solvers of the Maximum Colorful Subtree problem.")
    for name in _COMMANDS:
        if find_spec(f"harness.cli._{name}"):
            app.command()(getattr(import_module(f"harness.cli._{name}"), name))
    run_app(app, "python -m harness")

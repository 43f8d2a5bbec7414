"""The command line, `python -m harness`. Each command has a file, and imports lazily."""

from harness.cli._accuracy import accuracy
from harness.cli._claims import claims
from harness.cli._fetch import fetch
from harness.cli._prove import prove
from harness.cli._report import report
from harness.cli._run import run
from harness.cli._validate import validate
from mcs.cli._common import make_app, run_app

__all__ = ["main"]


def main() -> None:
    """Run the command that the process's arguments name."""
    app = make_app("Validate and benchmark solvers of the Maximum Colorful Subtree problem.")
    for command in (run, validate, report, fetch, prove, claims, accuracy):
        app.command()(command)
    run_app(app, "python -m harness")

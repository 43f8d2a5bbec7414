"""What all commands share: the look of the help, and how errors become exit codes."""

import io
import os
import sys
import warnings
from typing import NoReturn

import typer

from mcs._errors import InputError
from mcs._printable import printable

EXIT_WRONG = 1
EXIT_BAD_INPUT = 2


def make_app(summary: str) -> typer.Typer:
    """An application with plain help. In a docstring, a `\\b` line keeps a paragraph unwrapped."""
    app = typer.Typer(
        no_args_is_help=True,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback(help=summary)(lambda: None)
    return app


def run_app(app: typer.Typer, program: str) -> None:
    """Run an application, turning bad input into one line and exit code 2."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    warnings.showwarning = lambda message, *_, **__: warn(str(message))
    try:
        app(prog_name=program)
    except InputError as error:
        _fail(str(error))
    except BrokenPipeError:
        # The reader left, as `head` does. Keep the interpreter's last flush from complaining.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        _fail(f"{error.filename}: {error.strerror}" if error.filename else str(error))


def warn(message: str) -> None:
    """Print a warning on standard error."""
    _report("warning", message)


def _fail(message: str) -> NoReturn:
    _report("error", message)
    sys.exit(EXIT_BAD_INPUT)


def _report(kind: str, message: str) -> None:
    print(f"{kind}:", "\n".join(map(printable, message.split("\n"))), file=sys.stderr)

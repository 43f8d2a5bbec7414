"""Keep users' text as text in DOT, spreadsheets and pictures."""

import re

from mcs._printable import printable

_FORMULA = re.compile(r"'*(\s*[=+\-@]|[\t\r])")
_NUMBER = re.compile(r"[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?")


def dot_string(text: object) -> str:
    r"""A quoted DOT string that Graphviz shows as written. A newline breaks the line.

    >>> print(dot_string('say "a\\N" &amp;\ngo'))
    "say \"a\\N\" &amp;amp;\ngo"
    """
    shown = "\n".join(map(printable, str(text).split("\n")))
    for plain, escaped in (("\\", "\\\\"), ('"', '\\"'), ("&", "&amp;"), ("\n", "\\n")):
        shown = shown.replace(plain, escaped)
    return f'"{shown}"'


def csv_cell(value: object) -> str:
    """A value for `csv.writer`, with a leading ' where a spreadsheet would see a formula.

    >>> csv_cell("=1+1"), csv_cell(-2.5), csv_cell(None)
    ("'=1+1", '-2.5', '')
    """
    text = "" if value is None else str(value)
    return f"'{text}" if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text


def from_csv_cell(cell: str) -> str:
    """Undo `csv_cell`."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell

"""Two columns, m/z and intensity, perhaps under a title or a header."""

import re
from collections.abc import Iterator
from pathlib import Path

from mcs.formats._limits import MAX_TITLE_LINES
from mcs.formats._source import Source
from mcs.spectra._readers import numbers
from mcs.spectra._readers.record import Record

_FIELD = re.compile(r"[#\s\"]*([^:=]+)[:=]([^\"]*)")


def read(source: Source) -> Iterator[Record]:
    """Yield the file's one record. A title such as `precursor: 195.0877` counts as a field."""
    record, titles = Record(source.name), 0
    for number, line in source.lines():
        bare = line.strip(' \t,;"')
        if not bare:
            continue
        if not bare.startswith("#") and (record.peaks or _is_peak_line(line)):
            record.read_peak(line, number)
            continue
        if field := _FIELD.match(bare):
            record.set(field[1], field[2], number)
        titles += not bare.startswith("#")
        if titles > MAX_TITLE_LINES:
            break
    if not record.peaks and not record.problem:
        raise source.error("no spectra: this is not MGF, MSP, MassBank, .ms, mzML or a peak list")
    record.set("name", Path(source.name.removesuffix(".gz")).stem)
    yield record


def _is_peak_line(line: str) -> bool:
    """A damaged first peak is no title, and a title such as `20 eV` is no peak."""
    fields = numbers.columns(line)
    is_damaged = re.match(r"\d+[.,]\d+($|[^.\d])", fields[0]) if fields else None
    return bool(numbers.peak(fields) or is_damaged)

"""Finding a table in a CSV, TSV or xlsx file: its separator or sheet, and its header row."""

import io
import warnings
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from fractions import Fraction
from itertools import islice
from math import isfinite
from typing import Any

from pbexact.errors import FileError, quote
from pbexact.formats.amounts import spell
from pbexact.formats.decoding import as_utf8
from pbexact.formats.files import too_large
from pbexact.formats.reading import Reading
from pbexact.formats.rows import DELIMITERS, Columns, Row, lines_of, rows_of
from pbexact.limits import MAX_FILE_BYTES

Table = tuple[Columns, Iterator[Row]]
_MOST_TITLE_ROWS = 30
_NO_DELIMITER = "\x1f"  # For a table of one column, whose commas belong to its cells.


def find_table(
    data: bytes, reading: Reading, is_header: Callable[[Columns], bool], wanted: str
) -> Table:
    """The table under the first row that `is_header` accepts. `wanted` describes such a row."""

    def under_header(rows: Iterator[Row]) -> Table | None:
        for row in islice(rows, _MOST_TITLE_ROWS):
            if is_header(columns := Columns(row, reading)):
                return columns, rows
        return None

    if data.startswith(b"PK\x03\x04"):
        sheets = {name: t for name, rows in _sheets(data, reading) if (t := under_header(rows))}
        if len(sheets) > 1:
            cause = f"the sheets {quote(list(sheets))} could each be the table; save one alone"
            raise reading.error(None, cause)
        tables = list(sheets.values())
    else:
        text, tables = as_utf8(data, reading), []
        for delimiter in _NO_DELIMITER + DELIMITERS:
            with suppress(FileError):  # Quotes need not make sense under a wrong separator.
                tables += filter(None, [under_header(rows_of(lines_of(text), delimiter, reading))])
    if not tables:
        raise reading.error(1, f"no header row found: expected {wanted}")
    return min(tables, key=lambda table: (-table[0].width, table[0].line))


def _sheets(data: bytes, reading: Reading) -> list[tuple[str, Iterator[Row]]]:
    try:
        from openpyxl import load_workbook
    except ImportError:
        cause = "reading a workbook needs the xlsx extra (pip install openpyxl); or save it as CSV"
        raise reading.error(None, cause) from None
    with _as_workbook(reading):
        if (
            sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist())
            > MAX_FILE_BYTES
        ):
            raise too_large(reading.name)
        workbook = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        return [(sheet.title, _sheet_rows(sheet, reading)) for sheet in workbook.worksheets]


@contextmanager
def _as_workbook(reading: Reading) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except FileError:
        raise
    except Exception as error:  # openpyxl raises whatever its damaged input leads to.
        raise reading.error(None, f"not a readable xlsx workbook ({quote(error)})") from None


def _sheet_rows(sheet: Any, reading: Reading) -> Iterator[Row]:
    sheet.reset_dimensions()  # Some programs declare a wrong size, which would drop rows.
    rows, widest = enumerate(sheet.iter_rows(values_only=True), 1), 0
    while True:
        with _as_workbook(reading):
            line, values = next(rows, (0, ()))
        if not line:
            return
        if any(cells := [_cell_text(value) for value in values]):
            widest = max(widest, len(cells))
            yield line, cells + [""] * (widest - len(cells))


def _cell_text(value: object) -> str:
    if isinstance(value, float) and isfinite(value):
        return spell(Fraction(f"{value:.15g}"))  # The digits that a spreadsheet shows.
    return "" if value is None else str(value).replace("_x000D_", "").strip()

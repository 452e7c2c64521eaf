"""The grids of cells that a file may be: one for each separator, or for each sheet."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, partial
from itertools import islice, product
from typing import TypeVar

from pbexact.election.vocabulary import folded
from pbexact.formats.decoding import as_utf8
from pbexact.formats.reading import Reading
from pbexact.formats.rows import DELIMITERS, Row, lines_of, rows_of
from pbexact.formats.tables.workbooks import Sheet, sheets_of
from pbexact.runtime.errors import FileError, quote
from pbexact.words.phrases import counted, listing

MOST_TITLE_ROWS = 30
_SAMPLE_ROWS = 500
_NO_DELIMITER = "\x1f"  # For a table of one column, whose commas belong to its cells.
T = TypeVar("T")


class Grid:
    """It comes from a workbook's `sheet`, or else from `text`."""

    def __init__(
        self,
        rows: Callable[[], Iterator[Row]],
        reading: Reading,
        sheet: Sheet | None = None,
        text: bytes = b"",
    ) -> None:
        self.rows, self.sheet, self.text, self._reading = rows, sheet, text, reading

    @cached_property
    def sample(self) -> list[Row]:
        """The first rows, enough to tell how the table is laid out."""
        rows: list[Row] = []
        # Quotes need not make sense under a wrong separator. Under the right one, `rows` will tell.
        try:
            for row in islice(self.rows(), _SAMPLE_ROWS):
                rows.append(row)
        except FileError:
            if self.sheet is not None:
                raise
        return rows

    def require_values(self, rows: Iterable[Row], matters: Callable[[int], bool]) -> None:
        """Refuse a formula that has no value, in these rows and in a column that matters."""
        formulas = self.sheet.formulas if self.sheet else {}
        for line, _ in rows if formulas else ():
            for at, address in formulas.get(line, {}).items():
                if matters(at):
                    raise self._reading.error(
                        line,
                        f"the formula in cell {address} was never calculated; open the workbook in "
                        "a spreadsheet, recalculate it and save it again",
                    )

    def note_hidden(self, rows: Iterable[Row]) -> None:
        hidden = self.sheet.hidden_rows() if self.sheet else set()
        if lines := [str(line) for line, _ in rows if line in hidden]:
            self._reading.notices.append(
                f"{counted(len(lines), 'hidden row')} ({listing(lines)}) counted like any other; "
                "if a filter was meant to leave them out, delete them or pass --keep"
            )


def grids_of(data: bytes, reading: Reading) -> list[Grid]:
    if data.startswith(b"PK\x03\x04"):
        return [Grid(sheet.rows, reading, sheet) for sheet in sheets_of(data, reading)]
    text = as_utf8(data, reading)
    delimiters = [_NO_DELIMITER, *(d for d in DELIMITERS if d.encode() in text)]
    grids = [Grid(partial(_text_rows, text, d, reading), reading, text=text) for d in delimiters]
    # Under a wrong separator, a header could pass for a title and the first ballot for the header.
    return list(filter(_is_rectangle, grids)) or grids


def _is_rectangle(grid: Grid) -> bool:
    widths = {len(cells) for _, cells in grid.sample}
    return len(widths) == 1 and min(widths) > 1 and len(grid.sample) > 1


def _text_rows(text: bytes, delimiter: str, reading: Reading) -> Iterator[Row]:
    return rows_of(lines_of(text), delimiter, reading)


def is_named(grid: Grid, names: Iterable[str]) -> bool:
    return grid.sheet is not None and folded(grid.sheet.name) in map(folded, names)


def locate(
    grids: Sequence[Grid],
    named: Sequence[str],
    finders: Sequence[Callable[[list[Row]], T | None]],
    merit: Callable[[T], tuple[int, ...]],
    reading: Reading,
) -> tuple[Grid, T] | None:
    """The grid that holds the table: the only such sheet, or the separator of most merit."""
    for some, find in product((True, False), finders):
        tried = (g for g in grids if is_named(g, named) == some and g.sample)
        tables = [(grid, table) for grid in tried if (table := find(grid.sample)) is not None]
        if len(sheets := [grid.sheet.name for grid, _ in tables if grid.sheet]) > 1:
            cause = f"the sheets {quote(sheets)} could each be the table; name one with --sheet"
            raise reading.error(None, cause)
        if tables:
            return max(tables, key=lambda table: merit(table[1]))
    return None


def not_found(grids: Sequence[Grid], wanted: str, reading: Reading) -> FileError:
    for grid in grids:
        grid.require_values(grid.sample, lambda at: True)
    first = max(
        (grid.sample[0] for grid in grids if grid.sample), key=lambda row: len(row[1]), default=None
    )
    seen = f" among {quote(', '.join(first[1]))}" if first else ""
    return reading.error(first[0] if first else 1, f"no header row found{seen}: expected {wanted}")


def cell_at(row: Row, at: int) -> str:
    return row[1][at] if at < len(row[1]) else ""


def column_at(rows: Iterable[Row], at: int) -> list[str]:
    return [cells[at] if at < len(cells) else "" for _, cells in rows]


def filled(row: Row) -> int:
    return sum(map(bool, row[1]))


def is_numbering(cells: Sequence[str]) -> bool:
    """Whether the cells count the rows, from 0 or 1."""
    first = int(cells[:1] != ["0"])
    return all(cell == str(number) for number, cell in enumerate(cells, first))

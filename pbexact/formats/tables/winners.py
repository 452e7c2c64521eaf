"""Which column of the projects table holds the result."""

import re
from collections.abc import Container, Sequence

from pbexact.formats import headings
from pbexact.formats.rows import Row
from pbexact.formats.tables.header import Header, column_option
from pbexact.formats.tables.sheets import column_at
from pbexact.model.errors import quote
from pbexact.model.marks import is_result_mark, plain_mark, yes_or_no

_WON = {"winner", "winning", "won", "funded", "awarded", "elected", "chosen", "ganador"}
_LOST = {"lost", "loser", "unfunded", "unselected", "rejected", "unsuccessful", "shortlisted"}
_LOST |= {f"not {word}" for word in _WON}
_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4}")


def is_date(cell: str) -> bool:
    return bool(_DATE.match(cell))


def result_mark(cell: str) -> str:
    """The cell as a mark of Pabulib's, if it is a word for winning or the date of the win."""
    mark = plain_mark(cell)
    return "1" if mark in _WON or is_date(cell) else "0" if mark in _LOST else cell


def result_column(header: Header, rows: Sequence[Row], taken: Container[int]) -> int | None:
    chosen = header.column("selected")
    if header.is_given("selected"):
        return chosen
    marks = {}
    for at in range(header.width):
        cells = column_at(rows, at)
        says_so = headings.is_result(header.titles[at]) or _WON & set(map(plain_mark, set(cells)))
        if at == chosen or (at not in taken and says_so and any(cells)):
            marks[at] = list(map(result_mark, cells))
    winners = {at: [bool(yes_or_no(mark)) for mark in column] for at, column in marks.items()}
    readable = [at for at, column in marks.items() if all(map(is_result_mark, column))]
    if chosen is None and not readable:
        return None
    chosen = readable[0] if chosen is None else chosen
    for at, funded in winners.items():
        if funded != winners[chosen] and (any(funded) or at in readable):
            one, other = header.title(chosen), header.title(at)
            raise header.error(
                f"the columns {quote(one)} and {quote(other)} could each be the result, and they "
                f"differ; name the right one, as in {column_option('selected', other)}"
            )
    return chosen

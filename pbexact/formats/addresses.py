"""Noticing e-mail addresses before they are written to a file that may be published."""

import re
from collections.abc import Iterable, Iterator, Sequence

from pbexact.election.election import Election
from pbexact.formats.pabulib.source import file_behind
from pbexact.runtime.errors import quote
from pbexact.words.phrases import listing

_ADDRESS = re.compile(r"[\w+-]@[\w-]{1,63}\.[^\W\d]")


def _holding_addresses(titles: Sequence[str], rows: Iterable[Sequence[str]]) -> list[str]:
    found = {
        title
        for cells in rows
        if "@" in "".join(cells)
        for title, cell in zip(titles, cells, strict=False)
        if _ADDRESS.search(cell)
    }
    return [title for title in titles if title in found]


def address_notices(election: Election) -> Iterator[str]:
    if (source := file_behind(election)) is None:
        return
    projects = source.projects
    kept = (projects.rows[project][1] for project in election.projects)
    titles = _holding_addresses(projects.columns.titles, kept)
    if source.text is None or b"@" in source.text:
        columns, rows = source.votes()
        titles += _holding_addresses(columns.titles, (cells for _, cells in rows))
    if titles:
        yield (
            f"the file gets e-mail addresses, under {listing(list(map(quote, titles)), 20)}; "
            "take them out before you publish it"
        )

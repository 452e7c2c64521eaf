"""Which columns hold the marks, beside a list or in pairs."""

import re
from collections.abc import Sequence

from pbexact.election.marks import is_among, is_missing, is_positive
from pbexact.election.vocabulary import words
from pbexact.formats import headings
from pbexact.formats.rows import Row
from pbexact.formats.tables.layouts import Layout
from pbexact.formats.tables.references import References
from pbexact.formats.tables.sheets import column_at


def marks_in(cell: str) -> list[str]:
    return [] if is_missing(cell) else re.findall(r"[^,;|\s\[\]]+", cell)


def mark_columns(layout: Layout, rows: Sequence[Row], references: References) -> list[int]:
    """One, or one after each column of a list, or none."""
    header = layout.header
    if layout.name == "pairs" or header.is_given("mark"):
        usual = layout.column("mark")
    else:
        usual = header.find("points")
    if usual is not None or header.is_given("mark"):
        return [] if usual is None else [usual]
    following = [at + 1 for at in layout.places if at + 1 < header.width]
    if (
        following[1:]
        and len(following) == len(layout.places)
        and all(
            at not in layout.places and _marks_a_slot(header.titles[at], column_at(rows, at))
            for at in following
        )
    ):
        return following
    free = (at for at in range(header.width) if at not in layout.places)
    return [at for at in free if _is_beyond_doubt(layout, rows, references, at)][:1]


def _marks_a_slot(title: str, cells: list[str]) -> bool:
    present = {cell for cell in cells if not is_missing(cell)}
    return headings.is_points(title) or (
        bool(present) and all(is_among(cell, "for", "against") for cell in present)
    )


def _is_beyond_doubt(layout: Layout, rows: Sequence[Row], references: References, at: int) -> bool:
    """Under a looser title, marks are taken only where they leave each vote an approval."""
    title, is_pairs = layout.header.titles[at], layout.name == "pairs"
    if not (headings.is_points(title) or (is_pairs and headings.is_rank(title))):
        return False
    cells = column_at(rows, at)
    columns = [column_at(rows, place) for place in layout.places]
    lengths = [sum(len(references.in_list(c)) for c in row) for row in zip(*columns, strict=True)]
    marks = [[cell] * bool(cell) if is_pairs else marks_in(cell) for cell in cells]
    if [*map(len, marks)] != lengths or not all(is_positive(m) for row in marks for m in row):
        return False
    if headings.is_rank(title):  # It may be a polling place.
        voters = column_at(rows, layout.column("voter") or 0)
        return len({*zip(voters, cells, strict=True)}) > len({*voters})
    # A form gives each voter a score of their own.
    return any(lengths) and (max(lengths) > 1 or words(title) != {"score"})

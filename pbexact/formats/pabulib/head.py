"""All of a .pb file that comes before the votes."""

import re
from contextlib import suppress

from pbexact.formats.amounts import Amounts
from pbexact.formats.pabulib.meta import Meta
from pbexact.formats.pabulib.sections import Sections
from pbexact.formats.pabulib.unquoted import rejoined
from pbexact.formats.projects import Projects
from pbexact.formats.reading import Reading
from pbexact.runtime.errors import FileError
from pbexact.words import notices as say

# A cell that opens with a quotation mark and does not end with its partner on the same line.
_LOOSE_QUOTE = re.compile(rb'(?:^|[;\t\r\n]) *"(?:[^"\r\n]|"")*+(?!" *[;\t\r\n])')
_VOTES = re.compile(rb'[\r\n][ "]*votes[ \t";,|]*[\r\n]', re.IGNORECASE)


class Head:
    """`votes` is the table that follows, still to be read."""

    def __init__(self, text: bytes, reading: Reading, unquoted: bool) -> None:
        self.reading, self.unquoted = reading, unquoted
        self.sections = sections = Sections(text, reading, unquoted)
        self.meta = meta = Meta(sections, reading)
        columns, rows = sections.table("projects")
        if unquoted:
            rows = rejoined(columns, rows, sections.delimiter, reading)
        id_at, cost_at = columns.require("project_id"), columns.require("cost")
        self.projects = projects = Projects(columns, rows, id_at, cost_at, reading)
        self.votes = sections.table("votes")
        meta.check_count("num_projects", len(projects.rows), sections.line)

        budget = meta.values["budget"]
        # Beside a limit this small, 1.250 as 1250 would be over ten times all the money there is.
        usual_mark = "." if re.fullmatch(r"\d\d?", budget) else None
        amounts = Amounts([budget, *projects.column(cost_at).values()], reading, usual_mark)
        self.limit = amounts.read(budget, say.THE_LIMIT(), meta.lines["budget"])
        self.costs = projects.costs(amounts)
        projects.selected()  # A mark that is not known may be a piece of a name.


def read_head(text: bytes, reading: Reading) -> Head:
    """The head as CSV, or as written by a program that quotes nothing where only that fits."""

    def attempt(unquoted: bool) -> Head:
        return Head(text, Reading(reading.name, reading.options), unquoted)

    try:
        head = attempt(unquoted=False)
    except FileError:
        with suppress(FileError):
            return _noted(attempt(unquoted=True), text)
        raise
    if _has_loose_quote(text):
        # Two stray marks can pass for one long cell, which hides the rows between them.
        with suppress(FileError):
            other = attempt(unquoted=True)
            declared, found = head.meta.count("num_projects"), len(head.projects.rows)
            is_whole = len(other.projects.rows) == found and not _spans_lines(head)
            if is_whole or (declared != found and len(other.projects.rows) > found):
                return _noted(other, text)
    return head


def _has_loose_quote(text: bytes) -> bool:
    end = _VOTES.search(text)
    return bool(end and _LOOSE_QUOTE.search(text, 0, end.start() + 1))


def _spans_lines(head: Head) -> bool:
    rows = [head.meta.values.values(), *(cells for _, cells in head.projects.rows.values())]
    return any("\n" in cell for row in rows for cell in row)


def _noted(head: Head, text: bytes) -> Head:
    if _has_loose_quote(text):
        head.reading.notices.append(say.LOOSE_QUOTES())
    return head

"""What a file held beyond the election, kept for writing it again."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

from pbexact.formats.pabulib.sections import Sections
from pbexact.formats.projects import Projects
from pbexact.formats.reading import Reading, ReadOptions
from pbexact.formats.rows import Columns, Row

# The format has no counts, so the writer repeats a counted ballot and names it in this column.
COUNTED_COLUMN = "counted_ballot"


@dataclass(frozen=True)
class Source:
    projects: Projects
    text: bytes | None = None  # Kept whole: the voters' cells would take far more memory.
    unquoted: bool = False
    rule: str | None = None

    def votes(self) -> tuple[Columns, Iterator[Row]] | None:
        if self.text is None:
            return None
        sections = Sections(self.text, Reading("the election's file", ReadOptions()), self.unquoted)
        list(chain(sections.rows("meta"), sections.rows("projects")))
        return sections.table("votes")

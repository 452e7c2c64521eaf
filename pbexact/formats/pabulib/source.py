"""What a file held beyond the election, kept for recounts and for writing it again."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import accumulate, chain
from typing import TypeVar

from pbexact.election.cast import APPROVAL_TYPES, Cast, Origin, Poll
from pbexact.election.election import Election, source_of
from pbexact.election.marks import to_points
from pbexact.election.scope import whole_of
from pbexact.formats.pabulib.sections import Sections
from pbexact.formats.projects import Projects
from pbexact.formats.reading import Reading, ReadOptions
from pbexact.formats.rows import Columns, Row, listed

T = TypeVar("T")
# The format has no counts, so the writer repeats a counted ballot and names it in this column.
COUNTED_COLUMN = "counted_ballot"


@dataclass(frozen=True)
class Source(Origin):
    projects: Projects
    limit: Fraction | None = None
    text: bytes | None = None  # Kept whole: the voters' cells would take far more memory.
    unquoted: bool = False
    rule: str | None = None
    vote_type: str = "approval"
    rows: Sequence[Row] = ()  # In place of the text, the VOTES that tables gave, header first.

    def votes(self) -> tuple[Columns, Iterator[Row]]:
        reading = Reading("the election's file", ReadOptions())
        if self.text is None:
            copies = ((line, list(cells)) for line, cells in self.rows)
            return Columns(next(copies), reading), copies
        sections = Sections(self.text, reading, self.unquoted)
        list(chain(sections.rows("meta"), sections.rows("projects")))
        return sections.table("votes")

    def poll(self, counts: Sequence[int]) -> Poll | None:
        if self.vote_type in APPROVAL_TYPES:
            return None
        columns, rows = self.votes()
        vote_at, points_at = columns.require("vote"), columns.find("points")
        if points_at is None and self.vote_type != "ordinal":
            return None

        @cache
        def cast(vote: str, points: str | None) -> Cast:
            # pabutools writes None in an empty cell.
            ids = listed("" if vote == "None" and vote not in self.projects.rows else vote)
            if points is None:
                return Cast(tuple(ids))
            return Cast(tuple(ids), tuple(map(to_points, listed(points) if ids else ())))

        ballots = [
            cast(cells[vote_at], None if points_at is None else cells[points_at])
            for cells in map(columns.fit, rows)
        ]
        return Poll(self.vote_type, one_per_voter(ballots, counts), self.projects.titled("score"))

    def voter_columns(self, names: Sequence[str], counts: Sequence[int]) -> dict[str, list[str]]:
        columns, rows = self.votes()
        places = {name: columns.headings.index(name) for name in names if name in columns.headings}
        voters = one_per_voter(list(map(columns.fit, rows)), counts) if places else []
        return {name: [cells[at] for cells in voters] for name, at in places.items()}

    def project_column(self, name: str) -> dict[str, str]:
        return self.projects.titled(name)


def one_per_voter(rows: Sequence[T], counts: Sequence[int]) -> list[T]:
    """A counted ballot takes as many rows as its count."""
    return [rows[end - 1] for end in accumulate(counts)]


def file_behind(election: Election) -> Source | None:
    return source if isinstance(source := source_of(whole_of(election)), Source) else None

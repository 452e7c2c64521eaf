"""What the user has said about their tables."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from pbexact.election.cast import Score
from pbexact.election.marks import approves, is_among, is_positive, plain_mark, to_points
from pbexact.election.scope import EVERYTHING, Scope
from pbexact.runtime.choices import BALLOT_ROLES, PROJECT_ROLES
from pbexact.runtime.errors import ArgumentError, choose, quote


class OnePool(NamedTuple):
    """The rows of both tables that have `value` in the column `title`."""

    title: str
    value: str
    others: Collection[str]  # Any value beyond these would be in no pool.


@dataclass(frozen=True)
class Choices:
    """The fields are the options of `convert`."""

    layout: str = "auto"
    columns: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # Titles, by role.
    keep: tuple[tuple[str, str], ...] = ()  # Titles and values.
    header_rows: int | None = None
    yes: frozenset[str] = frozenset()
    marks: Mapping[str, Score] = field(default_factory=dict)
    won: frozenset[str] = frozenset()
    vote_type: str | None = None
    sheets: tuple[str, ...] = ()
    transpose: bool = False
    scope: Scope = EVERYTHING
    pool: OnePool | None = None

    @classmethod
    def of(
        cls,
        layout: str = "auto",
        columns: Iterable[str] = (),
        keep: Iterable[str] = (),
        header_rows: int | None = None,
        yes: Iterable[str] = (),
        marks: Iterable[str] = (),
        won: Iterable[str] = (),
        vote_type: str | None = None,
        sheets: Iterable[str] = (),
        transpose: bool = False,
    ) -> "Choices":
        titles: dict[str, tuple[str, ...]] = {}
        for given, title in (_pair(column, "--column ROLE=TITLE") for column in columns):
            role = choose("column role", given, (*PROJECT_ROLES, *BALLOT_ROLES))
            if role in titles and role not in ("vote", "against"):
                raise ArgumentError(
                    f"--column {role}= is given twice; only vote and against may be"
                )
            titles[role] = (*titles.get(role, ()), title)
        kept = tuple(_pair(condition, "--keep COLUMN=VALUE") for condition in keep)
        approving, graded = frozenset(map(plain_mark, yes)), dict(map(_graded, marks))
        if approving and (graded or vote_type not in (None, "approval")):
            raise ArgumentError("--yes gives approvals alone; for points pass only --mark")
        winning = frozenset(map(plain_mark, won))
        return cls(
            layout,
            titles,
            kept,
            header_rows,
            approving,
            graded,
            winning,
            vote_type,
            tuple(sheets),
            transpose,
        )

    def points(self, mark: str) -> Score | None:
        """What a mark gives a project: 1 for a tick. None if that is not known."""
        if self.yes:
            return int(plain_mark(mark) in self.yes)
        if plain_mark(mark) in self.marks:
            return self.marks[plain_mark(mark)]
        if is_positive(mark) is not None:
            return to_points(mark)
        if (answer := approves(mark)) is None or (answer and self.scope.changes_ballots):
            return None
        return -1 if is_among(mark, "against") else int(answer)

    def approves(self, mark: str) -> bool | None:
        if not (self.yes or self.marks or self.scope.changes_ballots):
            return approves(mark)
        if (points := self.points(mark)) is None:
            return None
        if self.scope.top:
            return 1 <= points <= self.scope.top
        return points > 0 and points >= (self.scope.min_points or 0)


def _pair(text: str, form: str) -> tuple[str, str]:
    before, equals, after = text.partition("=")
    if not equals:
        raise ArgumentError(f"expected {form}, not {quote(text)}")
    return before.strip(), after.strip()


def _graded(text: str) -> tuple[str, Score]:
    mark, equals, points = text.rpartition("=")
    if not equals or is_positive(points.strip()) is None:
        raise ArgumentError(f"expected --mark MARK=POINTS, as in good=2, not {quote(text)}")
    return plain_mark(mark), to_points(points)

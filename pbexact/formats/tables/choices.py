"""What the user has said about their tables."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from pbexact.model.choices import ROLES
from pbexact.model.errors import ArgumentError, choose, quote
from pbexact.model.marks import approves, is_positive, plain_mark, to_points
from pbexact.model.scope import EVERYTHING, Scope


@dataclass(frozen=True)
class Choices:
    layout: str = "auto"
    columns: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # Titles, by role.
    keep: tuple[tuple[str, str], ...] = ()  # Titles and values.
    header_rows: int | None = None
    yes: frozenset[str] = frozenset()
    scope: Scope = EVERYTHING

    @classmethod
    def of(
        cls,
        layout: str,
        columns: Iterable[str],
        keep: Iterable[str],
        header_rows: int | None,
        yes: Iterable[str],
    ) -> "Choices":
        titles: dict[str, tuple[str, ...]] = {}
        for given, title in (_pair(column, "--column ROLE=TITLE") for column in columns):
            role = choose("column role", given, ROLES)
            if role in titles and role != "vote":
                raise ArgumentError(f"--column {role}= is given twice; only vote may be")
            titles[role] = (*titles.get(role, ()), title)
        kept = tuple(_pair(condition, "--keep COLUMN=VALUE") for condition in keep)
        return cls(layout, titles, kept, header_rows, frozenset(map(plain_mark, yes)))

    def approves(self, mark: str) -> bool | None:
        if self.yes:
            return plain_mark(mark) in self.yes
        if not self.scope.changes_ballots:
            return approves(mark)
        if is_positive(mark) is None:
            return False if approves(mark) is False else None
        number = to_points(mark)
        return (
            1 <= number <= top
            if (top := self.scope.top)
            else number >= (self.scope.min_points or 0)
        )


def _pair(text: str, form: str) -> tuple[str, str]:
    before, equals, after = text.partition("=")
    if not equals:
        raise ArgumentError(f"expected {form}, not {quote(text)}")
    return before.strip(), after.strip()

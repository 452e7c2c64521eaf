"""What an answer rests on beyond its file: the reading options, and another limit."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from pbexact.election.cast import Origin
from pbexact.election.election import Election, source_of
from pbexact.election.naming import compared
from pbexact.election.scope import scope_of, whole_of
from pbexact.words.figures import exact
from pbexact.words.notices import READ_WITH, READ_WITH_LIMIT
from pbexact.words.text import tell_flags


@dataclass(frozen=True)
class Premises:
    election: Election

    @property
    def file_limit(self) -> Fraction:
        source = source_of(whole_of(self.election))
        filed = source.limit if isinstance(source, Origin) else None
        return self.election.limit if filed is None else filed

    @property
    def has_other_limit(self) -> bool:
        return self.election.limit != self.file_limit

    def flags(self) -> list[str]:
        limit = ["--limit", exact(self.election.limit)] * self.has_other_limit
        return [*scope_of(self.election).flags(), *limit]

    def to_json(self) -> dict[str, Any]:
        scope = scope_of(self.election)
        reading = {"read_with": scope.to_json()} if scope else {}
        return reading | ({"file_limit": exact(self.file_limit)} if self.has_other_limit else {})

    def limits(self) -> dict[str, str]:
        """The two, as blanks."""
        limit, own = compared(self.election, self.election.limit, self.file_limit)
        return {"limit": limit, "file_limit": own}

    def sentence(self) -> str:
        """Empty for the file as it stands."""
        if not (options := tell_flags(self.flags())):
            return ""
        if self.has_other_limit:
            return READ_WITH_LIMIT(options=options, **self.limits())
        return READ_WITH(options=options)

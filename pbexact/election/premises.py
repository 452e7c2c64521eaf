"""What an answer rests on beyond its file: the reading options, and another limit."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from pbexact.election.election import Election
from pbexact.election.naming import compared
from pbexact.election.scope import scope_of
from pbexact.words.figures import exact
from pbexact.words.notices import READ_WITH, READ_WITH_LIMIT
from pbexact.words.text import tell_flags


@dataclass(frozen=True)
class Premises:
    election: Election
    file_limit: Fraction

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

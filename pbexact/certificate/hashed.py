"""All that the checker knows of an election: the rows that a certificate's hash covers."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from hashlib import sha256

Ballot = tuple[int, ...]  # Sorted places in the list of projects.


@dataclass(frozen=True)
class HashedRows:
    limit: Fraction
    projects: Sequence[str]
    costs: Sequence[Fraction]  # In step with the projects.
    voters: Sequence[str]
    counts: Sequence[int]  # In step with the voters,
    ballots: Sequence[Ballot]  # as these are.
    caps: Sequence[tuple[Sequence[int], Fraction]] = ()  # Each one's projects, and its limit.

    @cached_property
    def digest(self) -> str:
        """A hash of the content, whatever the order of projects and voters."""
        ids = {ballot: sorted(self.projects[at] for at in ballot) for ballot in set(self.ballots)}
        costs = sorted(zip(self.projects, map(str, self.costs), strict=True))
        cast = zip(self.voters, self.counts, map(ids.__getitem__, self.ballots), strict=True)
        caps = [(sorted(self.projects[at] for at in held), str(most)) for held, most in self.caps]
        return _digest([str(self.limit), costs, sorted(cast), *[caps] * bool(caps)])


def _digest(value: object) -> str:
    return sha256(json.dumps(value, separators=(",", ":")).encode("ascii")).hexdigest()


def budget_digest(funded: Iterable[str]) -> str:
    return _digest(sorted(funded))

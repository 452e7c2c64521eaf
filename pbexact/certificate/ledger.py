"""The checker's own count of an election, in Python integers."""

from collections import Counter
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cached_property
from math import gcd, lcm
from typing import NamedTuple

from pbexact.certificate.hashed import Ballot, HashedRows
from pbexact.certificate.limits import Limit, Limits
from pbexact.certificate.standards import Standard
from pbexact.runtime.errors import quote


class Group(NamedTuple):
    """A witness's voters: their ballots with counts, their head count, and their bundle."""

    ballots: Counter[Ballot]
    size: int
    bundle: frozenset[int]


class Shortfall(NamedTuple):
    """A group that gets too little. It violates the axiom once its level reaches `price`."""

    price: int
    deserves: int | Fraction  # In grains, or in projects.
    receives: int | Fraction


class Ledger:
    """Money is in grains, so every bundle's cost is a whole number."""

    def __init__(self, rows: HashedRows, check_time: Callable[[], None] = lambda: None) -> None:
        self.rows, self.check_time = rows, check_time
        self.voters = sum(rows.counts)
        self.project_at = {project: at for at, project in enumerate(rows.projects)}
        amounts = rows.costs
        self.grain = Fraction(
            gcd(*(cost.numerator for cost in amounts)) or 1,
            lcm(*(cost.denominator for cost in amounts)),
        )
        self.costs = [int(cost / self.grain) for cost in amounts]
        self.unit = min((cost for cost in self.costs if cost), default=1)
        self.limit = rows.limit / self.grain
        caps = (Limit(frozenset(projects), int(most / self.grain)) for projects, most in rows.caps)
        self.limits = Limits(self.costs, int(self.limit), caps)

    @cached_property
    def row_of(self) -> dict[str, int]:
        return {voter: row for row, voter in enumerate(self.rows.voters)}

    @cached_property
    def ballots(self) -> Counter[Ballot]:
        cast: Counter[Ballot] = Counter()
        for ballot, count in zip(self.rows.ballots, self.rows.counts, strict=True):
            cast[ballot] += count
        return cast

    @cached_property
    def approvers(self) -> list[list[tuple[Ballot, int]]]:
        """For each project, the ballots that have it, with their counts."""
        return _by_project(self.ballots, len(self.costs))

    @cached_property
    def votes(self) -> list[int]:
        return [sum(count for _, count in cast) for cast in self.approvers]

    def cost(self, projects: Iterable[int]) -> int:
        return sum(self.costs[project] for project in projects)

    def worth(self, standard: Standard) -> list[int]:
        return self._counts if standard.by_count else self.costs

    @cached_property
    def _counts(self) -> list[int]:
        return [min(cost, 1) for cost in self.costs]

    def sat(self, standard: Standard, projects: Iterable[int]) -> int:
        return sum(map(self.worth(standard).__getitem__, projects))

    def own(self, standard: Standard, funded: frozenset[int]) -> dict[Ballot, int]:
        self.check_time()
        return {ballot: self.sat(standard, funded.intersection(ballot)) for ballot in self.ballots}

    def scale(self, standard: Standard) -> Fraction:
        """One step of worth, as certificates write it."""
        return Fraction(1) if standard.by_count else self.grain

    def value(self, standard: Standard, bundle: frozenset[int], had: frozenset[int]) -> int:
        """A group that claims the bundle, and lacks what is outside `had`, must get this much."""
        if not (lacking := [self.costs[project] for project in bundle - had]):
            return 0
        gap = {None: 1, "cheapest": min(lacking), "dearest": max(lacking)}[standard.up_to]
        return self.sat(standard, bundle) - gap + 1

    def priced(self, projects: Iterable[int]) -> frozenset[int]:
        """Without the free projects, which the axioms ignore."""
        return frozenset(project for project in projects if self.costs[project])

    def pot(self, standard: Standard, spent: int) -> Fraction:
        return self.limit if standard.of_limit else Fraction(spent)

    def level(self, size: int, pot: Fraction) -> int:
        """The share of `size` voters, rounded down to whole grains."""
        return size * pot.numerator // (self.voters * pot.denominator)

    def name(self, project: int) -> str:
        return quote(self.rows.projects[project])


def _by_project(ballots: Counter[Ballot], projects: int) -> list[list[tuple[Ballot, int]]]:
    approvers: list[list[tuple[Ballot, int]]] = [[] for _ in range(projects)]
    for cast in ballots.items():
        for project in cast[0]:
            approvers[project].append(cast)
    return approvers

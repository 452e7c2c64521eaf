"""The checker's own count of an election, in Python integers."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from math import gcd, lcm
from typing import NamedTuple

from pbexact.certificate.standards import Standard
from pbexact.model.election import Election, approvals_of

Ballot = tuple[int, ...]


class Group(NamedTuple):
    """A witness's voters: their ballots with counts, their head count, and their bundle."""

    ballots: Counter[Ballot]
    size: int
    bundle: frozenset[int]


class Assessment(NamedTuple):
    """A group that gets too little. It violates the axiom once its level reaches `price`."""

    price: int
    deserves: int | Fraction  # In grains, or in projects.
    receives: int | Fraction


class Ledger:
    """Money is in grains, so every bundle's cost is a whole number."""

    def __init__(self, election: Election) -> None:
        self.election = election
        self.voters = sum(election.counts)
        self.project_at = {project: at for at, project in enumerate(election.projects)}
        amounts = election.costs.values()
        self.grain = Fraction(
            gcd(*(cost.numerator for cost in amounts)) or 1,
            lcm(*(cost.denominator for cost in amounts)),
        )
        self.costs = [int(cost / self.grain) for cost in amounts]
        self.unit = min((cost for cost in self.costs if cost), default=1)
        self.limit = election.limit / self.grain

    @cached_property
    def row_of(self) -> dict[str, int]:
        return {voter: row for row, voter in enumerate(self.election.voters)}

    @cached_property
    def ballots(self) -> Counter[Ballot]:
        cast: Counter[Ballot] = Counter()
        for ballot, count in zip(approvals_of(self.election), self.election.counts, strict=True):
            cast[ballot] += count
        return cast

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
        return repr(self.election.projects[project])


class BallotSets:
    """Sets of ballots as integers: bit i stands for the i-th ballot."""

    def __init__(self, ballots: list[tuple[Ballot, int]]) -> None:
        self.everyone = (1 << len(ballots)) - 1
        self._approvers = _bit_sets([ballot for ballot, _ in ballots])
        self.projects = self._approvers.keys()
        # Set k holds the ballots whose count has bit k set.
        digits = [[k for k in range(count.bit_length()) if count >> k & 1] for _, count in ballots]
        self._digits = _bit_sets(digits)

    def approvers(self, project: int) -> int:
        return self._approvers.get(project, 0)

    def size(self, group: int) -> int:
        return sum((group & bits).bit_count() << k for k, bits in self._digits.items())


def _bit_sets(rows: Sequence[Iterable[int]]) -> dict[int, int]:
    """For each number in the rows, the set of rows that have it."""
    sets: defaultdict[int, bytearray] = defaultdict(lambda: bytearray(len(rows) // 8 + 1))
    for at, numbers in enumerate(rows):
        for number in numbers:
            sets[number][at // 8] |= 1 << at % 8
    return {number: int.from_bytes(bits, "little") for number, bits in sets.items()}

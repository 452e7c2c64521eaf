"""Tiny elections without a limit, and quick arithmetic on them. Sets of projects are bit masks."""

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import combinations_with_replacement, product
from math import gcd, inf
from random import Random
from string import ascii_lowercase
from typing import NamedTuple

from pbexact.axioms import families
from pbexact.axioms.families import Family, Judged, UpTo
from pbexact.election.election import Election
from pbexact.election.measure import Measure
from pbexact.lab.bundle_tables import breaking_pots

MOST_VOTERS, MOST_PROJECTS = 8, 6  # In samples.


class Sketch(NamedTuple):
    costs: tuple[int, ...]
    ballots: tuple[int, ...]

    @property
    def size(self) -> int:
        return len(self.costs) + len(self.ballots)

    @property
    def sums(self) -> list[int]:
        """The cost of every set of projects."""
        return _sums(self.costs)

    def named(self, projects: int) -> list[str]:
        return [ascii_lowercase[at] for at in range(len(self.costs)) if projects >> at & 1]

    def election(self, limit: Fraction | int) -> Election:
        """Money is scaled, if need be, to make the limit whole."""
        costs = [cost * limit.denominator for cost in self.costs]
        priced = dict(zip(ascii_lowercase, costs, strict=False))
        return Election(priced, map(self.named, self.ballots), limit.numerator)

    def room(self, funded: int) -> float:
        """The least limit at which the budget is not exhaustive."""
        unfunded = (cost for at, cost in enumerate(self.costs) if not funded >> at & 1)
        return self.sums[funded] + min(unfunded, default=inf)

    def breaking_pot(self, funded: int, family: Family) -> Fraction | float:
        """The least pot at which the budget violates the family. Infinite if there is none."""
        if family.judged is not Judged.TOGETHER:
            return breaking_pots(self.costs, self.ballots, family)[funded]
        least = 1, 0
        for (common, union), size in _groups(self.ballots).items():
            got = union & funded
            if common & ~got:
                price = self._price(family, common, got)
                if price and price * least[1] < least[0] * size:
                    least = price, size
        return Fraction(least[0] * len(self.ballots), least[1]) if least[1] else inf

    def _price(self, family: Family, common: int, got: int) -> int | None:
        sums, unit = self.sums, min(self.costs)
        if family is families.STRONG_BPJR:
            return max(unit, sums[got] + gcd(*self.costs)) if sums[common] > sums[got] else None
        if family.implies(families.LOCAL_BPJR) and family is not families.LOCAL_BPJR:
            bundles = (b for b in range(1, common + 1) if b & common == b and b & ~got)
            return min((sums[b] for b in bundles if self._exceeds(family, b, got)), default=None)
        cheapest = min(self._costs_in(common & ~got))
        if family is families.LOCAL_BPJR:
            return sums[got] + cheapest if got & common == got else None
        if family is families.JR:
            return None if got else cheapest
        return unit if not got and (family.strong or cheapest == unit) else None

    def _exceeds(self, family: Family, bundle: int, got: int) -> bool:
        if family.measure is Measure.COUNT:
            return bundle.bit_count() > got.bit_count()
        pick = min if family.up_to is UpTo.CHEAPEST else max
        gap = pick(self._costs_in(bundle & ~got)) if family.up_to else 1
        return self.sums[bundle] >= self.sums[got] + gap

    def _costs_in(self, projects: int) -> Iterator[int]:
        return (cost for at, cost in enumerate(self.costs) if projects >> at & 1)

    def simpler(self) -> Iterator["Sketch"]:
        """With one voter, project or approval less, or one cost lower."""
        costs, ballots = self
        for at in range(len(ballots) if ballots[1:] else 0):
            yield Sketch(costs, ballots[:at] + ballots[at + 1 :])
        for at in range(len(costs) if costs[1:] else 0):
            squeezed = tuple(b & ((1 << at) - 1) | b >> (at + 1) << at for b in ballots)
            yield Sketch(costs[:at] + costs[at + 1 :], squeezed)
        for at, cost in enumerate(costs):
            for lower in range(1, cost):
                yield Sketch((*costs[:at], lower, *costs[at + 1 :]), ballots)
        for (at, ballot), project in product(enumerate(ballots), range(len(costs))):
            if ballot >> project & 1:
                yield Sketch(costs, (*ballots[:at], ballot ^ 1 << project, *ballots[at + 1 :]))


@lru_cache(64)
def _sums(costs: tuple[int, ...]) -> list[int]:
    sums = [0]
    for cost in costs:
        sums += [total + cost for total in sums]
    return sums


@lru_cache(4096)
def _groups(ballots: tuple[int, ...]) -> dict[tuple[int, int], int]:
    """For each pair of common projects and approved projects, the largest group that has it."""
    groups: dict[tuple[int, int], int] = {}
    for ballot in filter(None, ballots):
        joined = [((c & ballot, u | ballot), n + 1) for (c, u), n in groups.items() if c & ballot]
        for kind, size in [*joined, ((ballot, ballot), 1)]:
            groups[kind] = max(size, groups.get(kind, 0))
    return groups


def every_sketch(size: int, max_cost: int, order_matters: bool) -> Iterator[Sketch]:
    """All with this many voters and projects together. Order matters to a rule, for its ties."""
    for projects in range(1, size):
        prices = range(1, max_cost + 1)
        every_costs = (
            product(prices, repeat=projects)
            if order_matters
            else combinations_with_replacement(prices, projects)
        )
        for costs in every_costs:
            for ballots in combinations_with_replacement(range(1 << projects), size - projects):
                yield Sketch(costs, ballots[::-1])


def random_sketch(rng: Random, max_cost: int) -> Sketch:
    projects, density = rng.randint(2, MOST_PROJECTS), rng.choice([0.3, 0.5, 0.7])
    ballots = (
        sum((rng.random() < density) << at for at in range(projects))
        for _ in range(rng.randint(2, MOST_VOTERS))
    )
    return Sketch(tuple(rng.randint(1, max_cost) for _ in range(projects)), tuple(ballots))

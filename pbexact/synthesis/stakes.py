"""What a demand asks of a budget, in the same terms for every way of judging a group."""

from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

import numpy as np

from pbexact.checking.budget import Claim
from pbexact.checking.together.definitions import DEFINITIONS
from pbexact.model.axioms import Axiom
from pbexact.model.families import EJR_PLUS, Judged, UpTo
from pbexact.model.tally import Array, Tally, portions, totals

WHOLE_VOTER = 1024  # In a linear bound, a voter may count in part.


class Demand(NamedTuple):
    """The claim's group must never have the share `price`, or the axiom is violated."""

    axiom: Axiom
    claim: Claim

    def price(self, tally: Tally) -> int:
        family = self.axiom.family
        if family.judged is Judged.TOGETHER:
            return DEFINITIONS[family].price(tally, self.claim)
        return tally.cost(self.claim.bundle) + (self.claim.under - 1) * (family is EJR_PLUS)


class Stakes:
    """The voters whom a demand is about. Each is served once their funded projects reach a bar.

    The demand lapses if all of `enough` are funded, or if one of `presumed` is not.
    """

    def __init__(self, tally: Tally, demand: Demand) -> None:
        family, (bundle, received, self._bar) = demand.axiom.family, demand.claim
        self._tally, self.ballots = tally, tally.approving_all(bundle)
        # Judged together, the bar is 1 and any project outside those received reaches it.
        self.worth = np.minimum(tally.worth(family.measure), self._bar) * ~tally.flags(received)
        self.enough: list[int] = []
        self.presumed: list[int] = []
        if family.judged is Judged.BY_MEMBER:
            gap = demand.price(tally) - self._bar + 1
            if family.up_to is UpTo.CHEAPEST:
                self.enough = [project for project in bundle if tally.costs[project] <= gap]
            if family.up_to is UpTo.DEAREST:
                self.presumed = [project for project in bundle if tally.costs[project] > gap]
        self.remedies = [p for p in bundle if self.worth[p] == self._bar or [p] == self.enough]

    def binds(self, funded: Collection[int], possible: Collection[int]) -> bool:
        """Whether it applies to every budget between these two."""
        may_lapse = bool(self.enough) and all(project in possible for project in self.enough)
        return not may_lapse and all(project in funded for project in self.presumed)

    def lack(self, ballots: Array, funded: Iterable[int]) -> Array:
        """How far each ballot is below its bar."""
        return self._bar - self._tally.sums(ballots, self.worth * self._tally.flags(funded))

    def overcounts(
        self, ballots: Array, weights: Array, among: Array, budget: Iterable[int]
    ) -> Iterator[tuple[Array, int]]:
        """Linear bounds on the voters served, exact at `budget`: coefficients and a constant.

        A voter who is not served counts for the part of their lack that each new project would
        fill. One who is counts in full or, in the second bound, only while they keep a project
        that they cannot do without, or replace it.
        """
        tally, is_funded = self._tally, self._tally.flags(budget)
        places, projects = tally.approvals(ballots, among)
        lack, worth = self.lack(ballots, budget), self.worth[projects]
        is_vital = is_funded[projects] & (lack[places] <= 0) & (lack[places] + worth > 0)
        _, first = np.unique(places[is_vital], return_index=True)
        for vital in (first[:0], np.flatnonzero(is_vital)[first]):
            lack[places[vital]] += worth[vital]
            counted = ~is_funded[projects] & (lack[places] > 0)
            counted[vital] = True
            at = places[counted]
            parts = portions(worth[counted], lack[at], WHOLE_VOTER)
            reach = totals(projects[counted], weights[at] * parts, len(among))
            yield reach, int(weights[lack <= 0].sum()) * WHOLE_VOTER

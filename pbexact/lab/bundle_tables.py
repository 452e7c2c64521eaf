"""Every budget of a tiny election against every bundle at once, for the axioms on single voters.

Sets of projects are bit masks. Arrays are indexed by budget, then bundle, then voter.
"""

from fractions import Fraction
from functools import lru_cache
from math import inf

import numpy as np

from pbexact.axioms.families import EJR_PLUS, FJR, FJR_COUNT, Family, Judged, UpTo
from pbexact.election.measure import Measure
from pbexact.election.tally import Array


@lru_cache(32)
def breaking_pots(
    costs: tuple[int, ...], ballots: tuple[int, ...], family: Family
) -> list[Fraction | float]:
    """For each budget, the least pot at which it violates the family, or else infinity."""
    prices, sizes = np.broadcast_arrays(*_Table(costs, ballots, family).groups())
    prices, sizes = (array.reshape(len(array), -1) for array in (prices, sizes))
    # The numbers are so small that floats order the ratios rightly.
    least = np.argmin(np.where(sizes, prices / np.maximum(sizes, 1), inf), axis=1)
    best = (array[np.arange(len(least)), least].tolist() for array in (prices, sizes))
    pairs = zip(*best, strict=True)
    return [Fraction(price * len(ballots), size) if size else inf for price, size in pairs]


class _Table:
    def __init__(self, costs: tuple[int, ...], ballots: tuple[int, ...], family: Family) -> None:
        self._family, self._sets = family, np.arange(1 << len(costs))
        has = self._sets[:, None] >> np.arange(len(costs)) & 1
        self._each_cost = has * costs
        self._cost = self._each_cost.sum(axis=1)
        self._sat = self._cost if family.measure is Measure.COST else has.sum(axis=1)
        on_ballot = self._sets[:, None] & ballots
        self._own = self._sat[on_ballot][:, None]
        self._approves = on_ballot == self._sets[:, None]
        self._unfunded = self._sets & ~self._sets[:, None]

    def groups(self) -> tuple[Array, Array]:
        """The price and the size of each budget's short-changed groups."""
        if self._family.judged is Judged.BY_MEMBER:
            return self._for_one_project() if self._family is EJR_PLUS else self._agreeing()
        would, now = self._own[:, 0], self._own
        if self._family.judged is Judged.UNANIMOUSLY:
            is_better = (would >= now).all(axis=2) & (would > now).any(axis=2)
            return self._cost, is_better * would.shape[1]
        if self._family in (FJR, FJR_COUNT):  # Each voter in turn is the best-off member.
            passes = would[..., None] > now[:, :, None]
            gets_no_more = now[..., None] <= now[:, :, None]
            return self._cost[:, None], (passes & gets_no_more).sum(axis=2)
        return self._cost, (would > now).sum(axis=2)

    def _agreeing(self) -> tuple[Array, Array]:
        gap = np.ones_like(self._sets)
        if self._family.up_to is UpTo.DEAREST:
            gap = self._each_cost.max(axis=1)
        elif self._family.up_to:
            gap = np.where(self._each_cost, self._each_cost, self._cost[-1]).min(axis=1)
        most = np.where(self._unfunded, self._sat - gap[self._unfunded], -1)
        return self._cost, (self._approves & (self._own <= most[..., None])).sum(axis=2)

    def _for_one_project(self) -> tuple[Array, Array]:
        """Each voter in turn is the best-off member."""
        alone = 1 << np.arange(self._each_cost.shape[1])
        gets_no_more = self._own.swapaxes(1, 2) <= self._own
        sizes = self._approves[alone].astype(int) @ gets_no_more
        return self._own + self._cost[alone, None], sizes * (self._unfunded[:, alone, None] > 0)

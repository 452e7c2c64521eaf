"""Equal Shares for many amounts of money at once, on bounds in place of exact wallets.

Each wallet is held between two straight lines over a span of steps. A line is known by its two
ends, in 64-bit fixed point, rounded outwards. A purchase is made only where the bounds leave no
doubt about it, so what is returned is what exact arithmetic gives.

The bounds hold between the ends because a wallet, `max(0, money)`, and a payment, as a function
of the wallets, are both convex: each lies above any tangent and below any chord.
"""

from collections.abc import Sequence
from fractions import Fraction
from heapq import heapify, heappop, heappush
from math import ceil, floor, inf
from typing import NamedTuple

import numpy as np

from pbexact.election.tally import Array
from pbexact.rules.equal_shares import TieWatch
from pbexact.rules.selection import Selection
from pbexact.runtime.work import count_steps

_ROOM = 2**62


class Stretch(NamedTuple):
    chosen: list[int]
    further: int  # For how many more steps the purchases are surely the same.


class _Split(NamedTuple):
    """The poor approvers give all they have, and the others share what is still due."""

    due: int
    payers: int  # None are left where the project cannot be paid for.
    poor: Array  # Head counts, for each approving ballot.


class BoundedShares:
    def __init__(self, selection: Selection, worth: Sequence[int]) -> None:
        self.selection, self.worth = selection, worth
        tally = selection.tally
        self.approvers = [ballots.astype(np.intp) for ballots in tally.approvers]
        self.heads = [tally.weights[ballots] for ballots in self.approvers]
        # Rates times this, rounded down, are equal and ordered just as the rates are.
        self.fineness = (tally.voters * max(worth)) ** 2

    def purchases(self, each: Fraction, step: Fraction, span: int) -> Stretch | None:
        """The run at `each` a voter, looking `span` steps ahead. None if too close to call."""
        tally = self.selection.tally
        ends = [each, each + span * step][: 1 + bool(span)]
        # At the far end a lower bound can sink by a whole wallet with each purchase.
        most_money = max(ceil(ends[-1] * tally.voters), tally.voters // 2**10, 1)
        scale = _ROOM // (most_money * (len(tally.costs) + 2))
        if not scale or tally.voters > 2**40:
            return None
        return _Run(self, [end * scale for end in ends], scale, span).stretch()


class _Run:
    def __init__(self, rule: BoundedShares, ends: list[Fraction], scale: int, span: int) -> None:
        self._rule, self._span, self._further = rule, span, span
        self._tally = tally = rule.selection.tally
        self._costs = [cost * scale for cost in tally.costs]
        self._most = [np.full(len(tally.weights), ceil(end), np.int64) for end in ends]
        self._least = [np.full(len(tally.weights), floor(end), np.int64) for end in ends]
        self._guess: dict[int, int] = {}  # No more than each project's payment.
        self._floors: dict[int, list[int]] = {}  # A line under the rate of each one still open.
        most = [ceil(end) for end in ends]
        for project in rule.selection.tie_order:
            if not (cost := self._costs[project]):
                continue
            if cost > (votes := tally.votes[project]) * most[0]:
                self._stay_positive([cost - votes * money for money in most])
            else:
                self._guess[project] = -(-cost // votes)
                self._floors[project] = [self._rate(project, cost, votes)] * len(ends)

    def stretch(self) -> Stretch | None:
        selection = self._rule.selection
        chosen = [project for project in selection.tie_order if not self._costs[project]]
        queue = [(line[0], selection.rank[p], p) for p, line in self._floors.items()]
        heapify(queue)
        watch = TieWatch(selection)
        while queue:
            _, rank, project = heappop(queue)
            if (low := self._lower_payment(project, queue[0][0] if queue else inf)) is None:
                continue
            if queue and queue[0] < (entry := (self._floors[project][0], rank, project)):
                heappush(queue, entry)
                continue
            del self._floors[project]
            if not (high := self._upper_payment(project)):
                return None
            ceiling = [self._rate(project, split.due, split.payers) for split in high]
            if queue and queue[0] < (ceiling[0], rank, project):
                return None
            self._stay_ahead(ceiling)
            rate = ceiling[0], ceiling[-1]
            watch.bought(project, rate, (other for key, _, other in queue if key == ceiling[0]))
            self._pay(project, low, [-(-split.due // split.payers) for split in high])
            chosen.append(project)
        watch.close()
        return Stretch(chosen, self._further)

    def _rate(self, project: int, due: int, payers: int) -> int:
        return due * self._rule.fineness // (payers * self._rule.worth[project])

    def _split(self, project: int, wallets: Array, enough: float = inf) -> _Split:
        """Newton's method from below. Each step is a lower bound, so it may stop past `enough`."""
        held, heads = wallets.take(self._rule.approvers[project]), self._rule.heads[project]
        payment = self._guess[project]
        while True:
            count_steps(10 + len(held) // 200)
            poor = heads * (held < payment)
            due = self._costs[project] - int(poor.dot(held))
            payers = self._tally.votes[project] - int(np.add.reduce(poor))
            if (
                not payers
                or payment == (payment := -(-due // payers))
                or self._rate(project, due, payers) > enough
            ):
                return _Split(due, payers, poor)

    def _lower_payment(self, project: int, enough: float = inf) -> list[int] | None:
        """The tangent at the near end. None, and the project is closed, if it is too dear there."""
        if project not in self._floors:
            return None
        due, payers, poor = self._split(project, self._most[0], enough)
        dues = [due]
        if self._further:
            held = self._most[1].take(self._rule.approvers[project])
            dues.append(self._costs[project] - int(poor.dot(held)))
        if not payers:
            del self._floors[project]
            self._stay_positive(dues)
            return None
        self._guess[project] = -(-due // payers)
        self._floors[project] = [self._rate(project, due, payers) for due in dues]
        return [due // payers for due in dues]

    def _upper_payment(self, project: int) -> list[_Split]:
        """The chord. It is empty where the project may be too dear at the near end."""
        near = self._split(project, self._least[0])
        if near.payers and self._further:
            if (far := self._split(project, self._least[1])).payers:
                return [near, far]
            self._further = 0
        return [near] if near.payers else []

    def _stay_positive(self, line: list[int]) -> None:
        """Keep to the steps at which a line is above 0."""
        if self._further and line[1] <= 0:
            near, far = line
            last = (self._span * near - 1) // (near - far) if near > 0 else 0
            self._further = min(self._further, last)

    def _stay_ahead(self, ceiling: list[int]) -> None:
        """Keep to the steps at which no other project could have a better rate than this."""

        def is_behind(line: list[int]) -> bool:
            return (line[0] > ceiling[0] and line[1] > ceiling[1]) or line == ceiling

        for other in list(self._floors):
            if self._further and not is_behind(self._floors[other]):
                self._lower_payment(other, ceiling[0])
                if self._further and other in self._floors and not is_behind(self._floors[other]):
                    # Each end was rounded down, so a lead may be overstated by under 1.
                    pairs = zip(self._floors[other], ceiling, strict=True)
                    lead = [rate - best - 1 for rate, best in pairs]
                    self._stay_positive(lead if lead[0] >= 0 else [0, 0])

    def _pay(self, project: int, low: list[int], high: list[int]) -> None:
        ballots = self._rule.approvers[project]
        if low[-1] < 0:  # Wallets would seem to grow, and with them the numbers.
            self._further = 0
        count_steps(20 + len(ballots) // 60)
        has_money = None
        for end in range(1 + bool(self._further)):
            self._most[end][ballots] = np.maximum(self._most[end][ballots] - low[end], 0)
            left = self._least[end][ballots] - high[end]
            has_money = left > 0 if has_money is None else has_money
            self._least[end][ballots] = left * has_money

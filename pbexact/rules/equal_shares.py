"""One run of the Method of Equal Shares, in exact arithmetic."""

from collections.abc import Hashable, Iterable, Sequence
from fractions import Fraction
from heapq import heapify, heappop, heappush

import numpy as np

from pbexact.election.tally import Tally, totals
from pbexact.rules.selection import Selection
from pbexact.runtime.work import count_steps


class TieWatch:
    """Equals that are all bought at one rate can go in any order. Other ties are noted."""

    def __init__(self, selection: Selection) -> None:
        self._ties = selection.ties
        self._ahead_of: dict[tuple[int, Hashable], list[int]] = {}

    def bought(self, project: int, rate: Hashable, equals: Iterable[int]) -> None:
        if self._ties is not None:
            self._ahead_of.pop((project, rate), None)
            for other in equals:
                self._ahead_of.setdefault((other, rate), []).append(project)

    def close(self) -> None:
        if self._ties is not None:
            self._ties.update((p, q) for (q, _), ahead in self._ahead_of.items() for p in ahead)


def purchases(selection: Selection, worth: Sequence[int], each: Fraction) -> list[int]:
    """Buy, again and again, the project whose approvers pay least per unit of its worth."""
    tally, wallets, watch = selection.tally, _Wallets(selection.tally, each), TieWatch(selection)
    chosen = [project for project in selection.tie_order if not tally.costs[project]]
    # A project's rate only rises as money is spent, so an old rate is a lower bound.
    queue = [
        (Fraction(tally.costs[project], tally.votes[project] * worth[project]), rank, project)
        for rank, project in enumerate(selection.tie_order)
        if 0 < tally.costs[project] <= tally.votes[project] * each
    ]
    heapify(queue)
    while queue:
        selection.effort.check()
        _, rank, project = heappop(queue)
        payment = wallets.equal_payment(project)
        if payment is None:
            continue
        rate = payment / worth[project]
        if queue and queue[0] < (rate, rank, project):
            heappush(queue, (rate, rank, project))
        else:
            wallets.pay(project, payment)
            chosen.append(project)
            watch.bought(project, rate, (other for key, _, other in queue if key == rate))
    watch.close()
    return chosen


class _Wallets:
    """What each voter has left, as whole multiples of one fraction of a grain."""

    def __init__(self, tally: Tally, each: Fraction) -> None:
        self._tally, self._denominator = tally, each.denominator
        self._amounts = np.array([each.numerator], object)  # Distinct and ascending.
        self._amount_at = np.zeros(len(tally.weights), np.int64)  # For each ballot.

    def equal_payment(self, project: int) -> Fraction | None:
        """What each approver pays, the poorer giving all they have. None if that is not enough."""
        ballots = self._tally.approvers[project]
        holders = totals(self._amount_at[ballots], self._tally.weights[ballots], len(self._amounts))
        held = np.flatnonzero(holders)
        count_steps(20 + len(held) * (200 + self._denominator.bit_length()) // 1000)
        due, payers = self._tally.costs[project] * self._denominator, self._tally.votes[project]
        for amount, voters in zip(
            self._amounts[held].tolist(), holders[held].tolist(), strict=True
        ):
            if amount * payers >= due:
                return Fraction(due, payers * self._denominator)
            due -= amount * voters
            payers -= voters
        return None

    def pay(self, project: int, payment: Fraction) -> None:
        in_units = payment * self._denominator
        self._denominator *= in_units.denominator
        count_steps(50 + len(self._amounts) * (300 + self._denominator.bit_length()) // 500)
        before = self._amounts * in_units.denominator
        amounts = np.concatenate([before, np.maximum(before - in_units.numerator, 0)])
        self._amount_at[self._tally.approvers[project]] += len(before)
        used = np.flatnonzero(np.bincount(self._amount_at))
        # The two halves are each in order, which a stable sort merges in one pass.
        used = used[np.argsort(amounts[used], kind="stable")]
        is_new = np.concatenate([[True], amounts[used[1:]] != amounts[used[:-1]]])
        renumbered = np.zeros(len(amounts), np.int64)
        renumbered[used] = np.cumsum(is_new) - 1
        self._amounts, self._amount_at = amounts[used[is_new]], renumbered[self._amount_at]

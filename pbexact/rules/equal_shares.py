"""The Method of Equal Shares with cost utilities, in exact arithmetic."""

from fractions import Fraction
from heapq import heapify, heappop, heappush

import numpy as np

from pbexact.model.effort import announce
from pbexact.model.tally import Tally, totals
from pbexact.rules.selection import Selection


def equal_shares(selection: Selection, add_one: bool) -> None:
    """With `add_one`, voters get one more unit of currency each for as long as the result fits."""
    tally = selection.tally
    each = tally.limit / tally.voters
    chosen = purchases(selection, each)
    wanted = [project for project, votes in enumerate(tally.votes) if votes]
    while add_one:
        selection.effort.check()
        left = tally.limit - tally.cost(chosen)
        if all(tally.costs[project] > left for project in set(wanted).difference(chosen)):
            break
        announce(f"Equal Shares: {len(chosen)} projects with {int(each * tally.grain):,} a voter")
        each += 1 / tally.grain
        more = purchases(selection, each)
        if tally.cost(more) > tally.limit:
            break
        chosen = more
    selection.fund(chosen)


def purchases(selection: Selection, each: Fraction) -> list[int]:
    """Buy, again and again, the project whose approvers pay least per unit of its cost."""
    tally, wallets = selection.tally, _Wallets(selection.tally, each)
    chosen = [project for project in selection.tie_order if not tally.costs[project]]
    # A project's rate only rises as money is spent, so an old rate is a lower bound.
    queue = [
        (Fraction(1, votes), selection.rank[project], project)
        for project, votes in enumerate(tally.votes)
        if 0 < tally.costs[project] <= votes * each
    ]
    heapify(queue)
    while queue:
        selection.effort.check()
        _, rank, project = heappop(queue)
        payment = wallets.equal_payment(project)
        if payment is None:
            continue
        entry = (payment / tally.costs[project], rank, project)
        if queue and queue[0] < entry:
            heappush(queue, entry)
        else:
            wallets.pay(project, payment)
            chosen.append(project)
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

"""An exact search for a bundle that beats the budget: peel, climb, branch and bound by prices.

For FJR, what the group's best-off member gets is first confined to a range. A bundle that wins
with the range's bars may still be no violation, and then the range is halved.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from pbexact.certificate.standards import OWN_GUESSES
from pbexact.checking.budget import Claim
from pbexact.checking.depth_first import CLOSED, DepthFirst, Trace
from pbexact.checking.rivals.climbing import climbed
from pbexact.checking.rivals.contest import Bid, Contest
from pbexact.checking.rivals.own_guesses import undercharging
from pbexact.checking.rivals.pricing import priced
from pbexact.election.election import derived, id_ranks

RANGE_STEP = "from:"
FEWEST_APPROVALS = 3000  # Below this, branching is as quick as own guesses.
_BIDS_BEFORE_HALVING = 100
_APPROVALS_PER_CASE = 1500  # A pass over this many takes as long as a case of the other searches.


@dataclass
class _Range:
    levels: Sequence[int]  # Where it can be cut, and its two ends. The last is not part of it.
    proof: Trace
    bids: int = 0


@dataclass
class _Case:
    range: _Range
    bid: Bid | None = None  # None at the range's root.
    proof: Trace = field(default_factory=list)


class RivalSearch(DepthFirst[_Case]):
    def __init__(
        self,
        contest: Contest,
        levels: Sequence[int],
        violates: Callable[[Claim], bool],
        proving: bool = False,
    ) -> None:
        super().__init__(proving)
        self._contest, self._violates = contest, violates
        self._last_winner: tuple[int, ...] = ()
        self._pending.append(_Case(_Range(levels, self._trace)))

    def _visit(self, case: _Case) -> None:
        contest, levels = self._contest, case.range.levels
        case.range.bids += 1
        if case.range.bids > _BIDS_BEFORE_HALVING and len(levels) > 2:
            self._halve(case.range)
            return
        if case.bid is None:
            self._note(case.range.proof, f"{RANGE_STEP}{levels[0]}", case.proof)
        bid = contest.peeled(case.bid) if case.bid else contest.opening(levels[0], levels[-1])
        if bid is None:
            self._note(case.proof, CLOSED)
        elif case.bid is None and (winner := self._climb(bid)):
            self._weigh(winner, case.range)
        elif case.bid is None and (leaf := self._undercharge(bid)):
            self._note(case.proof, leaf)
        elif bid.bundle:
            self._price(case, bid)
        else:
            # A winning bundle has an unfunded project. Ruling out popular ones first peels most.
            support = bid.crowd.support(len(contest.heads)) * ~contest.checked.is_funded
            self._spend(bid, passes=2)
            self._branch(case, bid, int(np.argmax(support)))

    def _climb(self, bid: Bid) -> tuple[int, ...] | None:
        contest, flags = self._contest, self._contest.tally.flags
        self._spend(bid, passes=20)
        starts = flags(self._last_winner), contest.checked.is_funded, ~flags(())
        return next(filter(None, (climbed(contest, bid.crowd, start) for start in starts)), None)

    def _undercharge(self, bid: Bid) -> str | None:
        if len(bid.crowd.places) < FEWEST_APPROVALS:
            return None
        rounds, tried = undercharging(self._contest, bid.crowd)
        self._spend(bid, passes=4 * tried)
        by_id = np.argsort(derived(self._contest.tally.election, id_ranks))
        told = (f"{n}*{'.'.join(map(str, dear[by_id].tolist()))}" for n, dear in rounds or ())
        return OWN_GUESSES + ",".join(told) if rounds else None

    def _price(self, case: _Case, bid: Bid) -> None:
        found = priced(self._contest, bid)
        self._spend(bid, passes=found.rounds + 1)
        if found.winner:
            self._weigh(found.winner, case.range)
        elif found.mixture:
            self._note(case.proof, self._leaf(found.mixture) if self._proving else CLOSED)
        else:
            support = bid.crowd.support(len(found.charges))
            weight = np.where(support, found.charges * support, -np.inf)
            self._branch(case, bid, int(np.argmax(weight)))

    def _branch(self, case: _Case, bid: Bid, project: int) -> None:
        yes = _Case(case.range, self._contest.joined(bid, project))
        no = _Case(case.range, self._contest.barred(bid, project))
        self._note(case.proof, ("bundle", project), yes.proof, no.proof)
        self._pending += [no, yes]

    def _weigh(self, winner: tuple[int, ...], within: _Range) -> None:
        if len(within.levels) == 2 or self._violates(Claim(winner)):
            self.claim = Claim(winner)
        else:
            self._last_winner = winner
            self._halve(within)

    def _halve(self, whole: _Range) -> None:
        middle = len(whole.levels) // 2
        low, high = _Range(whole.levels[: middle + 1], []), _Range(whole.levels[middle:], [])
        whole.proof[:] = [low.proof, high.proof]
        others = [case for case in self._pending if case.range is not whole]
        self._pending = [*others, _Case(high), _Case(low)]

    def _spend(self, bid: Bid, passes: int) -> None:
        self._cases_left -= passes * (len(bid.crowd.places) // _APPROVALS_PER_CASE + 8)

    def _leaf(self, mixture: list[tuple[int, list[int]]]) -> str:
        rank = derived(self._contest.tally.election, id_ranks)
        masks = ((weight, sum(1 << rank[p] for p in guess)) for weight, guess in mixture)
        return "prices:" + ",".join(f"{weight}*{mask:x}" for weight, mask in masks)

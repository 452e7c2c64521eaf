"""The paper's algorithm for a budget that satisfies BPJR-L."""

from collections.abc import Iterator, Sequence

import numpy as np

from pbexact.axioms.families import BPJR
from pbexact.checking.budget import CheckedBudget, Pot, Survivors
from pbexact.checking.reduction import Kernel, Reduction
from pbexact.checking.together.costliest import Offer, costliest
from pbexact.election.tally import Array, Tally
from pbexact.rules.selection import Selection
from pbexact.runtime.effort import announce
from pbexact.runtime.errors import InternalError
from pbexact.runtime.work import count_steps


def bpjr(selection: Selection, engine: str) -> Iterator[tuple[list[int], Array]]:
    """Each round, the voters still in play pay for the dearest bundle they can, and drop out.

    Yields each bundle with the ballots it retires. A bundle may hold projects that are funded
    already: the guarantee needs that. Offers only get worse as voters retire, so each anchor's last
    offer is a bound, and only the best one is worked out anew.
    """
    tally = selection.tally
    reduction = Reduction(CheckedBudget(tally, ()), Pot(tally.limit, tally.voters), BPJR)
    priorities = _priorities(tally, selection.tie_order)
    anchors = [project for project in reduction.checked.unfunded if project in selection.rank]
    anchors.sort(key=lambda project: -tally.votes[project])
    active, votes = np.ones(len(tally.weights), bool), np.array(tally.votes)
    bounds = dict.fromkeys(anchors, Offer(int(tally.limit) + 1, 0, 0, ()))

    def best_with(anchor: int, priorities: list[int]) -> Offer:
        ballots = tally.approvers[anchor][active[tally.approvers[anchor]]]
        survivors = Survivors(anchor, ballots, int(votes[anchor]))
        kernel = Kernel(reduction, survivors, anchors[: anchors.index(anchor)])
        return costliest(kernel, priorities, engine, selection.effort)

    def has_an_equal(offer: Offer) -> bool:
        last = _priorities(tally, sorted(anchors, key=offer.bundle.__contains__))
        others = (best_with(a, last) for a, bound in bounds.items() if bound[:2] >= offer[:2])
        return any(o[:2] == offer[:2] and set(o.bundle) != set(offer.bundle) for o in others)

    while True:
        announce(f"BPJR-L rule: {len(selection.funded)} projects chosen")
        count_steps(len(bounds))
        for anchor, bound in list(bounds.items()):
            level = reduction.pot.level(int(votes[anchor]))
            if level < tally.costs[anchor]:
                del bounds[anchor]
            elif level < bound.cost:
                bounds[anchor] = Offer(level, tally.voters + 1, 0, ())
        if not bounds:
            return
        while True:
            selection.effort.check()
            count_steps(len(anchors) // 3)
            anchor = max(bounds, key=bounds.__getitem__)
            offer = bounds[anchor]
            ballots = tally.approving_all(offer.bundle or [anchor])
            ballots = ballots[active[ballots]]
            if offer.bundle and tally.size(ballots) == offer.size:
                break
            bounds[anchor] = best_with(anchor, priorities)
            _confirm(selection, reduction.pot, bounds[anchor], active)
        bundle = sorted(offer.bundle, key=selection.rank.__getitem__)
        if selection.ties is not None and has_an_equal(offer):
            selection.note_ties(bundle, bounds.keys() - bundle)
        selection.fund(bundle)
        active[ballots] = False
        votes -= tally.votes_among(ballots)
        yield bundle, ballots


def _priorities(tally: Tally, order: Sequence[int]) -> list[int]:
    priorities = [0] * len(tally.costs)
    for rank, project in enumerate(order):
        priorities[project] = 1 << (len(priorities) - rank)
    return priorities


def _confirm(selection: Selection, pot: Pot, offer: Offer, active: Array) -> None:
    ballots = selection.tally.approving_all(offer.bundle)
    size = selection.tally.size(ballots[active[ballots]])
    if size != offer.size or pot.level(size) < selection.tally.cost(offer.bundle):
        raise InternalError("a bundle of the BPJR-L rule failed its re-check")

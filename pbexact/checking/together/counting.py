"""The axioms that counting decides. Each function gives the largest violating group per anchor."""

from collections.abc import Iterator

import numpy as np

from pbexact.checking.budget import Claim
from pbexact.checking.reduction import Reduction
from pbexact.election.tally import totals
from pbexact.runtime.effort import Effort

Sized = tuple[int, Claim]  # A violation and its head count.


def strong_bjr(reduction: Reduction, effort: Effort) -> Iterator[Sized]:
    checked, tally = reduction.checked, reduction.checked.tally
    votes = tally.votes_among(np.flatnonzero(checked.own == 0)).tolist()
    for anchor in checked.unfunded:
        if reduction.pot.level(votes[anchor]) >= tally.unit:
            yield votes[anchor], Claim((anchor,))


def bjr(reduction: Reduction, effort: Effort) -> Iterator[Sized]:
    tally = reduction.checked.tally
    return (
        found
        for found in strong_bjr(reduction, effort)
        if tally.cost(found[1].bundle) == tally.unit
    )


def jr(reduction: Reduction, effort: Effort) -> Iterator[Sized]:
    for size, claim in strong_bjr(reduction, effort):
        if reduction.pot.level(size) >= reduction.checked.tally.cost(claim.bundle):
            yield size, claim


def local_bpjr(reduction: Reduction, effort: Effort) -> Iterator[Sized]:
    """Members of such a group cannot differ on funded projects, so count each kind of voter."""
    checked, tally = reduction.checked, reduction.checked.tally
    for survivors in reduction.open_anchors(effort):
        effort.check()
        anchor, ballots = survivors.anchor, survivors.ballots
        labels = checked.funded_set[ballots]
        _, first, kind = np.unique(labels, return_index=True, return_inverse=True)
        sizes = totals(kind, tally.weights[ballots], len(first))
        large = np.flatnonzero(sizes >= reduction.pot.size_for(tally.costs[anchor]))
        for at in large[np.argsort(-sizes[large], kind="stable")]:
            size, ballot = int(sizes[at]), ballots[first[at : at + 1]]
            if reduction.pot.level(size) >= int(checked.own[ballot[0]]) + tally.costs[anchor]:
                received = checked.got(ballot)
                yield size, Claim((anchor, *sorted(received)), received)
                break

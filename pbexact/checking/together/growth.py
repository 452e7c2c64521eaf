"""Growing a violating group into one worth telling about."""

import numpy as np

from pbexact.checking.budget import Claim
from pbexact.checking.reduction import Reduction
from pbexact.checking.together.counting import Sized
from pbexact.checking.together.definitions import Definition
from pbexact.election.tally import totals
from pbexact.runtime.effort import Effort


def grown(
    reduction: Reduction, definition: Definition, claim: Claim, effort: Effort
) -> Sized | None:
    """Admit voters until no other approver of the bundle fits. None if it is no violation then.

    Those who bring the most heads for the least further funding go first. When time runs out, the
    group stays as large as it has become.
    """
    checked, tally = reduction.checked, reduction.checked.tally
    receipts, value = reduction.receipts, reduction.value(claim.bundle)
    ballots = tally.approving_all(claim.bundle)
    ballots = ballots[receipts.own[ballots] < value]
    weights, labels = tally.weights[ballots], checked.funded_set[ballots]
    _, first, kind = np.unique(labels, return_index=True, return_inverse=True)
    ballots, weights = ballots[first], totals(kind, weights, len(first))
    places, projects = tally.approvals(ballots, checked.is_funded)
    received = tally.flags(claim.received)
    while True:
        outside = ~received[projects]
        extra = totals(places[outside], receipts.worth_array[projects[outside]], len(ballots))
        size = int(weights[extra == 0].sum())
        # A plain `np.unique` would import `numpy.ma`, which is slow to load.
        inside = np.flatnonzero(np.bincount(projects[(extra == 0)[places]]))
        received = tally.flags(inside.tolist())
        ceiling = value
        if definition.deserves_whole_share:
            ceiling = min(ceiling, reduction.pot.level(size + 1))
        if outside.sum() != (~received[projects]).sum():
            continue  # The claim counted a project that none of its voters approves.
        fitting = np.flatnonzero((extra > 0) & (extra < ceiling - receipts.sat(inside.tolist())))
        if not len(fitting) or effort.is_spent:
            break
        costs, cost_at = np.unique(extra[fitting], return_inverse=True)
        gains = totals(cost_at, weights[fitting], len(costs))
        # A float only picks among choices that are all sound.
        best = np.argmax(gains * (costs[0] / costs).astype(float))
        alike = fitting[cost_at == best]
        received[projects[places == alike[np.argmax(weights[alike])]]] = True
    claim = Claim(claim.bundle, frozenset(inside.tolist()))
    return (size, claim) if reduction.pot.level(size) >= definition.price(tally, claim) else None

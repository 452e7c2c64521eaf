"""The axioms that counting decides. Each function gives the largest violating group per anchor."""

from collections.abc import Iterator

import numpy as np

from pbexact.checking.budget import Claim
from pbexact.checking.reduction import Question
from pbexact.model.effort import Effort
from pbexact.model.tally import totals

Sized = tuple[int, Claim]  # A violation and its head count.


def strong_bjr(question: Question, effort: Effort) -> Iterator[Sized]:
    situation, tally = question.situation, question.situation.tally
    votes = tally.votes_among(np.flatnonzero(situation.own == 0)).tolist()
    for anchor in situation.unfunded:
        if question.pot.level(votes[anchor]) >= tally.unit:
            yield votes[anchor], Claim((anchor,))


def bjr(question: Question, effort: Effort) -> Iterator[Sized]:
    tally = question.situation.tally
    return (
        found for found in strong_bjr(question, effort) if tally.cost(found[1].bundle) == tally.unit
    )


def local_bpjr(question: Question, effort: Effort) -> Iterator[Sized]:
    """Members of such a group cannot differ on funded projects, so count each kind of voter."""
    situation, tally = question.situation, question.situation.tally
    for survivors in question.open_anchors(effort):
        effort.check()
        anchor, ballots = survivors.anchor, survivors.ballots
        labels = situation.funded_set[ballots]
        _, first, kind = np.unique(labels, return_index=True, return_inverse=True)
        sizes = totals(kind, tally.weights[ballots], len(first))
        large = np.flatnonzero(sizes >= question.pot.size_for(tally.costs[anchor]))
        for at in large[np.argsort(-sizes[large], kind="stable")]:
            size, ballot = int(sizes[at]), ballots[first[at : at + 1]]
            if question.pot.level(size) >= int(situation.own[ballot[0]]) + tally.costs[anchor]:
                received = situation.got(ballot)
                yield size, Claim((anchor, *sorted(received)), received)
                break

"""Judging a group by what each of its members receives."""

from collections.abc import Iterator

import numpy as np

from pbexact.checking.anchored import ANCHORS_TRIED, AnchoredJudge
from pbexact.checking.budget import Claim
from pbexact.checking.judge import Shortfall
from pbexact.checking.members import encodings
from pbexact.checking.members.encodings import MemberModel
from pbexact.checking.members.search import MemberSearch
from pbexact.checking.reduction import Kernel
from pbexact.model.tally import Array


class MemberJudge(AnchoredJudge):
    def _search(self, kernel: Kernel, proving: bool) -> MemberSearch:
        return MemberSearch(kernel, proving)

    def _encode(self, kernel: Kernel) -> MemberModel:
        group = MemberModel(kernel, self.effort)
        encodings.ejr(group)
        return group

    def _group(self, claim: Claim) -> Array:
        ballots = self.tally.approving_all(claim.bundle)
        return ballots[self.reduction.receipts.own[ballots] < self.reduction.value(claim.bundle)]

    def _violating_size(self, claim: Claim) -> int:
        size = self.tally.size(self._group(claim))
        return size if self.pot.level(size) >= self.tally.cost(claim.bundle) else 0

    def evident(self) -> Iterator[Claim]:
        return iter(())

    def worth_telling(self, claim: Claim) -> Claim:
        alone = [Claim((survivors.anchor,)) for survivors in self.anchors[:ANCHORS_TRIED]]
        return max([*alone, claim], key=self._violating_size)

    def binding(self, claim: Claim) -> Iterator[Claim]:
        yield Claim(claim.bundle, under=self.reduction.value(claim.bundle))

    def shortfall(self, claim: Claim) -> Shortfall:
        ballots, receipts = self._group(claim), self.reduction.receipts
        deserves, receives = receipts.sat(claim.bundle), int(receipts.own[ballots].max())
        return Shortfall(ballots, deserves * receipts.scale, receives * receipts.scale)


class PlusJudge(MemberJudge):
    """EJR+ fails for exactly the anchors that the reduction leaves, so it needs no search."""

    is_counted = True

    def _encode(self, kernel: Kernel) -> MemberModel:
        group = MemberModel(kernel, self.effort)
        encodings.ejr_plus(group)
        return group

    def _group(self, claim: Claim) -> Array:
        return next(found.ballots for found in self.anchors if (found.anchor,) == claim.bundle)

    def evident(self) -> Iterator[Claim]:
        return (Claim((survivors.anchor,)) for survivors in self.anchors)

    def worth_telling(self, claim: Claim) -> Claim:
        return Claim((self.anchors[0].anchor,))

    def binding(self, claim: Claim) -> Iterator[Claim]:
        """The largest group, and the one whose share is furthest above its price."""
        ballots, cost = self._group(claim), self.tally.cost(claim.bundle)
        own, sizes = self.checked.own[ballots], np.cumsum(self.tally.weights[ballots])
        # A float only picks the group. The largest is sure to be a violation.
        worst = int(np.argmax(sizes * (cost / (own + cost)).astype(float)))
        for last in dict.fromkeys([len(own) - 1, worst]):
            if self.pot.level(int(sizes[last])) >= int(own[last]) + cost:
                yield Claim(claim.bundle, under=int(own[last]) + 1)

    def shortfall(self, claim: Claim) -> Shortfall:
        ballots, cost, receives = super().shortfall(claim)
        return Shortfall(ballots, receives + cost, receives)

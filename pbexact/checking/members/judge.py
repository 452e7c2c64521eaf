"""Judging a group by what each of its members receives."""

from collections.abc import Iterator

from pbexact.checking.anchored import ANCHORS_TRIED, AnchoredJudge
from pbexact.checking.budget import Claim
from pbexact.checking.judge import Shortfall
from pbexact.checking.members import encodings
from pbexact.checking.members.encodings import MemberModel
from pbexact.checking.members.owed import strongest_claim, strongest_claims
from pbexact.checking.members.search import MemberSearch
from pbexact.checking.reduction import Arena, Kernel
from pbexact.election.tally import Array
from pbexact.runtime.errors import OutOfTimeError
from pbexact.solver.formula import Formula


class MemberJudge(AnchoredJudge):
    def _search(self, kernel: Kernel, proving: bool) -> MemberSearch:
        return MemberSearch(kernel, proving)

    def _encode(self, arena: Arena, model: Formula) -> MemberModel:
        group = MemberModel(arena, model)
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

    def _encode(self, arena: Arena, model: Formula) -> MemberModel:
        group = MemberModel(arena, model)
        encodings.ejr_plus(group)
        return group

    def _group(self, claim: Claim) -> Array:
        ballots = self.tally.approvers[claim.bundle[0]]
        return ballots[self.checked.own[ballots] < claim.under]

    def evident(self) -> Iterator[Claim]:
        for survivors in self.anchors:
            yield Claim((survivors.anchor,), under=int(self.checked.own[survivors.ballots[-1]]) + 1)

    def worth_telling(self, claim: Claim) -> Claim:
        """The anchors take time to find, and there may be none left."""
        try:
            return next(self.evident())
        except OutOfTimeError:
            return strongest_claims(self.checked)[0].claim

    def binding(self, claim: Claim) -> Iterator[Claim]:
        """The largest group, and the one whose share is furthest above its price."""
        largest = next(found for found in self.evident() if found.bundle == claim.bundle)
        yield from dict.fromkeys([largest, strongest_claim(self.checked, claim.bundle[0]).claim])

    def size_and_price(self, claim: Claim) -> tuple[int, int]:
        size, cost = super().size_and_price(claim)
        return size, cost + int(self.checked.own[self._group(claim)].max())

    def shortfall(self, claim: Claim) -> Shortfall:
        ballots, cost, receives = super().shortfall(claim)
        return Shortfall(ballots, receives + cost, receives)

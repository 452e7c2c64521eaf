"""What the checking code knows of each family of axioms. A new family adds one entry."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from pbexact.axioms import families
from pbexact.checking.budget import Claim
from pbexact.checking.reduction import Reduction
from pbexact.checking.together import counting, encodings
from pbexact.election.tally import Tally
from pbexact.runtime.effort import Effort


@dataclass(frozen=True)
class Definition:
    # The share at which a claim's group violates the axiom.
    price: Callable[[Tally, Claim], int]
    encode: Callable[[encodings.TogetherModel], None]
    # A polynomial test. Families without one are searched, and their groups can be grown.
    count: Callable[[Reduction, Effort], Iterator[counting.Sized]] | None = None
    deserves_whole_share: bool = False

    def deserves(self, reduction: Reduction, claim: Claim, level: int) -> int:
        worth = reduction.receipts.sat(claim.bundle)
        if self.deserves_whole_share:
            return min(level, worth)
        return worth if reduction.by_count else self.price(reduction.checked.tally, claim)


def _unit(tally: Tally, claim: Claim) -> int:
    return tally.unit


def _bundle_cost(tally: Tally, claim: Claim) -> int:
    return tally.cost(claim.bundle)


def _more_than_received(tally: Tally, claim: Claim) -> int:
    return max(tally.unit, tally.cost(claim.received) + 1)


DEFINITIONS = {
    families.STRONG_BJR: Definition(_unit, encodings.strong_bjr, counting.strong_bjr),
    families.BJR: Definition(_unit, encodings.bjr, counting.bjr),
    families.JR: Definition(_bundle_cost, encodings.jr, counting.jr),
    families.LOCAL_BPJR: Definition(_bundle_cost, encodings.local_bpjr, counting.local_bpjr),
    families.PJR_1: Definition(_bundle_cost, encodings.pjr),
    families.PJR_X: Definition(_bundle_cost, encodings.pjr),
    families.PJR_COUNT: Definition(_bundle_cost, encodings.pjr),
    families.BPJR: Definition(_bundle_cost, encodings.pjr),
    families.STRONG_BPJR: Definition(
        _more_than_received, encodings.strong_bpjr, deserves_whole_share=True
    ),
}

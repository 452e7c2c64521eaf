"""What the checking code knows of each family of axioms. A new family adds one entry."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from pbexact.checking.budget import Claim
from pbexact.checking.reduction import Reduction
from pbexact.checking.together import counting, encodings
from pbexact.model import axioms
from pbexact.model.effort import Effort
from pbexact.model.tally import Tally


@dataclass(frozen=True)
class Definition:
    # The share at which a claim's group violates the axiom.
    price: Callable[[Tally, Claim], int]
    encode: Callable[[encodings.GroupModel], None]
    # A polynomial test. Families without one are searched, and their groups can be grown.
    count: Callable[[Reduction, Effort], Iterator[counting.Sized]] | None = None
    deserves_whole_share: bool = False

    def deserves(self, tally: Tally, claim: Claim, level: int) -> int:
        if self.deserves_whole_share:
            return min(level, tally.cost(claim.bundle))
        return self.price(tally, claim)


def _unit(tally: Tally, claim: Claim) -> int:
    return tally.unit


def _bundle_cost(tally: Tally, claim: Claim) -> int:
    return tally.cost(claim.bundle)


def _more_than_received(tally: Tally, claim: Claim) -> int:
    return max(tally.unit, tally.cost(claim.received) + 1)


DEFINITIONS = {
    axioms.STRONG_BJR: Definition(_unit, encodings.strong_bjr, counting.strong_bjr),
    axioms.BJR: Definition(_unit, encodings.bjr, counting.bjr),
    axioms.LOCAL_BPJR: Definition(_bundle_cost, encodings.local_bpjr, counting.local_bpjr),
    axioms.BPJR: Definition(_bundle_cost, encodings.bpjr),
    axioms.STRONG_BPJR: Definition(
        _more_than_received, encodings.strong_bpjr, deserves_whole_share=True
    ),
}

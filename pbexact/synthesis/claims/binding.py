"""A claim as it binds every budget, and as a certificate holds it."""

from typing import Any, NamedTuple

from pbexact.axioms.families import CORE, CORE_COUNT, EJR_PLUS, Judged
from pbexact.axioms.names import Axiom
from pbexact.checking.budget import Claim
from pbexact.checking.together.definitions import DEFINITIONS
from pbexact.election.election import ids_at
from pbexact.election.tally import Tally
from pbexact.words.figures import exact


class BindingClaim(NamedTuple):
    """A `Claim` whose group must never have the share `price`, or the axiom is violated.

    Under Pareto it is a swap: its bundle, for what it has as received.
    """

    axiom: Axiom
    bundle: tuple[int, ...]
    received: frozenset[int] = frozenset()
    under: int = 1

    @property
    def is_swap(self) -> bool:
        return self.axiom.family.judged is Judged.UNANIMOUSLY

    def price(self, tally: Tally) -> int:
        """For a swap, the money that must not be left over."""
        family = self.axiom.family
        if family.judged is Judged.TOGETHER:
            return DEFINITIONS[family].price(tally, Claim(self.bundle, self.received))
        if self.is_swap:
            return tally.cost(self.bundle) - tally.cost(self.received)
        return tally.cost(self.bundle) + (self.under - 1) * (family is EJR_PLUS)


def stated(tally: Tally, claim: BindingClaim) -> dict[str, Any]:
    axiom, election = claim.axiom, tally.election
    about = {"axiom": axiom.name, "projects": list(ids_at(election, sorted(claim.bundle)))}
    if axiom.family.judged is Judged.TOGETHER:
        return about | {"received": list(ids_at(election, sorted(claim.received)))}
    if claim.is_swap:
        return about | {"instead_of": list(ids_at(election, sorted(claim.received)))}
    if axiom.family in (CORE, CORE_COUNT):
        return about
    return about | {"under": exact(claim.under * tally.scale(axiom.family.measure))}

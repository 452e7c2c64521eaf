"""The claims in a proof that no budget exists. Each binds every budget that meets its axiom."""

from collections.abc import Callable, Set
from typing import NamedTuple

from pbexact.certificate import together
from pbexact.certificate.document import FlawError, amount, demand, field, only_keys, positions
from pbexact.certificate.ledger import Ballot, Ledger
from pbexact.certificate.standards import STANDARDS, Standard


class StatedClaim(NamedTuple):
    """The approvers of `bundle` who get less than `under`, apart from `received`, lack `price`."""

    standard: Standard
    bundle: frozenset[int]
    received: frozenset[int]
    under: int
    price: int

    def binds(self, ledger: Ledger, funded: Set[int], is_possible: Callable[[int], bool]) -> bool:
        """Whether it applies to every budget of the funded projects and some possible ones."""
        if self.standard.judged == "together":
            return True
        if self.standard.family == "ejr+":
            return not any(map(is_possible, self.bundle))
        has = is_possible if self.standard.up_to == "cheapest" else funded.__contains__
        had = frozenset(filter(has, self.bundle))
        return self.under <= ledger.value(self.standard, self.bundle, had)

    def leaves_out(
        self, ledger: Ledger, ballot: Ballot, is_possible: Callable[[int], bool]
    ) -> bool:
        worth, most = ledger.worth(self.standard), 0
        for project in ballot:
            if project not in self.received and is_possible(project):
                most += worth[project]
                if most >= self.under:
                    return False
        return self.bundle.issubset(ballot)


def read_claim(ledger: Ledger, axioms: list[str], claim: object) -> StatedClaim:
    axiom = field(claim, "axiom", str)
    demand(axiom in axioms, "a claim is under an axiom that is not demanded")
    standard = STANDARDS[axiom]
    demand(standard.needs_agreement, "a claim is under an axiom that has no rule for claims")
    bundle = ledger.priced(positions(claim, "projects", ledger.project_at))
    if standard.judged == "together":
        only_keys(claim, "axiom", "projects", "received")
        received = ledger.priced(positions(claim, "received", ledger.project_at))
        if (price := together.price(ledger, standard, bundle, received)) is None:
            raise FlawError("a claim does not follow from its axiom")
        return StatedClaim(standard, bundle, received, 1, price)
    only_keys(claim, "axiom", "projects", "under")
    under = amount(claim, "under") / ledger.scale(standard)
    demand(under.denominator == 1 and under > 0, "a claim's 'under' is not a whole number of steps")
    is_plus = standard.family == "ejr+"
    demand(len(bundle) == 1 if is_plus else bundle, "a claim does not follow from its axiom")
    price = ledger.cost(bundle) + (int(under) - 1) * is_plus
    return StatedClaim(standard, bundle, frozenset(), int(under), price)

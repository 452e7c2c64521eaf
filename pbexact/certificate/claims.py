"""The claims in a proof that no budget exists. Each binds every budget that meets its axiom."""

from collections.abc import Callable, Set
from typing import NamedTuple

from pbexact.certificate import together
from pbexact.certificate.document import FlawError, amount, demand, field, only_keys, positions
from pbexact.certificate.ledger import Ballot, Ledger
from pbexact.certificate.standards import STANDARDS, Standard


class StatedClaim(NamedTuple):
    """The voters who get less than their bar, apart from `received`, lack the share `price`."""

    standard: Standard
    bundle: frozenset[int]
    received: frozenset[int]
    under: int
    price: int

    def binds(self, ledger: Ledger, funded: Set[int], is_possible: Callable[[int], bool]) -> bool:
        """Whether it applies to every budget of the funded projects and some possible ones."""
        if self.standard.judged != "members":
            return True
        if self.standard.family == "ejr+":
            return not any(map(is_possible, self.bundle))
        has = is_possible if self.standard.up_to == "cheapest" else funded.__contains__
        had = frozenset(filter(has, self.bundle))
        return self.under <= ledger.value(self.standard, self.bundle, had)

    def bar(self, ledger: Ledger, ballot: Ballot) -> int:
        """It is 0 for the ballots that the claim is not about."""
        if self.standard.needs_agreement:
            return self.under * self.bundle.issubset(ballot)
        would_get = ledger.sat(self.standard, self.bundle.intersection(ballot))
        return self.under * (would_get >= self.under) if self.standard.one_bar else would_get

    def leaves_out(
        self, ledger: Ledger, ballot: Ballot, is_possible: Callable[[int], bool]
    ) -> bool:
        worth, lack = ledger.worth(self.standard), self.bar(ledger, ballot)
        for project in ballot:
            if lack <= 0:
                break
            if project not in self.received and is_possible(project):
                lack -= worth[project]
        return lack > 0


class StatedSwap(NamedTuple):
    """Voters prefer `added` to `dropped`, so too little money must be left to swap them."""

    added: frozenset[int]
    dropped: frozenset[int]
    least_spent: int

    @classmethod
    def of(cls, ledger: Ledger, added: frozenset[int], dropped: frozenset[int]) -> "StatedSwap":
        extra = ledger.cost(added) - ledger.cost(dropped)
        return cls(added, dropped, int(ledger.limit) - extra + 1)

    def binds(self, ledger: Ledger, funded: Set[int], is_possible: Callable[[int], bool]) -> bool:
        return self.dropped <= funded and not any(map(is_possible, self.added))


def read_claim(ledger: Ledger, axioms: list[str], claim: object) -> StatedClaim | StatedSwap:
    axiom = field(claim, "axiom", str)
    demand(axiom in axioms, "a claim is under an axiom that is not demanded")
    standard = STANDARDS[axiom]
    bundle = ledger.priced(positions(claim, "projects", ledger.project_at))
    if standard.judged == "everyone":
        return _read_swap(ledger, standard, bundle, claim)
    if standard.judged == "together":
        only_keys(claim, "axiom", "projects", "received")
        received = ledger.priced(positions(claim, "received", ledger.project_at))
        if (price := together.price(ledger, standard, bundle, received)) is None:
            raise FlawError("a claim does not follow from its axiom")
        return StatedClaim(standard, bundle, received, 1, price)
    is_plus = standard.family == "ejr+"
    demand(len(bundle) == 1 if is_plus else bundle, "a claim does not follow from its axiom")
    if standard.judged == "rivals" and not standard.one_bar:
        only_keys(claim, "axiom", "projects")
        return StatedClaim(standard, bundle, frozenset(), 0, ledger.cost(bundle))
    only_keys(claim, "axiom", "projects", "under")
    under = amount(claim, "under") / ledger.scale(standard)
    demand(under.denominator == 1 and under > 0, "a claim's 'under' is not a whole number of steps")
    price = ledger.cost(bundle) + (int(under) - 1) * is_plus
    return StatedClaim(standard, bundle, frozenset(), int(under), price)


def _read_swap(
    ledger: Ledger, standard: Standard, added: frozenset[int], claim: object
) -> StatedSwap:
    only_keys(claim, "axiom", "projects", "instead_of")
    dropped = ledger.priced(positions(claim, "instead_of", ledger.project_at))
    gains = [
        ledger.sat(standard, added.intersection(ballot))
        - ledger.sat(standard, dropped.intersection(ballot))
        for ballot in ledger.ballots
    ]
    is_better = added.isdisjoint(dropped) and min(gains) >= 0 and max(gains) > 0
    demand(is_better, "a claim does not follow from its axiom")
    return StatedSwap.of(ledger, added, dropped)

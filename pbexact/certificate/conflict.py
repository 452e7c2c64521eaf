"""Checking a proof that no budget exists: some groups' claims, and a tree in which they clash."""

from fractions import Fraction
from typing import NamedTuple

from pbexact.certificate.document import demand, field, positions
from pbexact.certificate.ledger import Groups, Ledger
from pbexact.certificate.violations import price


class Claim(NamedTuple):
    """A budget violates `axiom` if enough of `group` approve nothing funded outside `received`."""

    axiom: str
    group: int
    received: frozenset[int]
    price: int


class Conflict:
    def __init__(self, ledger: Ledger, axioms: list[str], conflict: object) -> None:
        self.ledger = ledger
        self.groups = Groups(list(ledger.ballots.items()), len(ledger.costs))
        self.exhaustive = field(conflict, "exhaustive", bool)
        self.required = frozenset(positions(conflict, "require", ledger.project_at))
        self.forbidden = frozenset(positions(conflict, "forbid", ledger.project_at))
        self.claims = [self._claim(claim, axioms) for claim in field(conflict, "claims", list)]

    def _claim(self, claim: object, axioms: list[str]) -> Claim:
        axiom = field(claim, "axiom", str)
        demand(axiom in axioms, "a claim is under an axiom that is not demanded")
        bundle, received = (
            self.ledger.priced(positions(claim, key, self.ledger.project_at))
            for key in ("projects", "received")
        )
        needed = price(self.ledger, axiom[:-2], bundle, received)
        demand(needed is not None, "a claim does not follow from its axiom")
        group = self.groups.everyone
        for project in bundle:
            group &= self.groups.approvers[project]
        return Claim(axiom, group, received, needed or 0)

    def check_tree(self, steps: list[object]) -> None:
        pending = [(self.required, self.forbidden)]
        for step in steps:
            demand(pending, "the tree goes on after its last leaf")
            funded, unfunded = pending.pop()
            kind, _, detail = step.partition(":") if isinstance(step, str) else ("", "", "")
            if kind == "funded":
                demand(detail in self.ledger.project_at, "a step names an unknown project")
                project = {self.ledger.project_at[detail]}
                pending += [(funded, unfunded | project), (funded | project, unfunded)]
            else:
                demand(self.closes(kind, detail, funded, unfunded), "a leaf does not close")
        demand(not pending, "a branch is missing")

    def closes(
        self, kind: str, detail: str, funded: frozenset[int], unfunded: frozenset[int]
    ) -> bool:
        """Whether the named reason rules out every budget with `funded` and without `unfunded`."""
        ledger = self.ledger
        spent = ledger.cost(funded)
        if kind == "limit":
            return spent > ledger.limit
        # An undecided project that no longer fits cannot be in a feasible budget.
        possible = {
            project
            for project, cost in enumerate(ledger.costs)
            if project in funded or (project not in unfunded and spent + cost <= ledger.limit)
        }
        if self.exhaustive and unfunded:
            # Too little is left for the cheapest project that is not funded.
            spent = max(spent, int(ledger.limit) - min(ledger.costs[p] for p in unfunded) + 1)
        if kind == "exhaustive":
            return spent > min(ledger.cost(possible), int(ledger.limit))
        is_claim = kind == "claim" and detail.isdecimal() and len(detail) < 10
        demand(is_claim and int(detail) < len(self.claims), "a step is unknown")
        claim = self.claims[int(detail)]
        group = claim.group
        for project in ledger.priced(possible) - claim.received:
            group &= ~self.groups.approvers[project]
        pot: Fraction = ledger.pot(claim.axiom, spent)
        return ledger.level(self.groups.size(group), pot) >= claim.price

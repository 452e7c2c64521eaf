"""Which module has the rules for an axiom."""

from fractions import Fraction

from pbexact.certificate import members, pareto, rivals, together
from pbexact.certificate.ledger import Group, Ledger, Shortfall
from pbexact.certificate.standards import Standard

_SHORTFALLS = {
    "together": together.shortfall,
    "members": members.shortfall,
    "rivals": rivals.shortfall,
    "everyone": pareto.shortfall,
}


def shortfall(
    ledger: Ledger, standard: Standard, funded: frozenset[int], group: Group, level: int
) -> Shortfall | None:
    """None if the group does not get too little, whatever its share."""
    if standard.needs_agreement and not all(map(group.bundle.issubset, group.ballots)):
        return None
    return _SHORTFALLS[standard.judged](ledger, standard, funded, group, level)


def recount(ledger: Ledger, funded: frozenset[int], standard: Standard, pot: Fraction) -> None:
    ledger.check_time()
    rule = {"together": together.recount, "members": members.recount}[standard.judged]
    rule(ledger, standard, funded, pot)

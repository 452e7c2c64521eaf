"""The rules for axioms that judge a group by all that any of its members receives."""

from collections import Counter, defaultdict
from fractions import Fraction

from pbexact.certificate.document import FlawError
from pbexact.certificate.hashed import Ballot
from pbexact.certificate.ledger import Group, Ledger, Shortfall
from pbexact.certificate.standards import Standard


def price(
    ledger: Ledger, standard: Standard, bundle: frozenset[int], received: frozenset[int]
) -> int | None:
    """The share at which a group violates the axiom, or None if it does at no share.

    The group approves all of `bundle`, and no funded project outside `received`.
    """
    family = standard.family
    cost, receives = ledger.cost(bundle), ledger.cost(received)
    if ledger.sat(standard, received) >= ledger.value(standard, bundle, received):
        return None
    if family == "strong-bpjr":
        return max(ledger.unit, receives + 1)
    if family in ("bpjr", "pjr-1", "pjr-x", "pjr-count"):
        return cost
    if (family == "local-bpjr" and received <= bundle) or (family == "jr" and not received):
        return cost
    has_unit = any(ledger.costs[project] == ledger.unit for project in bundle)
    if not received and (family == "strong-bjr" or (family == "bjr" and has_unit)):
        return ledger.unit
    return None


def shortfall(
    ledger: Ledger, standard: Standard, funded: frozenset[int], group: Group, level: int
) -> Shortfall | None:
    received = funded & frozenset().union(*group.ballots)
    if (needed := price(ledger, standard, group.bundle, received)) is None:
        return None
    whole_share = standard.family == "strong-bpjr"
    deserves = min(level, ledger.cost(group.bundle)) if whole_share else needed
    if standard.by_count:
        deserves = len(group.bundle)
    return Shortfall(needed, deserves, ledger.sat(standard, received))


def recount(ledger: Ledger, standard: Standard, funded: frozenset[int], pot: Fraction) -> None:
    """In a group that violates one of these, every voter approves the same funded projects."""
    family = standard.family
    alike: defaultdict[frozenset[int], list[Ballot]] = defaultdict(list)
    for ballot in ledger.ballots:
        alike[funded.intersection(ballot)].append(ballot)
    for received, ballots in alike.items():
        if received and family != "local-bpjr":
            continue
        approvers: Counter[int] = Counter()
        for ballot in ballots:
            for project in ballot:
                approvers[project] += ledger.ballots[ballot]
        receives = ledger.cost(received)
        for project, size in approvers.items():
            cost = ledger.costs[project]
            if project in funded or not cost or (family == "bjr" and cost != ledger.unit):
                continue
            if ledger.level(size, pot) >= (ledger.unit if standard.strong else receives + cost):
                raise FlawError(
                    f"a recount finds approvers of {ledger.name(project)} short-changed"
                )

"""Confirming BJR, Strong-BJR and Local-BPJR by counting again."""

from collections import Counter, defaultdict
from fractions import Fraction

from pbexact.certificate.document import FlawError
from pbexact.certificate.ledger import Ballot, Ledger

FAMILIES = ("bjr", "strong-bjr", "local-bpjr")


def recount(ledger: Ledger, funded: frozenset[int], family: str, pot: Fraction) -> None:
    """In a group that violates one of these, every voter approves the same funded projects."""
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
            if ledger.level(size, pot) >= (
                ledger.unit if family == "strong-bjr" else receives + cost
            ):
                raise FlawError(
                    f"a recount finds approvers of {ledger.name(project)} short-changed"
                )

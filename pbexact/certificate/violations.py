"""Checking that a witness is a violating group."""

from collections import Counter

from pbexact.certificate import rules
from pbexact.certificate.document import FlawError, amount, demand, field, only_keys, positions
from pbexact.certificate.ledger import Ballot, Group, Ledger
from pbexact.certificate.standards import Standard
from pbexact.model.election import approvals_of


def violates(ledger: Ledger, standard: Standard, funded: frozenset[int], group: Group) -> bool:
    level = ledger.level(group.size, ledger.pot(standard, ledger.cost(funded)))
    found = rules.assess(ledger, standard, funded, group, level)
    return found is not None and level >= found.price


def check_witness(
    ledger: Ledger, standard: Standard, funded: frozenset[int], witness: object
) -> Group:
    return check_shortfall(ledger, standard, funded, witness, must_pay=True)[0]


def check_shortfall(
    ledger: Ledger, standard: Standard, funded: frozenset[int], witness: object, must_pay: bool
) -> tuple[Group, int]:
    """A group that gets too little, and the share at which that is a violation."""
    changes = ("add", "drop") if standard.judged == "everyone" else ()
    only_keys(witness, "voters", "projects", "deserves", "receives", "size", "share", *changes)
    counts, approvals = ledger.election.counts, approvals_of(ledger.election)
    ballots: Counter[Ballot] = Counter()
    for row in positions(witness, "voters", ledger.row_of):
        ballots[approvals[row]] += counts[row]
    listed = frozenset(positions(witness, "projects", ledger.project_at))
    demand(ballots, "the witness has no voters")
    agree = not standard.needs_agreement or all(map(listed.issubset, ballots))
    demand(agree, "not all of the witness's voters approve its projects")

    group = Group(ballots, ballots.total(), ledger.priced(listed))
    for key, change in zip(changes, (group.bundle - funded, funded - group.bundle), strict=False):
        stated = set(positions(witness, key, ledger.project_at))
        demand(stated == change, f"the witness's {key!r} is wrong")
    pot = ledger.pot(standard, ledger.cost(funded))
    level = ledger.level(group.size, pot)
    if (found := rules.assess(ledger, standard, funded, group, level)) is None:
        raise FlawError("what the witness's voters receive already meets the axiom")
    if must_pay:
        demand(level >= found.price, "the witness's voters are too few to pay for their claim")

    scale = ledger.scale(standard)
    for key, truth in (
        ("deserves", found.deserves * scale),
        ("receives", found.receives * scale),
        ("share", group.size * pot / ledger.voters * ledger.grain),
    ):
        demand(amount(witness, key) == truth, f"the witness's {key!r} is wrong")
    demand(field(witness, "size", int) == group.size, "the witness's 'size' is wrong")
    return group, found.price

"""Checking that a witness is a violating group."""

from pbexact.certificate import rules
from pbexact.certificate.document import FlawError, amount, demand, field, only_keys, positions
from pbexact.certificate.ledger import Group, Ledger
from pbexact.certificate.standards import Standard
from pbexact.model.election import approvals_of


def violates(ledger: Ledger, standard: Standard, funded: frozenset[int], group: Group) -> bool:
    level = ledger.level(group.size, ledger.pot(standard, ledger.cost(funded)))
    found = rules.assess(ledger, standard, funded, group, level)
    return found is not None and level >= found.price


def check_witness(
    ledger: Ledger, standard: Standard, funded: frozenset[int], witness: object
) -> Group:
    only_keys(witness, "voters", "projects", "deserves", "receives", "size", "share")
    counts, approvals = ledger.election.counts, approvals_of(ledger.election)
    rows = positions(witness, "voters", ledger.row_of)
    listed = frozenset(positions(witness, "projects", ledger.project_at))
    ballots = {approvals[row] for row in rows}
    demand(ballots, "the witness has no voters")
    demand(
        all(map(listed.issubset, ballots)), "not all of the witness's voters approve its projects"
    )

    group = Group(ballots, sum(counts[row] for row in rows), ledger.priced(listed))
    pot = ledger.pot(standard, ledger.cost(funded))
    level = ledger.level(group.size, pot)
    if (found := rules.assess(ledger, standard, funded, group, level)) is None:
        raise FlawError("what the witness's voters receive already meets the axiom")
    demand(level >= found.price, "the witness's voters are too few to pay for their claim")

    scale = 1 if standard.by_count else ledger.grain
    for key, truth in (
        ("deserves", found.deserves * scale),
        ("receives", found.receives * scale),
        ("share", group.size * pot / ledger.voters * ledger.grain),
    ):
        demand(amount(witness, key) == truth, f"the witness's {key!r} is wrong")
    demand(field(witness, "size", int) == group.size, "the witness's 'size' is wrong")
    return group

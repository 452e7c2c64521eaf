"""Checking that a witness is a violating group."""

from fractions import Fraction
from typing import NamedTuple

from pbexact.certificate.document import FlawError, amount, demand, field, only_keys, positions
from pbexact.certificate.ledger import Ledger
from pbexact.model.election import approvals_of


class Group(NamedTuple):
    size: int
    bundle: frozenset[int]
    received: frozenset[int]


def price(
    ledger: Ledger, family: str, bundle: frozenset[int], received: frozenset[int]
) -> int | None:
    """The share at which a group violates `family`, or None if it does at no share.

    The group approves all of `bundle`, and no funded project outside `received`.
    """
    cost, receives = ledger.cost(bundle), ledger.cost(received)
    if receives >= cost:
        return None
    if family == "strong-bpjr":
        return max(ledger.unit, receives + 1)
    if family == "bpjr" or (family == "local-bpjr" and received <= bundle):
        return cost
    has_unit = any(ledger.costs[project] == ledger.unit for project in bundle)
    if not received and (family == "strong-bjr" or (family == "bjr" and has_unit)):
        return ledger.unit
    return None


def violates(ledger: Ledger, family: str, group: Group, pot: Fraction) -> bool:
    needed = price(ledger, family, group.bundle, group.received)
    return needed is not None and ledger.level(group.size, pot) >= needed


def check_witness(ledger: Ledger, funded: frozenset[int], axiom: str, witness: object) -> Group:
    only_keys(witness, "voters", "projects", "deserves", "receives", "size", "share")
    election, family = ledger.election, axiom[:-2]
    rows = positions(witness, "voters", ledger.row_of)
    listed = frozenset(positions(witness, "projects", ledger.project_at))
    ballots = {approvals_of(election)[row] for row in rows}
    demand(ballots, "the witness has no voters")
    demand(
        all(map(listed.issubset, ballots)), "not all of the witness's voters approve its projects"
    )

    bundle, received = ledger.priced(listed), ledger.priced(funded & frozenset().union(*ballots))
    size = sum(election.counts[row] for row in rows)
    pot = ledger.pot(axiom, ledger.cost(funded))
    level, needed = ledger.level(size, pot), price(ledger, family, bundle, received)
    if needed is None:
        raise FlawError("what the witness's voters receive already meets the axiom")
    demand(level >= needed, "the witness's voters are too few to pay for their claim")

    deserves = min(level, ledger.cost(bundle)) if family == "strong-bpjr" else needed
    for key, grains in (
        ("deserves", deserves),
        ("receives", ledger.cost(received)),
        ("share", size * pot / ledger.voters),
    ):
        demand(amount(witness, key) == grains * ledger.grain, f"the witness's {key!r} is wrong")
    demand(field(witness, "size", int) == size, "the witness's 'size' is wrong")
    return Group(size, bundle, received)

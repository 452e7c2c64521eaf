"""Checking that a witness is a violating group."""

from pbexact.certificate.document import amount, demand, field, positions
from pbexact.certificate.ledger import Ledger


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


def check_witness(ledger: Ledger, funded: frozenset[int], axiom: str, witness: object) -> None:
    election, family = ledger.election, axiom[:-2]
    rows = positions(witness, "voters", ledger.row_of)
    listed = frozenset(positions(witness, "projects", ledger.project_at))
    ballots = {election._approvals[row] for row in rows}
    demand(ballots, "the witness has no voters")
    demand(
        all(map(listed.issubset, ballots)), "not all of the witness's voters approve its projects"
    )

    bundle, received = ledger.priced(listed), ledger.priced(funded & frozenset().union(*ballots))
    size = sum(election.counts[row] for row in rows)
    pot = ledger.pot(axiom, ledger.cost(funded))
    level, needed = ledger.level(size, pot), price(ledger, family, bundle, received)
    demand(needed is not None, "what the witness's voters receive already meets the axiom")
    demand(level >= (needed or 0), "the witness's voters are too few to pay for their claim")

    deserves = min(level, ledger.cost(bundle)) if family == "strong-bpjr" else needed or 0
    for key, grains in (
        ("deserves", deserves),
        ("receives", ledger.cost(received)),
        ("share", size * pot / ledger.voters),
    ):
        demand(amount(witness, key) == grains * ledger.grain, f"the witness's {key!r} is wrong")
    demand(field(witness, "size", int) == size, "the witness's 'size' is wrong")

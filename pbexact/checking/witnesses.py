"""Turning a violation into a witness that has been checked again by independent code."""

from fractions import Fraction

from pbexact.certificate.document import FlawError
from pbexact.certificate.ledger import Ledger
from pbexact.certificate.violations import check_witness
from pbexact.checking.budget import Claim
from pbexact.checking.engines import Decider
from pbexact.checking.together.growth import grown
from pbexact.model.election import derived, ids_at
from pbexact.model.errors import InternalError
from pbexact.model.witness import Witness

_ANCHORS_TRIED = 6


def largest_group(decider: Decider, claim: Claim) -> Claim:
    """The largest of this violation, grown, and those grown around the likeliest anchors."""
    reduction, definition = decider.reduction, decider.definition
    if definition.count:
        return decider.counted[0]
    size, best = grown(reduction, definition, claim, decider.effort) or (0, claim)
    for survivors in decider.anchors[:_ANCHORS_TRIED]:
        if survivors.size <= size or not decider.effort.seconds_left:
            break
        other = grown(reduction, definition, Claim((survivors.anchor,)), decider.effort)
        if other and other[0] > size:
            size, best = other
    return best


def witness_of(decider: Decider, claim: Claim) -> Witness:
    checked, pot = decider.reduction.checked, decider.reduction.pot
    tally, election = checked.tally, checked.tally.election
    ballots = checked.group(claim)
    size = tally.size(ballots)
    witness = Witness(
        voters=tally.voter_ids(ballots),
        projects=ids_at(election, sorted(claim.bundle)),
        deserves=decider.definition.deserves(tally, claim, pot.level(size)) * tally.grain,
        receives=tally.cost(checked.got(ballots)) * tally.grain,
        size=size,
        share=Fraction(size * pot.amount, tally.voters) * tally.grain,
        with_nothing=tally.size(ballots[checked.own[ballots] == 0]),
    )
    try:
        check_witness(
            derived(election, Ledger), checked.funded, decider.axiom.name, witness.to_json()
        )
    except FlawError as flaw:
        raise InternalError(f"a witness against {decider.axiom.name} was wrong: {flaw}") from None
    return witness

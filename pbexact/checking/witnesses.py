"""Turning a violation into a witness that has been checked again by independent code."""

from fractions import Fraction

from pbexact.certificate.document import FlawError
from pbexact.certificate.ledger import Ledger
from pbexact.certificate.violations import check_witness
from pbexact.checking.budget import Claim
from pbexact.checking.engines import Hunt
from pbexact.checking.together.growth import grown
from pbexact.model.errors import InternalError
from pbexact.model.results import Witness

_ANCHORS_TRIED = 6


def largest_group(hunt: Hunt, claim: Claim) -> Claim:
    """The largest of this violation, grown, and those grown around the likeliest anchors."""
    question, definition = hunt.question, hunt.definition
    if definition.count:
        return hunt.counted[0]
    size, best = grown(question, definition, claim, hunt.effort) or (0, claim)
    for survivors in hunt.anchors[:_ANCHORS_TRIED]:
        if survivors.size <= size or not hunt.effort.seconds_left:
            break
        other = grown(question, definition, Claim((survivors.anchor,)), hunt.effort)
        if other and other[0] > size:
            size, best = other
    return best


def witness_of(hunt: Hunt, claim: Claim) -> Witness:
    situation, pot = hunt.question.situation, hunt.question.pot
    tally, election = situation.tally, situation.tally.election
    ballots = situation.group(claim)
    size = tally.size(ballots)
    witness = Witness(
        voters=tally.voter_ids(ballots),
        projects=election._named(sorted(claim.bundle)),
        deserves=hunt.definition.deserves(tally, claim, pot.level(size)) * tally.grain,
        receives=tally.cost(situation.got(ballots)) * tally.grain,
        size=size,
        share=Fraction(size * pot.amount, tally.voters) * tally.grain,
        with_nothing=tally.size(ballots[situation.own[ballots] == 0]),
    )
    try:
        check_witness(
            election._derived(Ledger), situation.funded, hunt.axiom.name, witness.to_json()
        )
    except FlawError as flaw:
        raise InternalError(f"a witness against {hunt.axiom.name} was wrong: {flaw}") from None
    return witness

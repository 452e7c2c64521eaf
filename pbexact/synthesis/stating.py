"""A demand in words, and as a certificate holds it."""

from typing import Any

from pbexact.checking.budget import Pot
from pbexact.model.election import ids_at
from pbexact.model.families import Judged, Measure
from pbexact.model.money import exact
from pbexact.model.tally import Tally
from pbexact.model.telling import counted, money, tell_group, tell_projects
from pbexact.synthesis.stakes import Demand, Stakes


def stated(tally: Tally, demand: Demand) -> dict[str, Any]:
    (axiom, claim), election = demand, tally.election
    about = {"axiom": axiom.name, "projects": list(ids_at(election, sorted(claim.bundle)))}
    if axiom.family.judged is Judged.TOGETHER:
        return about | {"received": list(ids_at(election, sorted(claim.received)))}
    return about | {"under": exact(claim.under * tally.scale(axiom.family.measure))}


def tell_demand(tally: Tally, demand: Demand, is_forced: bool) -> str:
    election, claim = tally.election, demand.claim
    size = tally.size(tally.approving_all(claim.bundle))
    story = f"{tell_group(election, size, ids_at(election, sorted(claim.bundle)))}. "
    price, little = money(election, demand.price(tally) * tally.grain), _too_little(tally, demand)
    if not demand.axiom.of_limit:
        story += f"Those of them left with {little} must have a share of the money spent under "
        too_loyal = " Too many approve nothing else fundable, so it must be funded."
        return f"{story}{price}.{too_loyal * is_forced}"
    too_many = Pot(tally.limit, tally.voters).size_for(demand.price(tally))
    story += f"It takes {counted(too_many, 'voter')} to have a share of {price}"
    if is_forced:
        return f"{story}, and that many approve nothing else fundable, so it must be funded."
    allowed = f"fewer than {too_many:,}" if too_many > 1 else "none"
    return f"{story}, so {allowed} of them may be left with {little}{_proviso(tally, demand)}."


def _too_little(tally: Tally, demand: Demand) -> str:
    election, (_, received, under) = tally.election, demand.claim
    if received:
        return f"nothing beyond {tell_projects(election, ids_at(election, sorted(received)))}"
    if under == 1:
        return "nothing"
    if demand.axiom.family.measure is Measure.COUNT:
        return f"at most {counted(under - 1, 'funded project')} each"
    return f"at most {money(election, (under - 1) * tally.grain)} each"


def _proviso(tally: Tally, demand: Demand) -> str:
    stakes, election = Stakes(tally, demand), tally.election
    for word, projects in (("unless", stakes.enough), ("if", stakes.presumed)):
        if projects and demand.claim.under > 1:
            named = tell_projects(election, ids_at(election, sorted(projects)))
            return f", {word} {named} {'are' if projects[1:] else 'is'} funded"
    return ""

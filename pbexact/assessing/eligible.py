"""The same questions again without the projects that could not be funded, where those mattered."""

from collections.abc import Iterable
from dataclasses import replace

from pbexact.assessing.assessment import AmongEligible
from pbexact.axioms.margin import Margins, led_by
from pbexact.axioms.names import AXIOMS, HEADLINE
from pbexact.axioms.statuses import Status
from pbexact.axioms.verdict import Verdict, Verdicts
from pbexact.axioms.witness import Witness
from pbexact.checking.verdicts import checked_budget, decide
from pbexact.election.election import Election
from pbexact.election.eligibility import barred_among
from pbexact.election.scope import scope_of
from pbexact.election.scoping import without
from pbexact.runtime.effort import Effort


def eligible_part(election: Election, kept: Iterable[str]) -> Election | None:
    """The election as `--eligible-only` reads it, with `kept` too. None if nothing is left."""
    barred = barred_among(election, election.projects).keys() - set(kept)
    if len(barred) == len(election.projects):
        return None
    return without(election, barred, replace(scope_of(election), eligible_only=True))


def decide_among_eligible(
    election: Election, funded: tuple[str, ...], axioms: Iterable[str], engine: str, effort: Effort
) -> Verdicts:
    if (eligible := eligible_part(election, funded)) is None:
        return Verdicts({a: Verdict(a, Status.SATISFIED, None, election) for a in axioms})
    return decide(checked_budget(eligible, funded), [AXIOMS[a] for a in axioms], engine, effort)


def _barred_behind(election: Election, axiom: str, witness: Witness) -> dict[str, str]:
    """A Strong axiom also uses whichever project is the cheapest, to say how large a group is."""
    if (claimed := barred_among(election, witness.add)) or not AXIOMS[axiom].family.strong:
        return claimed
    affordable = [p for p, cost in election.costs.items() if 0 < cost <= witness.share]
    barred = barred_among(election, affordable)
    return barred if len(barred) == len(affordable) else {}


def among_eligible(
    election: Election,
    funded: tuple[str, ...],
    verdicts: Verdicts,
    engine: str,
    effort: Effort,
    with_margin: bool = False,
) -> AmongEligible:
    barred = {
        name: used
        for name, verdict in verdicts.items()
        if verdict.witness and (used := _barred_behind(election, name, verdict.witness))
    }
    if not barred:
        return AmongEligible()
    among = decide_among_eligible(election, funded, barred, engine, effort.portion(0.6))
    margins: Margins = {}
    if with_margin and HEADLINE.name in barred and (part := eligible_part(election, funded)):
        from pbexact.checking.margins import margins_of

        main = Verdicts({HEADLINE.name: among[HEADLINE.name]})
        margins = margins_of(checked_budget(part, funded), main, engine, effort)
    return AmongEligible(barred, led_by(margins, among), margins)

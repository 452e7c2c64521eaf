"""What the page adds to the verdicts. Each part has its own allowance of counted work.

The allowances are in seconds on a quiet machine, roughly. What matters most to a reader comes
first, in case the user's time limit strikes.
"""

from collections.abc import Iterable
from dataclasses import replace

from pbexact.assessing import alternatives, who
from pbexact.assessing.assessment import RUNGS, Assessment, Survey
from pbexact.assessing.eligible import among_eligible, eligible_part
from pbexact.assessing.owed import owed_and_near
from pbexact.assessing.pools import pools_alone
from pbexact.axioms.names import AXIOMS, HEADLINE, Axiom
from pbexact.axioms.verdict import Verdicts
from pbexact.checking.budget import CheckedBudget
from pbexact.checking.margins import margins_of, settled_by
from pbexact.checking.verdicts import decide
from pbexact.election.election import Election, caps_of
from pbexact.election.eligibility import barred_among
from pbexact.election.pools import files_of, pools_of
from pbexact.election.premises import Premises
from pbexact.election.scope import Scope, whole_of
from pbexact.election.scoping import scoped
from pbexact.recounting.counting import recount_of
from pbexact.recounting.result import Recount
from pbexact.runtime.effort import Effort
from pbexact.verifying.rows import hashed_rows

_RECOUNT = 10
_AGREEING_VERDICTS = 3
_MEND = 4
_RIVAL_VERDICTS = 6
_MARGINS, _RIVAL_MARGIN = 5, 1.5
_OTHER_VERDICTS = 1
_AMONG_ELIGIBLE = 2
_PROSPECTS = 2
_POOLS = 5
_WITHIN_CAPS = 5


def survey(found: Assessment, checked: CheckedBudget, effort: Effort) -> Survey:
    election, funded = found.election, found.subject.funded
    recount = _official_recount(election, effort.counted(_RECOUNT))
    agreeing = [axiom for axiom in AXIOMS.values() if axiom.family.needs_agreement]
    found = _decided(found, checked, agreeing, effort.counted(_AGREEING_VERDICTS))
    found = _with_eligible(found, effort)
    leading, lawful = found.eligible.leading(found.verdicts), eligible_part(election, funded)

    by_rule = alternatives.rule_budgets(lawful, funded, effort) if lawful else {}
    starts = [budget.funded for budget in by_rule.values() if budget]
    mend = within_caps = None
    if lawful and (leading.witness or not election.is_feasible(funded)):
        mend = alternatives.mend(lawful, funded, starts, effort.counted(_MEND))
        # Within caps, a mend is itself the answer. Without them, only a city has a split to test.
        is_open = mend is None if caps_of(election) else bool(pools_of(election))
        if is_open:
            part = effort.counted(_WITHIN_CAPS)
            within_caps = alternatives.prospect_within_caps(lawful, [funded, *starts], part)
    pools = list(pools_alone(election, funded, effort.counted(_POOLS)))

    found = _decided(found, checked, RUNGS, effort.counted(_RIVAL_VERDICTS))
    found = _with_margins(found, checked, effort.counted(_MARGINS))
    found = _decided(found, checked, AXIOMS.values(), effort.counted(_OTHER_VERDICTS))
    found = _with_eligible(found, effort)
    prospects = alternatives.prospects(election, found.verdicts, starts, effort.counted(_PROSPECTS))
    owed, near = owed_and_near(checked)
    is_confirmed_lawfully = (
        bool(lawful)
        and HEADLINE.name in found.eligible.barred
        and not barred_among(election, funded)
    )
    return Survey(
        recount=recount,
        verdicts=found.verdicts,
        margins=found.margins,
        eligible=found.eligible,
        ineligible=barred_among(election, election.projects),
        owed=owed,
        near=near,
        charts=list(who.charts(election, leading.witness.voters)) if leading.witness else [],
        checked=alternatives.measured(election, funded, funded, leading.status),
        mend=mend,
        by_rule=by_rule,
        prospects=prospects,
        pools=pools,
        within_caps=within_caps,
        is_confirmed_lawfully=is_confirmed_lawfully,
        digest=hashed_rows(lawful if lawful and is_confirmed_lawfully else election).digest,
        was_cut_off=effort.was_cut_off,
    )


def _official_recount(election: Election, effort: Effort) -> Recount | None:
    """The city's rules are those of the file, whatever the user supposes for the verdicts."""
    as_filed, limit = whole_of(election), Premises(election).file_limit
    if all(part.selected is None for part in files_of(election)):
        return None
    if caps_of(election):
        as_filed = scoped(as_filed, Scope(within_caps=True))
    return recount_of(as_filed if as_filed.limit == limit else as_filed.with_limit(limit), effort)


def _decided(
    found: Assessment, checked: CheckedBudget, axioms: Iterable[Axiom], effort: Effort
) -> Assessment:
    new = [axiom for axiom in axioms if axiom.name not in found.verdicts]
    return replace(found, verdicts=Verdicts(found.verdicts | decide(checked, new, "auto", effort)))


def _with_eligible(found: Assessment, effort: Effort) -> Assessment:
    return replace(found, eligible=among_eligible(found, "auto", effort.counted(_AMONG_ELIGIBLE)))


def _with_margins(found: Assessment, checked: CheckedBudget, effort: Effort) -> Assessment:
    lacking = {a.name: found.verdicts[a.name] for a in RUNGS if a.name not in found.margins}
    margins = margins_of(checked, Verdicts(lacking), "auto", effort, _RIVAL_MARGIN)
    # The main verdict stays as it led: the mend and the charts rest on it.
    settling = (margin for name, margin in margins.items() if name != HEADLINE.name)
    verdicts = settled_by(settling, found.verdicts)
    return replace(found, verdicts=verdicts, margins=found.margins | margins)
